"""Quoted limits tables. They are read as a stream of cells, so that a reflowed one reads like a ruled one."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass

from auditor.facts.calculation import QuotedCell
from auditor.normalize.numbers import NUMBER, parse_number
from auditor.normalize.text import Text
from auditor.normalize.units import MW_CM2, W_M2, Dimension
from auditor.normalize.working import figure
from auditor.regulations.fcc import ERP_TABLE
from auditor.regulations.model import Band, Law, Levels
from auditor.regulations.regimes import REGIMES

_EXPONENT = r"(?:\s?\^\(?(?:1/2|[\d.]{1,7})\)?|1/2|[12]\b|0\.\d{1,5}|\s(?:1/2|0\.(?:25|5|3417|6834))\b|\s2(?=\s?\)))"
_F = rf"(?:√\s?)?\(?[fF](?![a-zA-Z]| ?=)(?:\s?\(MHz\))?{_EXPONENT}?"
_R = r"(?:\s?[x×*]?\s?R\s?\^?2)"
_LAW = rf"{_F}\s?/\s?{NUMBER}|{NUMBER}{_R}?(?:\s?[/x×*]?\s?{_F})?"
_CELL = re.compile(
    rf"\s{{1,4}}(?:(?P<cell>[*(<≤ ]{{0,3}}(?P<law>{_LAW})(?:\^\S{{1,4}}| \)\t2(?=\n)| ?\)| ?\*){{0,3}})"
    rf"|[-/.…_]{{1,16}}|N/?A)(?=\s|$)"
)
_RANGE = re.compile(
    rf"(?<![\w.,/^-])(?P<low>\d{{1,3}} 000\b|{NUMBER}) ?(?P<first>[kKMG]Hz)? ?(?:--?|~|to)[ \n]?"
    rf"(?P<high>\d{{1,3}} 000\b|{NUMBER})(?: ?(?P<unit>[kKMG]?Hz))?"
)
_NO_SQUARE = re.compile(r"\*?\(?(180|900) ?/ ?[fF](?![\w^]|\s?\^|\s\)|\s2\b)\)?\*?")
_SCALES = {"hz": 1e-6, "khz": 1e-3, "mhz": 1.0, "ghz": 1e3}
_LEVELS = (*dict.fromkeys(levels for regime in REGIMES for levels in regime.levels if not levels.cue), ERP_TABLE)
_EDGES = {edge for levels in _LEVELS for band in levels.bands for edge in (band.low, band.high)}
_DENSITIES = {(band.low, band.density) for levels in _LEVELS for band in levels.bands}
_COLUMNS = {"electric field": Dimension.E_FIELD, "magnetic field": Dimension.H_FIELD}


@dataclass(frozen=True, slots=True)
class _Comparison:
    """A row against one band of a regulation's table."""

    agreeing: int
    wrong: list[tuple[int, str, Law]]
    """The index of each wrong cell, its column, and the right law."""
    band: Band


@dataclass(frozen=True, slots=True, eq=False)
class _Row:
    span: re.Match[str]
    low: float
    high: float
    cells: tuple[re.Match[str], ...]
    laws: tuple[Law, ...]
    end: int


def _law(text: str, commas: bool) -> Law:
    text = re.sub(_R, "", text.replace(",", ".") if commas and "R" not in text else text)
    before, f, after = (re.split(r"([fF])", text, maxsplit=1) + ["", ""])[:3]
    number = re.search(NUMBER, before)
    if not f:
        return parse_number(number[0])[0] if number else 0, 0
    if not number:
        return 1 / (parse_number(re.findall(NUMBER, after)[-1])[0] or 1), 1
    power = re.search(r"1/2|\d+(?:\.\d+)?", after)
    exponent = 0.5 if "√" in before or (power and power[0] == "1/2") else float(power[0]) if power else 1
    return parse_number(number[0])[0], -exponent if "/" in before else exponent


