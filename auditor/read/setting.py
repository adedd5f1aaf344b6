"""The regime, edition and exposure class that a report cites, block by block."""

from __future__ import annotations

import re
from functools import lru_cache

from auditor.facts.calculation import Setting
from auditor.regulations.model import GENERAL, OCCUPATIONAL, Regime
from auditor.regulations.regimes import REGIMES

_CITES = [(regime, re.compile(regime.cites)) for regime in REGIMES]
_NAMED = [(regime, re.compile(regime.named)) for regime in REGIMES]
_TIERS = {
    GENERAL: re.compile(r"general\s?(?:pop|pub)|un-?\s?control|no[nt]-?\s?control|public\b(?<!republic)|bystander"),
    OCCUPATIONAL: re.compile(
        r"occupation(?<!not for occupation)|c(?<!unc)(?<!un.c)(?<!no[nt].c)ontrolled(?! copy)|w(?<!\ww)orkers?\b"
    ),
}
_NO_CLAIM = re.compile(
    r"(?i)limits? for (?:occ|gen|contr|uncontr)\S*\s?\S*\s?\S*\s?(?:exposures?)?\W*$|appl(?:y|ies) in sit|also appl|☐"
)
_TIER_HINTS = ("gener", "contr", "occup", "public", "worker", "bystan")
LINES_BACK = 60


def _only(found: list[Regime]) -> Regime | None:
    return found[0] if len({regime.key for regime in found}) == 1 else None


@lru_cache(maxsize=4096)
def regime_named(text: str) -> Regime | None:
    """The one regime that a header or label names."""
    return _only([regime for regime, pattern in _NAMED if pattern.search(text)])


@lru_cache(maxsize=4096)
def tier_named(text: str) -> str | None:
    found = _tiers_in(text)
    return found[0] if len(found) == 1 else None


@lru_cache(maxsize=1024)
def _regime_cited(line: str) -> Regime | None:
    """The one regime that a line cites, or that a heading names."""
    cited = _only([regime for regime, pattern in _CITES if pattern.search(line)])
    return cited or (regime_named(line) if len(line) < 60 else None)


def editions_in(text: str) -> dict[str, str]:
    editions: dict[str, list[str]] = {}
    for regime in REGIMES:
        names = [name or found[0] for pattern, name in regime.editions.items() if (found := re.search(pattern, text))]
        editions.setdefault(regime.key, []).extend(names)
    return {key: ", ".join(names) for key, names in editions.items()}


def _present_edition(key: str) -> Regime:
    return next(regime for regime in REGIMES if regime.key == key)


def _cited_in(text: str) -> list[Regime]:
    """In the order in which they are first cited."""
    found = [(first.start(), index) for index, (_, pattern) in enumerate(_CITES) if (first := pattern.search(text))]
    return [REGIMES[index] for _, index in sorted(found)]


def _regimes_of(text: str, forced: str | None) -> tuple[Regime, ...]:
    """Every lab names its European accreditation, so beside a citation only the FCC and ISED count by name alone."""
    cited = _cited_in(text)
    if forced:
        present = _present_edition(forced)
        return (present, *(regime for regime in cited if regime.key == forced and regime is not present))
    others = [(r, pattern) for r, pattern in _NAMED if r is _present_edition(r.key) and r not in cited]
    return (*cited, *(r for r, pattern in others if (not cited or r.key in ("fcc", "ised")) and pattern.search(text)))


def _tiers_in(text: str) -> tuple[str, ...]:
    lower = text.lower()
    return tuple(name for name, pattern in _TIERS.items() if pattern.search(lower))


def _tiers_of(text: str, lines: list[str]) -> tuple[str, ...]:
    """Those that the report claims. The title of a quoted table of limits claims nothing, unless it is the only one."""
    classing = [line for line in lines if any(hint in line.lower() for hint in _TIER_HINTS)]
    claims = [part for line in classing for part in re.split(r"(?=[☐☒])", line) if not _NO_CLAIM.search(part)]
    ticked = "\n".join(part for part in claims if part.startswith("☒") and tier_named(part))
    if claimed := _tiers_in(ticked) or _tiers_in("\n".join(claims)):
        return claimed
    quoted = _tiers_in(text)
    return quoted if len(quoted) == 1 else ()


class Settings:
    def __init__(self, text: str, lines: list[str], regime: str | None, tier: str | None) -> None:
        """`lines` are those that are no part of a table. `regime` and `tier` are the user's, if any."""
        self._regimes = _regimes_of(text, regime)
        self._assumed = not self._regimes
        if self._assumed:
            self._regimes = REGIMES[:1] if "FCC" in text else REGIMES  # it may have only an FCC ID
        self._tiers = (tier,) if tier else _tiers_of(text, lines)
        self._forced = bool(regime), bool(tier)

    def after(self, lines: list[str]) -> Setting:
        """The setting of what follows these lines."""
        lines = lines[-LINES_BACK:]
        regimes = self._regimes
        if (
            len(regimes) > 1
            and not self._assumed
            and (near := next(filter(None, map(_regime_cited, reversed(lines))), None))
        ):
            regimes = tuple(sorted(regimes, key=lambda regime: regime.key != near.key))
        tiers = (
            self._tiers if self._forced[1] else tuple(dict.fromkeys((*self._tiers, GENERAL)))
        )  # the stricter is allowed
        if near_tier := next((tier for line in lines[:-4:-1] if (tier := tier_named(line)) in tiers), None):
            tiers = tuple(sorted(tiers, key=lambda tier: tier != near_tier))
        lead = "\n".join(lines)
        return Setting(regimes, tiers, self._assumed, not self._tiers, lead, bool(near_tier), *self._forced)
