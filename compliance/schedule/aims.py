"""What each measurement of a screened test is to find out, and which earlier one it starts from."""

import math
from functools import cached_property

from compliance.assessment.assess import Assessment
from compliance.assessment.needs import Need, by_source
from compliance.assessment.outcome import Outcome
from compliance.facts.job import Aim, Job
from compliance.facts.plan import Plan
from compliance.history.steering import band_and_mode
from compliance.rules.channels import channels_of
from compliance.rules.exposures import DETECTION_LIMIT_W_PER_KG
from compliance.rules.scaling import scaling_of

# Under this share of its band's highest, a bound is too small to decide a sum, however loose.
_HARMLESS_SHARE = 0.4
# How unlike a lender may be: the logarithm of the ratio of frequencies, and what counts as much.
_FURTHEST, _OTHER_GAP, _ONLY_SCREENED, _OTHER_SOURCE = 0.35, 0.1, 0.05, 0.05
_LOOSEST = 1.35
# No bound gets under a value that is this close.
_TIED_SHARE, _NARROW_PERCENT = 0.98, 4.0


class _Sources(dict[Need, list[Need]]):
    """Each need's source, found for a band when one of its needs is first asked about."""

    def __init__(self, assessment: Assessment, plan: Plan) -> None:
        self._needs, self._plan = assessment.needs_by_band, plan

    def __missing__(self, need: Need) -> list[Need]:
        sources = by_source(self._needs[need.cell.band], self._plan).values()
        found = {each: source for source in sources for each in source}
        self.update(found)
        return found[need]


class Aims:
    def __init__(self, assessment: Assessment, plan: Plan) -> None:
        self._assessment, self._plan = assessment, plan
        self._sources = _Sources(assessment, plan)

    def waits(self, need: Need) -> bool:
        """Whether others of its band come first, since they may raise the bar: those not yet seen, and the highest."""
        if not need.seen:
            return False
        source = self._sources[need]
        if any(each.owed and not each.seen for each in source):
            return True
        leader = max(source, key=lambda each: each.bar)
        return need.outcome is None and leader is not need and leader.owed

    def job_for(self, need: Need, job: Job, with_shape: bool) -> Job:
        aim = self._aim_of(need, job)
        # One that may go on in full needs a close bound, which no loose shape gives.
        lender = self._lender_for(job, _LOOSEST if not aim.or_in_full or not need.seen else 1) if with_shape else None
        aim = lender.result.lent_to(aim) if lender else aim
        changes = {"aim": aim, "reference_mm": lender.result.hot_spot_mm if lender else job.reference_mm}
        screens = aim.under or not aim.or_in_full
        return job.model_copy(update=changes | ({"purpose": "screen", "strategy": "screen"} if screens else {}))

    def _aim_of(self, need: Need, job: Job) -> Aim:
        others = [each for each in self._sources[need] if each is not need]
        highest = max((each.bar for each in others), default=0)
        bar = highest if need.needed_under is None else min(need.needed_under, highest)
        # A bound that failed twice is not tried for again.
        leads = need.seen and need.sar_10g >= bar and not any(each.outcome and each.bar >= bar for each in others)
        if need.outcome or self._times_screened(need) > 1 or leads or need.needed_under == 0:
            return Aim(or_in_full=True)
        bars = [bar]
        if need.at_centre and not need.seen and channels_of(self._plan.band(need.cell.band)).further_mhz:
            family = (each for each in others if each.at_centre and each.seen and each.cell.family == need.cell.family)
            bars.append(max((each.lower_10g for each in family), default=0))
            bars.append(min(self._assessment.exposure_of(job.condition).further_from_w_per_kg, bar))
        factor = self._factor_of(job)
        under = sorted({max(each / factor, DETECTION_LIMIT_W_PER_KG) for each in bars if each})
        leader = max(others, key=lambda each: each.bar, default=None)
        centres_seen = all(each.seen for each in others if each.at_centre)
        # With no other left that could prove higher, there is nothing to gain by coming back to it.
        last = centres_seen and not self._could_be_topped(need, others)
        return Aim(
            under=tuple(under),
            close_above=_HARMLESS_SHARE * highest / factor if need.cell.band in self._summed and highest else None,
            or_in_full=bool(self._times_screened(need) or (last and leader and leader.outcome)),
            in_full_above=max(_TIED_SHARE * leader.sar_10g / factor if leader else 0, DETECTION_LIMIT_W_PER_KG)
            if last
            else None,
        )

    def _times_screened(self, need: Need) -> int:
        own = self._assessment.evidence.by_band.get(need.cell.band, ())
        return sum(outcome.job.purpose == "screen" and outcome.cell == need.cell for outcome in own)

    def _could_be_topped(self, need: Need, others: list[Need]) -> bool:
        """By a channel still unseen, in any position. A narrow band's differ too little for a bound to part them."""
        channels = channels_of(self._plan.band(need.cell.band))
        if need.at_centre:
            return bool(channels.further_mhz)
        unseen = (each for each in others if not each.seen)
        return channels.width_percent > _NARROW_PERCENT and any(each.cell.mode == need.cell.mode for each in unseen)

    @cached_property
    def _summed(self) -> set[str]:
        return {band for group in self._plan.together for band in group.bands}

    def _factor_of(self, job: Job) -> float:
        """From a measured bound to the one that is compared."""
        liquids, found = self._assessment.evidence.liquids, band_and_mode(self._plan, job.signal)
        verdict = liquids.verdict(liquids.opening(job.liquid), job.signal.frequency_mhz)
        assert found is not None
        liquid_factor = max(verdict.factor, verdict.other_factor) if verdict else 1
        return liquid_factor * scaling_of(*found, job.signal.frequency_mhz).factor

    def _lender_for(self, job: Job, loosest: float) -> Outcome | None:
        def unlikeness(outcome: Outcome) -> float:
            theirs, signal = outcome.job, job.signal
            if theirs.placement[:-1] != job.placement[:-1] or theirs.signal.transmit_antenna != signal.transmit_antenna:
                return math.inf
            if outcome.result.shape_looseness > loosest:
                return math.inf
            return (
                abs(math.log(theirs.signal.frequency_mhz / signal.frequency_mhz))
                + _OTHER_GAP * (theirs.gap_mm != job.gap_mm)
                + _ONLY_SCREENED * (not outcome.result.zooms)
                + _OTHER_SOURCE * (theirs.signal.band != signal.band)
            )

        shaped = (o for o in reversed(self._assessment.evidence.all) if o.result.shape and not o.owed_because)
        nearest = min(shaped, key=unlikeness, default=None)
        return nearest if nearest and unlikeness(nearest) <= _FURTHEST and not nearest.failed else None
