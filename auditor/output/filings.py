"""A filing's table in words, as the terminal, the workbook and the page all show it."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from pathlib import PureWindowsPath

from auditor.results import Comparison, Filing

HEADINGS = ("Outcome", "Compared", "Radio", "Exhibit", "Other document", "Where", "Remark")
_AGREEMENTS_SHOWN = 3


def title(filing: Filing) -> str:
    name = "in this folder" if filing.name == os.curdir else filing.name
    return f"Filing {name}" + (f" (FCC ID {filing.fcc_id})" if filing.fcc_id else "")


def contents(filing: Filing) -> str:
    """Such as "Documents: exhibit, test report (2), other (5)"."""
    kinds = Counter(member.kind for member in filing.members)
    return "Documents: " + ", ".join(kind if number == 1 else f"{kind} ({number})" for kind, number in kinds.items())


def _where(line: Comparison) -> str:
    name = PureWindowsPath(line.file).name
    return f"{name}, page {line.page}" if line.page else name


def cells(line: Comparison) -> tuple[str, ...]:
    """Under HEADINGS."""
    return line.outcome, line.topic, line.about, line.exhibit, line.other, _where(line), line.remark


def in_short(filing: Filing) -> Iterator[tuple[str, str]]:
    """Each line's outcome and sentence. A long run of agreements on one topic is counted instead."""
    for topic, group in groupby(filing.comparisons, key=lambda line: line.topic):
        lines = list(group)
        agreeing = [line for line in lines if line.outcome == "agrees"]
        if len(agreeing) > _AGREEMENTS_SHOWN:
            files = ", ".join(dict.fromkeys(PureWindowsPath(line.file).name for line in agreeing))
            yield "agrees", f"{topic}: {len(agreeing)} figures ({files})"
            lines = [line for line in lines if line.outcome != "agrees"]
        yield from ((line.outcome, _sentence(line)) for line in lines)


def _sentence(line: Comparison) -> str:
    if not line.other:
        return ": ".join(filter(None, (_where(line), line.remark)))
    figures = f"{line.exhibit} against {line.other}" if line.exhibit else line.other
    return f"{line.topic}, {line.about}: {figures} ({_where(line)}){line.remark and '. '}{_opened(line.remark)}"


def _opened(remark: str) -> str:
    return remark[:1].upper() + remark[1:]
