"""Whether a mismatch is sure enough to be called an error. When in doubt, a result is listed as unchecked instead."""

from __future__ import annotations

import re
from dataclasses import dataclass

from auditor.interpret.model import ABSURD_DBM, POWERS, RESULTS, Role
from auditor.normalize.units import DBM, MICROTESLA, Dimension
from auditor.recompute.limits import cued_thresholds
from auditor.recompute.outcome import Outcome, Reading
from auditor.recompute.powers import stage
from auditor.regulations.model import Threshold


@dataclass(frozen=True, slots=True)
class Mismatch:
    """A figure that no reading gives, with the evidence that it was read rightly."""

    outcome: Outcome
    reading: Reading
    options: list[Reading]
    rows: int
    confirming: int
    """How many of its column's `rows` agree under `reading`."""
    alike: int
    """How many of them have its cause."""

    def is_sure(self) -> bool:
        value, record = self.outcome.value, self.outcome.record
        if self._may_be_misread():
            return False
        if value.role is Role.LIMIT:
            return self._threshold_is_sure() if value.dimension is Dimension.POWER else self._limit_is_sure()
        if self.reading.way == "worked":
            return self._arithmetic_is_whole()
        if self._is_conversion():
            stray = record.prose and not value.twin and value.quantity.whole  # perhaps a piece of a formula
            return self._confirmed or self._explained or (self._few and not stray)
        if value.role is Role.MAX_GAIN and value.base < self.reading.term.value and not self._explained:
            return False  # another rule, or the maker, may allow less
        if value.role is Role.SUM:
            return True
        if value.role in (Role.POWER, Role.GAIN):
            return self._step_is_sure()
        if not record.own(*POWERS, Role.MEASURED_FIELD) and value.role is not Role.RATIO:
            return not record.prose and self._mostly_confirmed  # it may quote a result from anywhere
        if self._confirmed:
            return True
        alone = self._few and (self._near or self._all_named) and not record.unknown and self._inputs_are_unambiguous()
        return self._can_stand_alone() and (self._explained or alone)

    @property
    def _explained(self) -> bool:
        """A usual slip gives it, to more digits than chance would, and not just it among many rows that all fail."""
        by_chance = not self._few and not self.confirming and self.alike < 2
        return bool(self.outcome.cause) and self.outcome.value.quantity.digits > 1 and not by_chance

    @property
    def _confirmed(self) -> bool:
        value = self.outcome.value
        comparable = not self.outcome.record.prose or "listed" in value.tags or self._in_a_series
        return comparable and self.confirming > 0 and (3 * self.confirming >= self.rows or self._explained)

    @property
    def _in_a_series(self) -> bool:
        """Whether the same words lead up to other results, which are right."""
        value = self.outcome.value
        return value.role in RESULTS and self.confirming >= 2 and self._mostly_confirmed and len(value.label) > 12

    @property
    def _mostly_confirmed(self) -> bool:
        return 3 * self.confirming >= 2 * self.rows

    @property
    def _near(self) -> bool:
        """Further out, and for no usual reason, the likelier cause is a figure that was given the wrong role."""
        return 1 / 50 < self.outcome.value.base / (self.reading.term.value or 1) < 50

    @property
    def _all_named(self) -> bool:
        """Whether a word in its header, and not only a unit, gives the figure and each of its inputs a role."""
        value = self.outcome.value
        return "density" in value.tags and all(each.role.value in each.tags for each in self.reading.values)

    @property
    def _few(self) -> bool:
        """Where many rows all fail for no usual reason, the likelier cause is a factor that was not read."""
        return self.rows <= 2 or self.outcome.record.prose

    def _may_be_misread(self) -> bool:
        value, record, inputs = self.outcome.value, self.outcome.record, self.reading.values
        if (
            self.reading.assumed
            or value.guessed
            or value.origin == "merged cell"
            or (record.other_method and not value.twin)
        ):
            return True
        if any(each.base > DBM.to_base(ABSURD_DBM) for each in record.own(*POWERS) if not each.guessed):
            return True  # its cells have slipped under the wrong headers
        if any(word.doubtful for each in (value, *inputs) for word in each.quantity.words):
            return True
        if (record.prose or record.inferred) and not (self._near or self._explained or value.twin or value.worked):
            return True
        if record.prose and self._in_a_series:
            return False
        if "vague" in value.tags or ("unitless" in value.tags and not value.worked):
            return True
        falls_short = (
            "calculated" in value.tags and value.base < self.reading.term.value
        )  # one rounded far up is no slip
        if "tentative" in value.tags and not (self._explained or falls_short or self._closes_a_sheet()):
            return True
        in_passing = record.prose and not (value.worked or value.twin or "listed" in value.tags)
        if in_passing and value.role in RESULTS and record.own(value.role)[0] is not value:
            return not (self._explained and len(inputs) == 1)
        unsure = (record.inferred and not self._explained) or any(each.guessed for each in inputs)
        return unsure and not self._confirmed

    def _closes_a_sheet(self) -> bool:
        """Whether a distance is listed after a limit, in a sheet with no other result for it to be an input to."""
        value, record = self.outcome.value, self.outcome.record
        limited = any(limit.quantity.start < value.quantity.start for limit in record.own(Role.LIMIT))
        return "listed" in value.tags and limited and record.own(*RESULTS) == [value]

    def _is_conversion(self) -> bool:
        """Whether the figure is plainly the same quantity as its one input, in another unit."""
        value, record, inputs = self.outcome.value, self.outcome.record, self.reading.values
        if value.twin:
            return True
        other = inputs[0] if len(inputs) == 1 else None
        if not other or other.role is not value.role or other.unit is value.unit or other not in record.values:
            return False
        beside = abs(record.values.index(other) - record.values.index(value)) == 1
        if record.prose:
            alike = stage(other) - {"target"} == stage(value) - {"target"} and other.subject.fit(value.subject) >= 0
            alike = alike or (value.role is Role.GAIN and self._explained)
            return beside and alike and "listed" in value.tags & other.tags
        if value.role in POWERS and (other.twin or any(each.twin is other for each in record.values)):
            return False  # the other is already printed in both units, so this is a further step
        the_only_pair = value.role is Role.GAIN and len(record.own(Role.GAIN)) == 2
        return stage(other) == stage(value) or (beside and not stage(value)) or the_only_pair

    def _step_is_sure(self) -> bool:
        """A power or gain that may be worked out from the one before it, or may be a figure of its own."""
        value, record, inputs = self.outcome.value, self.outcome.record, self.reading.values
        if record.prose:  # "the target is 7.5 dBm ± 1.5 dB, so the maximum is 8.0 dBm"
            if len(inputs) == 1 and inputs[0].quantity.tolerance is not None:  # the line after "Tune-up: 3±1 dBm"
                beside = inputs[0] in record.values[: record.values.index(value)][-1:]
                return beside and value.tags >= {"listed", "maximum", "tune-up"} and value.base < inputs[0].base
            if len(inputs) != 2 or "target" not in inputs[0].tags or inputs[1].role is not Role.TOLERANCE:
                return False
            between = value.quantity.source.string[inputs[0].quantity.start : value.quantity.start]
            understated = (
                "maximum" in value.tags and "measured" not in value.tags and value.base < self.reading.term.value
            )
            return understated and not re.search(r"\.\s|\n", between)
        tolerance = any(each.quantity.tolerance is not None or each.role is Role.TOLERANCE for each in inputs)
        chains = len(inputs) > 1 and all("chain" in each.tags for each in inputs)
        if (chains or (tolerance and "tune-up" in value.tags)) and (self._few or self._confirmed):
            return True
        a_copy = len(inputs) == 1 and inputs[0].unit is value.unit and not tolerance
        return self.confirming >= 2 and self._mostly_confirmed and not record.inferred and not a_copy

    def _can_stand_alone(self) -> bool:
        """Whether this kind of figure has only one meaning, so that it needs no other row to confirm it."""
        value, record = self.outcome.value, self.outcome.record
        if record.prose and value.role not in RESULTS and "listed" not in value.tags:
            return False
        if value.role in (Role.MARGIN, Role.COMPARED):
            return "greater" in value.tags
        if value.role is Role.MAX_GAIN:  # another rule's radiated-power limit may be what caps it
            return bool(record.own(Role.DENSITY)) and not record.own(Role.EIRP, Role.ERP)
        if value.role in (Role.EIRP, Role.ERP):  # a measured radiated power need not be the sum of its parts
            own = all(each in record.values for each in self.reading.values)
            return own and "measured" not in value.tags and (self._explained or not record.prose)
        return True

    def _inputs_are_unambiguous(self) -> bool:
        """Whether each input that was fetched from elsewhere is the only one that it could be."""
        record = self.outcome.record
        for each in self.reading.values:
            own = each in record.values
            if each.role in (Role.DISTANCE, Role.LIMIT, Role.FREQUENCY) or (own and not record.prose):
                continue
            for rival in record.own(each.role) if own else record.find(each.role):
                differs = abs(rival.base / (each.base or 1) - 1) > 0.03 and stage(rival) == stage(each)
                if differs and record.subject.fit(rival.subject) >= record.subject.fit(each.subject):
                    return False
        return True

    def _threshold_is_sure(self) -> bool:
        value, record, threshold = self.outcome.value, self.outcome.record, self.reading.rule
        if value.worked or (record.compared and self._confirmed):
            return True
        if (
            not record.compared
            or not isinstance(threshold, Threshold)
            or not 0.2 < value.base / self.reading.term.value < 12
        ):
            return False
        located = bool(record.own(Role.FREQUENCY)) or not threshold.needs
        worked_out = not (value.quantity.whole or value.unit.decibels) and bool(value.tags & {"limit", "threshold"})
        return located and threshold in cued_thresholds(record, value) and (worked_out or not record.prose)

    def _limit_is_sure(self) -> bool:
        value, record = self.outcome.value, self.outcome.record
        in_use = record.own(*RESULTS, Role.RATIO, Role.MAX_GAIN) or value.worked
        if "mentioned" in value.tags or not in_use or value.unit is MICROTESLA:
            return False
        beside_a_result = any(
            r.dimension is value.dimension or r.role is Role.SAFE_DISTANCE for r in record.own(*RESULTS)
        )
        plausible = self.outcome.cause or 0.3 < value.base / self.reading.term.value < 12
        if not self._confirmed and not (plausible and (beside_a_result or record.own(*POWERS))):
            return False  # the column may not be a limit at all
        frequencies = record.find(Role.FREQUENCY)
        for used in (each for each in self.reading.values if each.role is Role.FREQUENCY):
            its_own = used in record.values or "listed" in used.tags or record.subject.fit(used.subject) >= 1
            if "mentioned" in used.tags or not (its_own or len(frequencies) == 1):
                return False
        if not record.own(Role.FREQUENCY) and not record.subject.ranges and record.subject.radios:
            # The description may give no frequency for this radio, and ours would then be another radio's.
            return all(record.subject.fit(each.subject) >= 1 for each in frequencies[:1])
        return self._confirmed or len(record.setting.regimes) == 1 or not record.setting.regime_assumed

    def _arithmetic_is_whole(self) -> bool:
        """Printed arithmetic may have lost a π, a root or a square on its way to us, and then it proves nothing."""
        value = self.outcome.value
        operands = [source.quantity for source in value.worked[0].sources()]
        in_decibels = value.dimension in (Dimension.POWER, Dimension.GAIN) and all(
            10 != q.number < 100 for q in operands
        )
        if value.role in (Role.SUM, Role.RATIO) or in_decibels:
            return True
        worked = [reading.term.value for reading in self.options if reading.way == "worked"]
        declared = [reading for reading in self.options if reading.way != "worked"]
        if any(abs(w / (r.term.value or 1) - 1) < 0.03 for r in declared if not r.assumed for w in worked):
            return True  # it gives what the declared figures give
        if declared and not self._explained:
            return False
        start = min((q.start for q in operands), default=value.quantity.start)
        text = value.quantity.source.string[max(start - 8, 0) : value.quantity.start]
        circle, root = re.search(r"π|3\.14|(?i:pi)", text), re.search("√|sqrt", text)
        if value.role is Role.DENSITY:
            return bool(circle) and "^2" in text
        return bool(root and (circle or value.role is not Role.SAFE_DISTANCE))
