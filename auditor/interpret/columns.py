"""A column of a table, with the meaning that its header gives it."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from auditor.interpret.cells import is_figure, verdict_in
from auditor.interpret.model import POWERS, Role
from auditor.interpret.setting import regime_named, tier_named
from auditor.interpret.vocabulary import Taught, meaning_of, words_of
from auditor.normalize import units as u
from auditor.normalize.quantity import Quantity, quantities
from auditor.normalize.text import Text
from auditor.normalize.units import Dimension, Unit, units_in
from auditor.regulations.model import Regime


@dataclass(slots=True, eq=False)
class Column:
    header: Text
    cells: list[list[Quantity]]
    """The numbers of each row. Empty where the cell is blank or holds words."""
    role: Role | None = None
    units: tuple[Unit, ...] = ()
    """One; or one for each figure of a cell, as under dBm/mW; or, if guessed, each that it may be."""
    tags: frozenset[str] = frozenset()
    guessed: bool = False
    regime: Regime | None = None
    tier: str | None = None
    label: str = field(init=False)

    def __post_init__(self) -> None:
        self.label = " ".join(self.header.string.split())

    @property
    def numbers(self) -> list[float]:
        return [cell[0].number for cell in self.cells if cell]

    @property
    def unit(self) -> Unit | None:
        return self.units[0] if self.units else None


def column_of(header: Text, texts: list[Text], commas: bool, taught: Taught) -> Column:
    filled = [text for text in texts if re.search(r"\w", text.string)]
    figures = [text for text in filled if is_figure(text.string)]
    numeric = bool(figures) and 3 * len(figures) >= len(filled)
    column = Column(header, [quantities(t, commas) if numeric and is_figure(t.string) else [] for t in texts])
    column.regime, column.tier = regime_named(column.label), tier_named(column.label)
    named = units_in(column.label)
    if not numeric:
        if filled and 2 * sum(verdict_in(text.string) is not None for text in filled) > len(filled):
            column.role = Role.VERDICT
        elif named and named[-1].dimension is not Dimension.FREQUENCY:  # "Ant 1: 2.5"
            column.cells = [[q for q in quantities(t, commas) if q.unit in named] for t in texts]
        if not column.numbers:
            return column
    in_cells = [q.unit for cell in column.cells for q in cell[:1] if q.unit and q.unit is not u.OTHER]
    unit = _chosen(named, column.label) or (in_cells[0] if in_cells else None)
    if meaning := meaning_of(column.label, unit, taught):
        column.role, column.tags = meaning.role, meaning.tags
        column.units = (meaning.unit,) if meaning.unit else ()
        alike = tuple(dict.fromkeys(n for n in named if unit and n.dimension is unit.dimension))
        if len(alike) > 1 and column.role in (*POWERS, Role.GAIN, Role.DENSITY, Role.LIMIT):
            column.units = alike
            column.guessed = all(len(cell) < 2 for cell in column.cells)
    return column


def _chosen(named: tuple[Unit, ...], label: str) -> Unit | None:
    """The unit of the figures, where a header names more than one."""
    if "ratio" in words_of(label) and u.PERCENT in named:
        return u.PERCENT
    if re.search(r"√|(?i:sqrt)", label) or len({unit.dimension for unit in named}) > 2:
        return None  # it quotes a formula
    words = words_of(label)
    if named == (u.MW,) and "gain" in words and not words & {"power", "eirp", "erp", "limit", "threshold"}:
        return u.NUMERIC  # as dBi is to dBm, so is "mW eq." to mW
    lengths = [unit for unit in named if unit.dimension is Dimension.LENGTH]
    if lengths and "distance" in words_of(label.split()[0]):
        return lengths[0]  # "distance in cm to be under the limit in mW/cm²"
    telling = [unit for unit in named if unit.dimension is not Dimension.OTHER]
    return (telling or named or [None])[-1]  # type: ignore[list-item]
