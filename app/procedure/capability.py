"""Which parts of a plan a bench can validly measure, known before anything moves or is poured."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from app.procedure.peak_reach import PeakReach, peak_reach
from app.procedure.rig import Rig
from compliance.assessment.bench_findings import tip_finding
from compliance.assessment.matrix import band_frequencies, centre_cells, dipole_for
from compliance.basics.arrays import Mask
from compliance.basics.errors import InputError
from compliance.facts.bands import Band
from compliance.facts.job import Job
from compliance.facts.names import section_name
from compliance.facts.plan import Plan
from compliance.measurement.scan import Setting
from compliance.motion.grids import first_layer_limit_mm
from compliance.review.warnings import DEPTH_MATTERS_MHZ
from compliance.rules.channels import channels_of
from compliance.rules.editions import Edition, edition_named
from compliance.rules.exposures import exposures_of
from compliance.rules.liquid import target
from compliance.schedule.jobs import device_job, system_check_job
from resources.text import tr

# "partly": it depends on where the peak lies. "caution": valid, but less accurate than it could be.
Answer = Literal["no", "partly", "caution", "yes"]
_WORST_FIRST: tuple[Answer, ...] = ("no", "partly", "caution", "yes")


@dataclass(frozen=True)
class Hindrance:
    answer: Answer
    cause: str
    cure: str


@dataclass(frozen=True, eq=False)
class Part:
    """One band in one place: a section of the phantom, or under the dipole of its system check."""

    band: str
    place: str
    hindrances: tuple[Hindrance, ...]
    # At the frequency that fares worst; None where something else leaves it unknown.
    job: Job | None = None
    reach: PeakReach | None = None

    @property
    def answer(self) -> Answer:
        return worst_answer([each.answer for each in self.hindrances])


def worst_answer(answers: Sequence[Answer]) -> Answer:
    return min(answers, key=_WORST_FIRST.index, default="yes")


def answer_name(answer: Answer) -> str:
    return {"no": tr("No"), "partly": tr("Partly"), "caution": tr("Yes, with a caution"), "yes": tr("Yes")}[answer]


def capability_of(rig: Rig, plan: Plan) -> list[Part]:
    """Positions and modes that share a section and an area share a part. Nothing is connected."""
    edition, parts = edition_named(plan.edition), []
    practice = rig.bench.practice
    cells = centre_cells(plan, exposures_of(plan, practice), list(plan.device.states[:1]))
    jobs = (device_job(plan, practice, cell) for cell in cells)
    distinct = {(job.signal.band, job.section, job.area): job for job in jobs}.values()
    for band in plan.bands:
        for job in (job for job in distinct if job.signal.band == band.name):
            at_each = [_tuned(job, frequency_mhz) for frequency_mhz in sorted(channels_of(band).all_mhz)]
            parts.append(_part(rig, edition, band, section_name(job.section), at_each))
        if dipole := dipole_for(band, rig.bench):
            parts.append(
                _part(rig, edition, band, tr("System check"), [system_check_job(band.liquid, dipole, practice)])
            )
        else:
            parts.append(Part(band.name, tr("System check"), (_no_dipole(rig),)))
    return parts


def headline(parts: Sequence[Part]) -> str:
    bands = list(dict.fromkeys(part.band for part in parts))
    answers = {band: worst_answer([part.answer for part in parts if part.band == band]) for band in bands}

    def named(answer: Answer) -> str:
        return ", ".join(band for band in bands if answers[band] == answer)

    sentences = []
    if named("no"):
        sentences.append(tr("This bench cannot validly measure: {bands}.", bands=named("no")))
    if named("partly"):
        sentences.append(
            tr("This bench may fail a check, depending on the peak's place, in: {bands}.", bands=named("partly"))
        )
    if not sentences:
        sentences.append(tr("This bench can validly measure every band of the plan."))
    if named("caution"):
        sentences.append(tr("There is a caution for: {bands}.", bands=named("caution")))
    return " ".join(sentences)


def explanations(parts: Sequence[Part]) -> list[str]:
    """Each hindrance once, the worst first, with the bands and places that it holds for."""
    places: dict[Hindrance, dict[str, list[str]]] = {}
    for part in parts:
        for each in part.hindrances:
            places.setdefault(each, {}).setdefault(part.band, []).append(part.place)
    lines = []
    for each in sorted(places, key=lambda each: _WORST_FIRST.index(each.answer)):
        bands: dict[str, list[str]] = {}
        for band, own in places[each].items():
            bands.setdefault(", ".join(own), []).append(band)
        where = "; ".join(f"{', '.join(names)} ({own})" for own, names in bands.items())
        lines.append(f"{answer_name(each.answer)}: {where}. {each.cause} {each.cure}")
    return lines


def _tuned(job: Job, frequency_mhz: float) -> Job:
    signal = job.signal.model_copy(update={"frequency_mhz": frequency_mhz})
    return job.model_copy(update={"signal": signal, "dielectric": target(frequency_mhz)})


def _part(rig: Rig, edition: Edition, band: Band, place: str, jobs: list[Job]) -> Part:
    """`jobs` rise in frequency, and so in what they ask of the probe."""
    found: list[Hindrance] = []
    try:
        found += _of_the_factors(rig, band)
        settings = [Setting(job, rig.sections[job.section], rig.probe, rig.bench.practice) for job in jobs]
        found += _of_the_tip(rig, edition, settings[-1])
        strictest = {setting.rule: setting for setting in settings}.values()
        setting, reach = min(
            ((setting, peak_reach(rig, setting)) for setting in strictest),
            key=lambda each: (not len(each[1].beyond_travel_mm) + len(each[1].obstructed_mm), each[1].sound.sum()),
        )
    except InputError as error:
        found.append(Hindrance("no", str(error), tr("Put it right on the Bench page, or in the bench file.")))
        return Part(band.name, place, tuple(found))
    found += _of_the_reach(rig, setting, reach)
    if jobs[-1].signal.frequency_mhz > DEPTH_MATTERS_MHZ and not rig.bench.positioner.can_touch:
        cause = tr("With no contact sensor, depths count from the alignment. Above 3 GHz, a small error matters much.")
        found.append(Hindrance("caution", cause, tr("Fit a contact sensor, or align the shell when it is filled.")))
    return Part(band.name, place, tuple(found), setting.job, reach)


def _no_dipole(rig: Rig) -> Hindrance:
    share = rig.bench.practice.dipole_offset_percent
    cause = tr("No dipole lies within {share:g} % of the band's centre.", share=share)
    return Hindrance("no", cause, tr("Enter one under Dipoles on the Bench page."))


def _of_the_factors(rig: Rig, band: Band) -> Iterator[Hindrance]:
    if missing := [f"{f:g}" for f in band_frequencies(band, rig.bench) if rig.probe.conversion_at(f) is None]:
        yield Hindrance(
            "no",
            tr("The mounted probe has no ConvF for {frequencies} MHz.", frequencies=", ".join(missing)),
            tr("Have a probe ready that covers them: a test can use several."),
        )


def _of_the_tip(rig: Rig, edition: Edition, setting: Setting) -> Iterator[Hindrance]:
    frequency_mhz, liquid = setting.job.signal.frequency_mhz, setting.job.dielectric
    if rule := edition.rules.get("probe_tip"):
        tip = tip_finding(rig.bench, rule, frequency_mhz, liquid)
        if not tip.passed:
            cause = tr("The probe's tip is too wide: {value} (needed: {limit}).", value=tip.value, limit=tip.limit)
            yield Hindrance("no", cause, tr("Use a probe with a thinner tip."))
    if setting.first_layer_mm > (limit_mm := first_layer_limit_mm(setting.rule, liquid, frequency_mhz)):
        cause = tr(
            "The sensor cannot come nearer to the shell than {depth:.2f} mm, and the first layer must be within "
            "{limit:.2f} mm.",
            depth=setting.first_layer_mm,
            limit=limit_mm,
        )
        yield Hindrance("no", cause, tr("Use a probe whose sensor is nearer to its tip."))


def _of_the_reach(rig: Rig, setting: Setting, reach: PeakReach) -> Iterator[Hindrance]:
    answer: Answer = "partly" if reach.sound.any() else "no"

    def percent(faulty: Mask) -> int:
        return math.ceil(100 * int(faulty.sum()) / len(faulty))

    if not len(reach.peaks_mm):
        yield Hindrance("no", tr("No zoom scan fits on the floor of this section."), tr("Use a larger phantom."))
    if reach.too_steep.any():
        cause = tr(
            "The probe would be over {angle:g}° from the shell's normal for a peak in {share} % of the area.",
            angle=setting.rule.probe_angle_deg,
            share=percent(reach.too_steep),
        )
        yield Hindrance(answer, cause, _cure_for_the_angle(rig, reach.slope_deg - setting.rule.probe_angle_deg))
    move = tr("Move the phantom further into the travel, and align it again.")
    if count := len(reach.beyond_travel_mm):
        yield Hindrance("no", tr("Points of the area scan beyond the travel: {count}.", count=count), move)
    elif reach.beyond_travel.any():
        cause = tr(
            "The zoom scan would leave the travel for a peak in {share} % of the area.",
            share=percent(reach.beyond_travel),
        )
        yield Hindrance(answer, cause, move)
    slimmer = tr("Use a slimmer probe, or a positioner that tilts it further.")
    if count := len(reach.obstructed_mm):
        yield Hindrance(
            "no", tr("Points of the area scan where the shell is in the way: {count}.", count=count), slimmer
        )
    elif reach.obstructed.any():
        cause = tr(
            "The shell would be in the zoom scan's way for a peak in {share} % of the area.",
            share=percent(reach.obstructed),
        )
        yield Hindrance(answer, cause, slimmer)


def _cure_for_the_angle(rig: Rig, tilt_deg: float) -> str:
    positioner, needed_deg = rig.bench.positioner, math.ceil(tilt_deg)
    if positioner.axes == 3:
        return tr("Three axes cannot tilt it: use five, with a tilt of {tilt}° or more.", tilt=needed_deg)
    if positioner.steepest_tilt_deg < tilt_deg:
        most_deg = positioner.steepest_tilt_deg
        return tr("It needs a tilt of {tilt}°, and this positioner gives {most:g}°.", tilt=needed_deg, most=most_deg)
    return tr("The wall leaves no room to tilt it: use a slimmer probe.")