def _shown(law: Law) -> str:
    c, e = law
    if e == 1 and abs(1 / c - round(1 / c)) < 1e-6:
        return f"f/{round(1 / c)}"
    power = {1: "f", 2: "f²"}.get(abs(e), f"f^{abs(e):g}")  # type: ignore[call-overload]
    return figure(c, 5) if e == 0 else f"{figure(c, 5)}{'/' if e < 0 else ' '}{power}"


def _cells_after(span: re.Match[str]) -> tuple[list[re.Match[str]], int]:
    """The cells that follow a frequency range, and where they end."""
    text, at = span.string, span.end()
    cells: list[re.Match[str]] = []
    while len(cells) < 5 and not _RANGE.match(text[at : at + 40].lstrip()) and (cell := _CELL.match(text, at)):
        if cells and "\n" in cell[0] and "\n" not in text[span.end() : at]:
            break  # the row was on one line, and that line has ended
        if cell["cell"]:
            cells.append(cell)
        at = cell.end()
    return cells, at


def _rows(text: str) -> list[_Row]:
    commas = bool(re.search(r"(?<![\d.])0,(?:073|0037|16|2)\b", text))
    rows = []
    for span in _RANGE.finditer(text):
        scale = _SCALES[(span["unit"] or "MHz").lower()]
        low = round(parse_number(span["low"])[0] * _SCALES.get((span["first"] or "").lower(), scale), 9)
        high = round(parse_number(span["high"])[0] * scale, 9)
        if low in _EDGES or high in _EDGES or high <= 0.1:
            cells, end = _cells_after(span)
            if cells:
                rows.append(_Row(span, low, high, tuple(cells), tuple(_law(c["law"], commas) for c in cells), end))
    return rows


def _same(a: Law, b: Law) -> bool:
    return a[1] == b[1] and math.isclose(a[0], b[0], rel_tol=0.004)


def _laws_of(band: Band, scale: float) -> dict[str, Law]:
    """By the name of the column, in the order in which they are printed."""
    density = (band.density[0] * scale, band.density[1]) if band.density else None
    named = {"electric field": band.electric, "magnetic field": band.magnetic, "flux density": band.flux,
             "power density": density, "averaging time": (band.minutes, 0) if band.minutes else None}  # fmt: skip
    return {name: law for name, law in named.items() if law}


def _of_a_short_row(row: _Row, band: Band, expected: dict[str, Law]) -> _Comparison:
    """Where columns are left out, only a lone formula can be placed: it is the density's."""
    unmatched = [i for i, law in enumerate(row.laws) if not any(_same(law, each) for each in expected.values())]
    formulas = [index for index, law in enumerate(row.laws) if law[1]]
    density = expected.get("power density", (0, 0))
    misprinted = len(formulas) == 1 and formulas[0] in unmatched and density[1] and len(row.laws) < 3
    return _Comparison(
        len(row.laws) - len(unmatched), [(formulas[0], "power density", density)] if misprinted else [], band
    )


def _compare(row: _Row, levels: Levels, scale: float) -> _Comparison | None:
    band = max(levels.bands, key=lambda band: 1.1 * (band.low == row.low) + (band.high == row.high))
    if band.low != row.low and band.high != row.high:
        return None
    expected = _laws_of(band, scale)
    both_tiers = len(row.laws) == 2 and all((band.low, law) in _DENSITIES for law in row.laws)
    if len(row.laws) != len(expected) or both_tiers:
        return _of_a_short_row(row, band, expected)
    wrong = [(i, name, law) for i, (name, law) in enumerate(expected.items()) if not _same(row.laws[i], law)]
    return _Comparison(len(expected) - len(wrong), wrong, band)


def _runs(rows: list[_Row]) -> list[list[_Row]]:
    runs: list[list[_Row]] = []
    for row in rows:
        if runs and row.low > runs[-1][-1].low and row.span.start() - runs[-1][-1].end < 400:
            runs[-1].append(row)
        else:
            runs.append([row])
    return runs


