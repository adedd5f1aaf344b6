"""A small parser for the arithmetic that reports print. Nothing is ever passed to `eval`."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass

from auditor.normalize.numbers import NUMBER, parse_number
from auditor.normalize.term import PI, Term
from auditor.normalize.units import UNIT

_TOKEN = re.compile(
    rf"(?P<half>(?<=[)\]}}])\s?\^?1/2(?![\d.]))|(?P<number>(?<![A-Za-wyz.]){NUMBER})(?P<unit>\s?(?:{UNIT}|\({UNIT}\)))?"
    r"|(?P<word>(?i:sqrt|log(?:10)?|lg|pi|(?<=4)p)(?![a-z])|[xX](?![A-Za-z]))|(?P<sign>[-+*/×·•^√π()\[\]{}])|[A-Za-z]+\d*|\S"
)
_SAME = {
    "×": "*",
    "·": "*",
    "•": "*",
    "x": "*",
    "[": "(",
    "{": "(",
    "]": ")",
    "}": ")",
    "sqrt": "√",
    "pi": "π",
    "p": "π",
}
_FLATTENED = re.compile(r"[1-9][05]2|0\.[23]2")
_CIRCLE = re.compile(r"π|3[.,]14|(?i:pi)|4p|12[.,]5[67]|377")
_MOST_TOKENS = 90


@dataclass(frozen=True, slots=True)
class _Token:
    kind: str
    start: int
    end: int = 0
    percent: bool = False
    squared: bool = False
    """Its last digit is a raised 2 that has dropped to the baseline, as in 4π × 202."""


@dataclass(frozen=True, slots=True)
class Expression:
    start: int
    readings: tuple[Term, ...]
    """As printed; then, where it differs, with a slash or a root sign covering all that follows, as labs write it."""


class _NotArithmeticError(Exception):
    pass


class _Parser:
    def __init__(self, tokens: list[_Token], leaf: Callable[[int, int], Term], greedy: bool) -> None:
        self.tokens, self.leaf, self.greedy = [*tokens, _Token("end", 0)], leaf, greedy
        self.at = 0

    def take(self, *kinds: str) -> str:
        kind = self.tokens[self.at].kind
        if kind not in kinds:
            return ""
        self.at += 1
        return kind

    def total(self) -> Term:
        term = self.product()
        while op := self.take("+", "-"):
            term = term.apply(op, self.product())
        return term

    def product(self) -> Term:
        term = self.adjacent()
        while op := self.take("*", "/"):
            term = term.apply(op, self.product() if op == "/" and self.greedy else self.adjacent())
        return term

    def adjacent(self) -> Term:
        """4π(20)²: factors with no sign between them bind tighter than a slash."""
        term = self.power()
        while (kind := self.tokens[self.at].kind) in ("(", "π", "√", "log") or (
            kind == "number" and self.tokens[self.at - 1].kind == "π"
        ):
            term = term * self.power()
        return term

    def power(self) -> Term:
        self.take("+")
        if self.take("-"):
            inner = self.power()
            negative = Term(-inner.value, -inner.high, -inner.low, f"-{inner.label}")
            return negative if inner.label and inner.source is None else Term(-1) * inner
        term = self.atom()
        if self.take("half"):  # a raised 1/2 after a bracket, which often drops to the baseline
            return term**0.5
        if self.take("^"):
            exponent = self.power()
            return term ** (exponent if exponent.args else exponent.value)
        return term

    def atom(self) -> Term:
        token = self.tokens[self.at]
        if self.take("number"):
            if token.squared:
                return Term(self.leaf(token.start, token.end - 1).value) ** 2
            term = self.leaf(token.start, token.end)
            return term / 100 if token.percent else term
        if self.take("π"):
            return PI
        if self.take("√"):
            bracketed = self.tokens[self.at].kind == "("
            return (self.product() if self.greedy and not bracketed else self.power()) ** 0.5
        if self.take("log"):
            return self.atom().apply("log")
        if self.take("("):
            term = self.total()
            if self.take(")"):
                return term
        raise _NotArithmeticError


def printed_number(text: str, decimal_commas: bool = False) -> Term:
    """A whole number is exact, and a decimal stands for its rounding interval."""
    number, step = parse_number(text, decimal_commas)
    half = 0 if step >= 1 else step / 2
    return Term(number, number - half, number + half, text)


def expression_before(text: str, end: int, leaf: Callable[[int, int], Term] | None = None) -> Expression | None:
    """The longest piece of arithmetic that ends at `end`. `leaf` makes the term for the number in a span."""
    tokens: list[_Token] = []
    for found in _TOKEN.finditer(text, max(text.rfind("=", 0, end) + 1, end - 400), end):
        if (
            tokens
            and tokens[-1].kind in ("number", ")")
            and found[0][0] in "(["
            and "\n" in text[tokens[-1].end : found.start()]
        ):
            tokens = []  # the line above ended in a figure of its own
        if found["half"]:
            tokens.append(_Token("half", *found.span()))
        elif found["number"]:
            if found[0] == "2" and text.endswith(")", 0, found.start()):  # a square that has dropped to the baseline
                tokens.append(_Token("^", found.start(), found.start()))
            squared = bool(
                _FLATTENED.fullmatch(found["number"])
                and _CIRCLE.search(text, max(found.start() - 16, 0), found.end() + 8)
            )
            tokens.append(_Token("number", *found.span("number"), "%" in (found["unit"] or ""), squared))
        elif found["word"] or found["sign"]:
            kind = _SAME.get(found[0].lower(), found[0].lower())
            tokens.append(_Token("log" if kind[0] == "l" else kind, *found.span()))
        else:
            tokens = [_Token("word", found.start())]
    cut_short = bool(tokens) and tokens[0].kind == "word"
    tokens = tokens[cut_short:][-_MOST_TOKENS:]
    if cut_short and tokens and tokens[0].kind in "*/^+-":
        return None  # the tail of a formula that has symbols in it
    for first in range(len(tokens) - 1):
        if first and (tokens[first - 1].kind in "*/^+-√" or tokens[first].kind in "+-"):
            continue
        if [token.kind for token in tokens[first:]] == ["-", "number"]:
            break  # a negative figure, as in "-14.3 dBm = 0.037 mW"
        readings: list[Term] = []
        for greedy in (False, True):
            parser = _Parser(tokens[first:], leaf or (lambda a, b: printed_number(text[a:b])), greedy)
            try:
                term = parser.total()
            except _NotArithmeticError:
                break
            if parser.take("end") and term.args and (not readings or term.value != readings[0].value):
                readings.append(term)
        if readings:
            return Expression(tokens[first].start, tuple(readings))
    return None
