"""The verdicts of a hazard study. It expects some regions to be over the limit, so only its own words claim a pass."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from auditor.facts.calculation import Assessment
from auditor.facts.roles import Role
from auditor.facts.route import Routes
from auditor.read import verdicts
from auditor.read.setting import tier_named
from auditor.regulations.model import Levels

_LINES_TO_A_CAPTION = 14


def _answered(assessment: Assessment) -> Iterator[Assessment]:
    """One for each limit that follows the result with a yes or a no."""
    row, result = assessment.calculation, assessment.result
    for limit in row.own(Role.LIMIT):
        between = (each for each in row.own(Role.DENSITY) if result.position < each.position < limit.position)
        is_its = limit.position > result.position and all(each.unit.decibels for each in between)
        if is_its and not result.unit.decibels and (verdict := verdicts.answer_after(limit.figure)):
            yield replace(assessment, printed_limit=limit, verdict=verdict)


def _tier_of(assessment: Assessment) -> str | None:
    """The class that its row names, or the caption above it."""
    row, figure = assessment.calculation, assessment.result.figure
    if not row.running:
        return assessment.result.tier or row.tier or (row.setting.tiers[0] if row.setting.tier_is_near else None)
    above = figure.source.string[: figure.start].split("\n")[-_LINES_TO_A_CAPTION:]
    return next(filter(None, (tier_named(line) for line in reversed(above) if not line.endswith("."))), None)


def _with_its_limit(assessment: Assessment) -> Assessment:
    """Where the study covers both classes and does not say which a verdict is for, the one in its favour."""
    if not assessment.verdict or assessment.printed_limit:
        return assessment
    tier, passes = _tier_of(assessment), assessment.verdict.passes
    limits = sorted(assessment.limits, key=lambda route: route.term.value, reverse=passes)
    of_its_class = [route for route in limits if isinstance(route.rule, Levels) and route.rule.tier == tier]
    return replace(assessment, limits=Routes(of_its_class or limits))


def of_a_region(assessment: Assessment) -> list[Assessment]:
    assessment = replace(assessment, decisive=False)
    if not assessment.calculation.running:
        return [_with_its_limit(assessment)]
    own = replace(assessment, verdict=verdicts.after(assessment.result.figure), printed_limit=None)
    return list(_answered(assessment)) or [_with_its_limit(own)]