def _nearest_table(run: list[_Row]) -> tuple[Levels, dict[_Row, _Comparison]]:
    """The regulation's table that a run of rows agrees with most, in any unit of density."""
    tables = []
    for levels in _LEVELS:
        for scale in dict.fromkeys(
            levels.density_unit.scale / unit.scale for unit in (levels.density_unit, MW_CM2, W_M2)
        ):
            tables.append((levels, {row: each for row in run if (each := _compare(row, levels, scale))}))
    return max(tables, key=lambda table: sum(c.agreeing + 0.1 * _has_the_range(r, c.band) for r, c in table[1].items()))


def _has_the_range(row: _Row, band: Band) -> bool:
    return (band.low, band.high) == (row.low, row.high)


def _wrong_cells(text: Text, row: _Row, comparison: _Comparison, levels: Levels, unsure: bool) -> Iterator[QuotedCell]:
    for index, column, law in comparison.wrong:
        cell, printed = row.cells[index], row.laws[index]
        lost = math.isclose(printed[0], law[0]) and _glyph_may_be_lost(text.string, cell["cell"], law)
        doubtful = (
            unsure or lost or not levels.confirms(_COLUMNS.get(column, Dimension.DENSITY), (row.low + row.high) / 2)
        )
        place = text.place(*cell.span("cell"))
        yield QuotedCell(cell["cell"].strip(), _shown(law), column, comparison.band, levels, place, doubtful)


def _judged(text: Text, run: list[_Row]) -> list[QuotedCell] | None:
    """The wrong cells of a run of rows. None where it is no table of limits."""
    levels, compared = _nearest_table(run)
    agreeing = sum(comparison.agreeing for comparison in compared.values())
    counted = sum(len(row.laws) for row in compared)
    if agreeing < 2 or agreeing < 0.5 * counted:
        return None
    wrong: list[QuotedCell] = []
    for row, comparison in compared.items():
        band, ocr = comparison.band, text.words_in(*row.span.span())[0].frame.ocr
        unsure = ocr or Dimension.DENSITY in levels.unconfirmed or agreeing < 0.7 * counted
        if _has_the_range(row, band):
            wrong += _wrong_cells(text, row, comparison, levels, unsure)
        elif not comparison.wrong and not _subdivides(row, run, levels):
            expected, place = f"{band.low:g}-{band.high:g}", text.place(*row.span.span())
            wrong.append(QuotedCell(row.span[0], expected, "frequency range", band, levels, place, unsure))
    return wrong


def _subdivides(row: _Row, run: list[_Row], levels: Levels) -> bool:
    """Whether the report merely splits or joins the regulation's rows."""
    edges = {edge for band in levels.bands for edge in (band.low, band.high)}
    neighbours = {edge for other in run if other is not row for edge in (other.low, other.high)}
    return (
        row.low in edges | neighbours
        and row.high in edges | neighbours
        and (row.high > row.low)
        and levels.bands[0].minutes is None
        or (row.low in edges and row.high in edges and row.high > row.low)
    )


def _glyph_may_be_lost(text: str, cell: str, law: Law) -> bool:
    """A root sign is often drawn, and a square is only missed where the other squares survived."""
    return abs(law[1]) != 2 or " )" in cell or not re.search(r"m\s?\^?2", text)


def quoted_limits(text: Text) -> tuple[list[QuotedCell], list[tuple[int, int]]]:
    """The miscopied cells, and the spans of `text` that are limits tables."""
    wrong: list[QuotedCell] = []
    spans = []
    for run in _runs(_rows(text.string)):
        cells = _judged(text, run)
        if cells is not None:
            wrong += cells
            spans += [(row.span.start(), row.end) for row in run]
    for found in _NO_SQUARE.finditer(text.string):  # in a table too scrambled to have rows
        if not any(start <= found.start() < end for start, end in spans):
            levels, band = next((v, b) for v in _LEVELS for b in v.bands if b.density == (int(found[1]), -2))
            doubtful = text.words_in(*found.span())[0].frame.ocr or not re.search(r"m\s?\^?2", text.string)
            place = text.place(*found.span())
            wrong.append(QuotedCell(found[0], f"{found[1]}/f²", "power density", band, levels, place, doubtful))
    return wrong, spans
