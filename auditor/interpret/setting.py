"""The regime, edition and exposure class that a report cites, section by section."""

from __future__ import annotations

import re
from bisect import bisect_right
from functools import lru_cache

from auditor.interpret.model import Setting
from auditor.regulations.model import GENERAL, OCCUPATIONAL, Regime
from auditor.regulations.regimes import REGIMES

_CITES = [(regime, re.compile(regime.cites)) for regime in REGIMES]
_NAMED = [(regime, re.compile(regime.named)) for regime in REGIMES]
_TIERS = {
    GENERAL: re.compile(r"(?i)general\s?(?:pop|pub)|(?:un|non|not)-?\s?control|\bpublic\b|bystander"),
    OCCUPATIONAL: re.compile(r"(?i)occupation|(?<!un)(?<!un.)(?<!no[nt].)controlled(?! copy)|\bworkers?\b"),
}
_NO_CLAIM = re.compile(
    r"(?i)limits? for (?:occ|gen|contr|uncontr)\S*\s?\S*\s?\S*\s?(?:exposures?)?\W*$|appl(?:y|ies) in sit|also appl|☐"
)


def _only(found: list[Regime]) -> Regime | None:
    return found[0] if len({regime.key for regime in found}) == 1 else None


@lru_cache(maxsize=4096)
def regime_named(text: str) -> Regime | None:
    """The one regime that a header or label names."""
    return _only([regime for regime, pattern in _NAMED if pattern.search(text)])


@lru_cache(maxsize=4096)
def tier_named(text: str) -> str | None:
    found = [tier for tier, pattern in _TIERS.items() if pattern.search(text)]
    return found[0] if len(found) == 1 else None


@lru_cache(maxsize=1024)
def _regime_cited(line: str) -> Regime | None:
    """The one regime that a line cites, or that a heading names."""
    return _only([r for r, pattern in _CITES if pattern.search(line)]) or (
        regime_named(line) if len(line) < 60 else None
    )


def editions_in(text: str, regimes: tuple[Regime, ...]) -> dict[str, str]:
    editions: dict[str, list[str]] = {}
    for regime in regimes:
        names = [name or found[0] for pattern, name in regime.editions.items() if (found := re.search(pattern, text))]
        editions.setdefault(regime.key, []).extend(names)
    return {key: ", ".join(names) for key, names in editions.items()}


class Settings:
    """Built from the whole text, and from the numbered lines that are no part of a table."""

    def __init__(self, text: str, lines: list[tuple[int, str]], regime: str | None, tier: str | None) -> None:
        self.lines = lines
        self.orders = [order for order, _ in lines]
        cited = [(found.start(), regime) for regime, pattern in _CITES if (found := pattern.search(text))]
        self.assumed = not cited and not regime
        if regime:
            self.regimes = tuple(
                r for r in REGIMES if r.key == regime and (r is _first(regime) or r in dict(cited).values())
            )
        else:
            named = [r for r, pattern in _NAMED if r is _first(r.key) and pattern.search(text)]
            self.regimes = tuple(r for _, r in sorted(cited, key=lambda pair: pair[0]))
            self.regimes += tuple(r for r in named if r not in self.regimes and (not cited or r.key in ("fcc", "ised")))
            self.assumed = not self.regimes
            self.regimes = self.regimes or (REGIMES[:1] if "FCC" in text else REGIMES)  # it has only an FCC ID
        self.forced_tier = tier
        classing = [
            line
            for _, line in lines
            if any(word in line.lower() for word in ("gener", "contr", "occup", "public", "worker", "bystan"))
        ]
        claims = [part for line in classing for part in re.split(r"(?=[☐☒])", line) if not _NO_CLAIM.search(part)]
        ticked = {tier_named(part) for part in claims if part.startswith("☒")} - {None}
        said = "\n".join(claims)
        claimed = ticked or {name for name, pattern in _TIERS.items() if pattern.search(said)}
        quoted = [name for name, pattern in _TIERS.items() if pattern.search(text)]
        self.tiers = tuple(name for name in _TIERS if name in (claimed or (quoted if len(quoted) == 1 else ())))
        self._known: dict[int, Setting] = {}

    def at(self, order: int) -> Setting:
        if order not in self._known:
            end = bisect_right(self.orders, order)
            before = [line for _, line in self.lines[max(end - 60, 0) : end]]
            regimes, tiers = (
                self.regimes,
                tuple(dict.fromkeys((*self.tiers, GENERAL))),
            )  # the stricter is always allowed
            if len(regimes) > 1 and not self.assumed:
                for line in reversed(before):
                    if near := _regime_cited(line):
                        regimes = tuple(sorted(regimes, key=lambda regime: regime.key != near.key))
                        break
            if near_tier := next((tier for line in before[:-4:-1] if (tier := tier_named(line)) in tiers), None):
                tiers = tuple(sorted(tiers, key=lambda tier: tier != near_tier))
            tiers = (self.forced_tier,) if self.forced_tier else tiers
            self._known[order] = Setting(
                regimes, tiers, self.assumed, not self.tiers and not self.forced_tier, "\n".join(before)
            )
        return self._known[order]


def _first(key: str) -> Regime:
    """A regime's present edition."""
    return next(regime for regime in REGIMES if regime.key == key)
