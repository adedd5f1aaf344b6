"""What was read and could not be decided, each with its reason."""

from __future__ import annotations

from collections.abc import Iterator

from auditor.checks.mismatch import label_of, working_of
from auditor.interpret.model import POWERS, RESULTS, Record, Role, Value
from auditor.normalize.units import MICROTESLA, Dimension
from auditor.normalize.working import figure
from auditor.recompute import powers
from auditor.recompute.limits import levels_for
from auditor.recompute.outcome import Audit, Outcome
from auditor.recompute.shares import Share
from auditor.regulations.physics import power_density
from auditor.results import Unchecked


def _missing(value: Value, record: Record) -> str:
    if value.role is Role.SUM:
        return "its terms could not be identified"
    needs = [
        ("power", POWERS),
        ("frequency", (Role.FREQUENCY,)) if value.role is Role.SAR_VALUE else ("antenna gain", (Role.GAIN, Role.EIRP)),
    ]
    absent = [name for name, roles in needs if not any(record.find(role) for role in roles)]
    return f"no {absent[0]} is stated for it" if absent else "its inputs could not be identified"


def _doubt(outcome: Outcome, share: Share | None) -> str:
    value, reading = outcome.value, outcome.reading
    if reading is None or (reading.assumed and value.role is Role.SUM):
        return _missing(value, outcome.record)
    if reading.assumed:
        return f"an input is not stated, and it does not follow from {reading.assumed}"
    times = reading.term.value / share.limit.value if share else 0
    over = f", which is {figure(times, 3)} times its limit" if times > 1 else ""
    guessed = next((each for each in reading.values if each.guessed), None)
    why = f"{guessed.quantity.text} has no unit" if guessed else "it may rest on something that was not read"
    return f"our reading gives {working_of(value, reading.term)}{over}, but {why}"


def _undecided(audit: Audit, results: list[tuple[Outcome, str]]) -> Iterator[tuple[str, Outcome]]:
    """The results, and the limits and radiated powers in their rows, that neither agree nor are surely wrong."""
    for outcome, quantity in results:
        if quantity != "power" and not (audit.decided(outcome.value) or outcome.misquotes):
            yield quantity.replace("-", " "), outcome
    for record in dict.fromkeys(outcome.record for outcome, _ in results):
        for value in (
            record.own(Role.LIMIT, Role.EIRP, Role.ERP) if not record.prose and not record.other_method else ()
        ):
            step = audit.outcomes.get(value)
            if not step or not step.reading or value.origin != "row" or audit.decided(value):
                continue
            if value.role is Role.LIMIT:
                alike = [limit for limit in record.own(Role.LIMIT) if limit.dimension is value.dimension]
                in_use = value.dimension is not Dimension.POWER or record.compared
                if in_use and value.unit is not MICROTESLA and not any(map(audit.decided, alike)):
                    yield "limit", step
            elif "measured" not in value.tags and all(each in record.values for each in step.reading.values):
                yield value.role.name, step


def _times_its_limit(record: Record) -> float:
    """What a row's inputs give, or 0 where one is missing."""
    eirp, limit = next(powers.radiated(record), None), next(levels_for(record, None, Dimension.DENSITY), None)
    distances = record.find(Role.DISTANCE)
    return power_density(eirp, distances[0].term).value / limit.term.value if eirp and limit and distances else 0


def _without_results(records: list[Record]) -> Iterator[tuple[Record, str]]:
    """Rows whose result is no number. An empty cell often means "not the worst case", so it counts only if it fails."""
    of_densities = {record.group for record in records if not record.prose and record.own(Role.DENSITY)}
    for record in records:
        blank = record.group in of_densities and record.own(*POWERS) and not record.own(*RESULTS, Role.RATIO)
        if record.garbled:
            yield record, f'the result "{record.garbled}" is not a number'
        elif blank and (times := _times_its_limit(record)) > 1:
            yield record, f"the row has no result, and its inputs give {figure(times, 3)} times the limit"


def doubts(audit: Audit, results: list[tuple[Outcome, str]], shares: dict[Value, Share]) -> Iterator[Unchecked]:
    for name, outcome in _undecided(audit, results):
        value = outcome.value
        reason = f"{name} {value.shown} was not checked: {_doubt(outcome, shares.get(value))}"
        yield Unchecked(value.quantity.page, reason, label_of(outcome.record))
    for record, reason in _without_results(audit.document.records):
        yield Unchecked(record.page, reason, label_of(record))
