"""Arithmetic on printed figures that keeps its rounding interval, and can show its working."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

from auditor.normalize.units import Unit

_HUGE = 1e150


def _power(base: float, exponent: float) -> float:
    base = max(base, 1 / _HUGE)
    return (
        math.pow(base, exponent)
        if abs(exponent * math.log10(base)) < 150
        else (_HUGE if (base > 1) == (exponent > 0) else 0)
    )


OPERATIONS: dict[str, Callable[[float, float], float]] = {
    "+": lambda a, b: a + b,
    "-": lambda a, b: a - b,
    "*": lambda a, b: max(min(a * b, _HUGE), -_HUGE),
    "/": lambda a, b: a / b if abs(b) > 1 / _HUGE else _HUGE,
    "^": _power,
    "log": lambda a, _: math.log10(max(a, 1 / _HUGE)),
    "max": max,
    "round": lambda a, _: math.floor(a + 0.5),
}


class Term:
    """A number, the interval in which its unrounded value lies, and how it was obtained."""

    __slots__ = ("_sources", "args", "high", "label", "low", "op", "source", "value")

    def __init__(self, value: float, low: float | None = None, high: float | None = None, label: str = "") -> None:
        self.value = value
        self.low = value if low is None else low
        self.high = value if high is None else high
        self.label = label
        self.op = ""
        self.args: tuple[Term, ...] = ()
        self._sources: tuple[Any, ...] | None = None
        self.source: Any = None
        """For a leaf, the printed figure that it stands for. For a change of unit, the unit."""

    def __repr__(self) -> str:
        return f"Term({self.value}, {self.low}, {self.high})"

    def apply(self, op: str, other: Term | float = 0) -> Term:
        b = other if isinstance(other, Term) else Term(other)
        f = OPERATIONS[op]
        ordinary = self.low > 0 and b.low > 1e-30 and self.high < 1e30 and b.high < 1e30  # so the ends keep their order
        if ordinary and op == "*":
            result = Term(self.value * b.value, self.low * b.low, self.high * b.high)
        elif ordinary and op == "/":
            result = Term(self.value / b.value, self.low / b.high, self.high / b.low)
        elif ordinary and op == "^" and b.low == b.high <= 4:
            result = Term(self.value**b.value, self.low**b.value, self.high**b.value)
        else:
            corners = f(self.low, b.low), f(self.low, b.high), f(self.high, b.low), f(self.high, b.high)
            result = Term(f(self.value, b.value), min(corners), max(corners))
        result.op, result.args = op, (self, b)
        return result

    def convert(self, op: str, unit: Unit) -> Term:
        """ "to-base" from `unit`, or "from-base" into it."""
        f = unit.to_base if op == "to-base" else unit.from_base
        result = Term(f(self.value), f(self.low), f(self.high))
        result.op, result.args, result.source = op, (self,), unit
        return result

    def into(self, unit: Unit) -> Term:
        return self.convert("from-base", unit)

    def widened(self, low: float, high: float) -> Term:
        """The same value and working, with the ends of its interval multiplied by these factors."""
        result = Term(self.value, self.low * low, self.high * high, self.label)
        result.op, result.args, result.source = self.op, self.args, self.source
        return result

    def __add__(self, other: Term | float) -> Term:
        return self.apply("+", other)

    def __sub__(self, other: Term | float) -> Term:
        return self.apply("-", other)

    def __mul__(self, other: Term | float) -> Term:
        return self.apply("*", other)

    def __truediv__(self, other: Term | float) -> Term:
        return self.apply("/", other)

    def __pow__(self, other: Term | float) -> Term:
        return self.apply("^", other)

    def __rmul__(self, other: float) -> Term:
        return Term(other).apply("*", self)

    def __rtruediv__(self, other: float) -> Term:
        return Term(other).apply("/", self)

    def sources(self) -> tuple[Any, ...]:
        """The printed figures that it rests on."""
        if not self.args:
            return () if self.source is None else (self.source,)
        if self._sources is None:
            self._sources = sum((arg.sources() for arg in self.args), ())
        return self._sources

    def with_leaves(self, replacement: Callable[[Any], Term | None]) -> Term:
        """The same arithmetic on other figures."""
        if not self.args:
            return (self.source is not None and replacement(self.source)) or self
        args = [arg.with_leaves(replacement) for arg in self.args]
        if all(new is old for new, old in zip(args, self.args, strict=True)):
            return self
        return args[0].convert(self.op, self.source) if len(args) == 1 else args[0].apply(self.op, args[1])


PI = Term(math.pi, 3.14, 3.144, "π")
"""Wide enough for 3.14, 30/377, 0.0796, 0.000199 and 0.282."""
