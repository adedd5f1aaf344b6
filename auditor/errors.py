"""Failures that are the input's or the caller's, each with a message fit to show as it is."""


class UnreadableError(Exception):
    """A file cannot be audited. The message names the cause."""


class UsageError(ValueError):
    """An option or argument is wrong. The message says how."""


class PageError(Exception):
    """One page cannot be read. The message names the cause."""
