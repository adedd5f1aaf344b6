"""Gathers the reports of a run by folder or archive, and has each such group compared as a filing."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from auditor.batch.source import Source, suffix
from auditor.filing import compared, exhibit_ids
from auditor.options import Options
from auditor.results import Report
from auditor.selection import narrowed

Audited = tuple[Report, Source]


def arranged(sources: Sequence[Source]) -> list[Source]:
    """Each with its home, and those of one home together. An archive is a home of its own."""
    homes: dict[str, list[Source]] = {}
    for source in sources:
        stands_alone = suffix(source.name) == ".zip" or os.path.isdir(source.name)
        home = source.name if stands_alone else os.path.dirname(source.name) or os.curdir
        together = homes.setdefault(os.path.normcase(os.path.abspath(home)), [])
        together.append(replace(source, home=together[0].home if together else home))
    return [source for together in homes.values() for source in together]


def _are_of_several_products(shelves: Iterable[list[Audited]]) -> bool:
    """Exhibits in two folders are one product's only if they name the same FCC ID."""
    named = [ids for shelf in shelves if (ids := exhibit_ids(report for report, _ in shelf))]
    return len(named) > 1 and not set.intersection(*named) - {""}


def _groups(home: str, audited: Iterable[Audited]) -> Iterator[tuple[str, list[Audited]]]:
    """An archive is one filing, until its folders turn out to be several. From then on each is let go as it ends."""
    held: dict[str, list[Audited]] = {}
    several = False
    for shelf, reports in groupby(audited, key=lambda each: each[1].shelf):
        held.setdefault(shelf, []).extend(reports)
        several = several or _are_of_several_products(held.values())
        if several:
            # The files at the top of an archive are sorted in among its folders, so more of them may come.
            yield from ((f"{home}/{name}", held.pop(name)) for name in list(held) if name)
    if held:
        yield home, [each for shelf in held.values() for each in shelf]


def by_filing(audited: Iterable[Audited], options: Options, is_stopped: Callable[[], bool]) -> Iterator[Audited]:
    """Holds one filing at a time. Its sources can all be read until the last has been delivered."""
    for home, of_home in groupby(audited, key=lambda each: each[1].home):
        for name, group in _groups(home, of_home):
            reports, sources = [report for report, _ in group], tuple(source for _, source in group)
            # A run that was stopped may lack the very exhibit that answers a grant.
            reports = [replace(each, document=None) for each in reports] if is_stopped() else compared(name, reports)
            for report, source in zip(reports, sources, strict=True):
                yield narrowed(report, options), replace(source, beside=sources)
            for source in sources:
                source.discard()
