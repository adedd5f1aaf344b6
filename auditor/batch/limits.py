"""How much one input may ask of the machine before it is refused."""

MB = 1024 * 1024

FILE_BYTES = 500 * MB
"""One report; also the files embedded in one PDF, together."""
UNPACKED_BYTES = 4096 * MB
"""Everything taken out of one file on disk, at all depths."""
UNPACKED_FILES = 200_000
NESTING = 2
"""Archives inside archives. PDFs inside PDFs are counted apart, to the same depth."""


def too_large(size: int) -> str:
    return f"the file is {-(-size // MB):,} MB, and the limit is {FILE_BYTES // MB:,} MB"
