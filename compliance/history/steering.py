"""Whether a correction of something that steered the bench has spoilt a measurement."""

import math
from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from compliance.basics.arrays import lattice, length, spaced
from compliance.basics.errors import InputError
from compliance.dielectric.medium import skin_depth_mm
from compliance.facts.bands import Band, Mode
from compliance.facts.base import Pair, SectionName
from compliance.facts.bench import Bench, Shell
from compliance.facts.job import Area, Job, Signal
from compliance.facts.plan import Plan
from compliance.facts.records import Difference
from compliance.geometry.alignment import fit_alignment
from compliance.geometry.section import Section
from compliance.history.dependence import fact_name, role_of
from compliance.history.differences import differences
from compliance.history.index import History
from compliance.measurement.attempt import Measurement
from compliance.rules.placing import dipole_spacing_mm
from resources.text import tr

# 2(4)a.
_POSITIONING_MM = 0.2
# At 5 GHz even the permitted error of position would take 6 % off, and a known error that large is not kept.
_DEPTH_EFFECT = 0.02
# Of the 10 mm or more by which the area scan overhangs the handset.
_OUTLINE_MM = 2.0
_SHAPE_FACTS = ("shell.", "surface", "probe.sensor_offset_mm", "positioner.pivot_mm")
# These are judged where they are relied on: with the liquid check, and with the system check.
_JUDGED_ELSEWHERE = ("analyser.", "dipoles")


def spoiling_corrections(history: History, measurement: Measurement, plan: Plan | None) -> list[str]:
    """The names of the facts that it was made by, and that have proved wrong by more than their tolerance."""
    steered, job = history.bench_as_entered(measurement), measurement.job
    found = list(_steering_differences(steered, measurement.bench)) if steered is not measurement.bench else []
    if history.surface_corrected(measurement):
        found.append(Difference(fact="surface", keys=(job.section,), old=None, new=None))
    of_shape = [each for each in found if each.fact.startswith(_SHAPE_FACTS) and _concerns(each, job)]
    spoiling = [each for each in found if not each.fact.startswith(_SHAPE_FACTS) and _concerns(each, job)]
    if of_shape and not _sensor_was_in_place(history, measurement, steered):
        spoiling += of_shape
    names = [fact_name(each.fact.removesuffix(".machine_mm"), [k.split()[0] for k in each.keys]) for each in spoiling]
    return list(dict.fromkeys([*names, *_of_dipole(measurement, steered), *(_of_plan(job, plan) if plan else ())]))


def signal_of(band: Band, mode: Mode, frequency_mhz: float) -> Signal:
    return Signal(
        band=band.name,
        mode=mode.name,
        frequency_mhz=frequency_mhz,
        band_number=band.number,
        channel_width_mhz=band.channel_width_mhz,
        duty_factor=mode.duty,
        frame_ms=mode.frame_ms,
        power_dbm=mode.power_dbm,
        system=mode.system,
        transmit_antenna=mode.transmit_antenna,
    )


def band_and_mode(plan: Plan, signal: Signal) -> tuple[Band, Mode] | None:
    band = plan.bands_by_name.get(signal.band)
    return next(((band, mode) for mode in band.modes if mode.name == signal.mode), None) if band else None


def in_plan(job: Job, plan: Plan) -> bool:
    """Whether the handset, as the plan now describes it, can send this signal in this condition."""
    found, condition = band_and_mode(plan, job.signal), job.condition
    if found is None or condition is None:
        return False
    in_band = found[0].low_mhz <= job.signal.frequency_mhz <= found[0].high_mhz
    in_use = condition.state in plan.device.states and condition.antenna in plan.antennas
    exposure = plan.exposure(condition.exposure)
    if exposure is None or (exposure.kind == "head") == (condition.side == "flat"):
        return False
    return (
        in_band and in_use and found[1].is_sent_in(exposure.name) and condition.position not in exposure.faces_left_out
    )


def _of_dipole(measurement: Measurement, steered: Bench) -> Iterator[str]:
    """Format 1 did not record the spacing, and is taken to have kept the usual one."""
    job, bench = measurement.job, measurement.bench
    for dipole in bench.dipoles if job.purpose == "system_check" and steered is not bench else ():
        spacing_mm = job.gap_mm or dipole_spacing_mm(dipole.model_copy(update={"spacing_mm": None}), steered.practice)
        if dipole.frequency_mhz == job.signal.frequency_mhz and dipole_spacing_mm(dipole, bench.practice) != spacing_mm:
            yield fact_name("dipoles.spacing_mm", [f"{dipole.frequency_mhz:g}"])


def _of_plan(job: Job, plan: Plan) -> Iterator[str]:
    if (found := band_and_mode(plan, job.signal)) is None:
        return
    if signal_of(*found, job.signal.frequency_mhz) != job.signal:
        yield fact_name("bands.modes", [job.signal.band, job.signal.mode])
    if job.condition is None:
        return
    outline = Area.of_device(plan.device, job.condition.position)
    if job.outline is not None and not job.outline.grown(_OUTLINE_MM).holds(outline):
        yield tr("Size (mm)")
    if (exposure := plan.exposure(job.condition.exposure)) and exposure.gap_mm != job.gap_mm:
        yield fact_name("exposures.gap_mm", [exposure.name])


@lru_cache(maxsize=16)
def _steering_differences(steered: Bench, true: Bench) -> tuple[Difference, ...]:
    steering = (each for each in differences(steered, true) if role_of(each.fact) == "steering")
    return tuple(each for each in steering if not each.fact.startswith(_JUDGED_ELSEWHERE))


def _concerns(difference: Difference, job: Job) -> bool:
    if difference.fact.startswith("shell.alignment"):
        return difference.keys[0].split()[0] == job.section
    if difference.fact in ("shell.flat_size_mm", "shell.flat_shape"):
        return job.section == "flat"
    if difference.fact == "readout.mains_hz":
        return job.signal.frame_ms is not None
    return True


def _sensor_was_in_place(history: History, measurement: Measurement, steered: Bench) -> bool:
    true, job = measurement.bench, measurement.job
    if steered.probe is None or true.probe is None:
        return False
    sections = history.section_of(measurement), history.true_section_of(measurement)
    shift_mm, depth_mm = _shell_shift_mm(steered.shell, true.shell, *sections, job.section, job.area)
    offset_error_mm = abs(steered.probe.sensor_offset_mm - true.probe.sensor_offset_mm)
    shift_mm, depth_mm = shift_mm + offset_error_mm, depth_mm + offset_error_mm
    if steered.positioner.axes == 5:
        tilt = math.radians(steered.positioner.steepest_tilt_deg)
        pivot_error_mm = abs(steered.positioner.pivot_mm - true.positioner.pivot_mm)
        shift_mm += pivot_error_mm * 2 * math.sin(tilt / 2)
        depth_mm += pivot_error_mm * (1 - math.cos(tilt))
    decay_mm = skin_depth_mm(job.dielectric, job.signal.frequency_mhz) / 2
    return round(shift_mm, 3) <= _POSITIONING_MM and depth_mm / decay_mm <= _DEPTH_EFFECT


@lru_cache(maxsize=256)
def _shell_shift_mm(
    believed: Shell, true: Shell, believed_section: Section, true_section: Section, name: SectionName, area: Area
) -> Pair:
    """The most by which the shell under this area lay elsewhere than was believed: in any direction, and in depth."""
    try:
        believed_frame, true_frame = (fit_alignment(shell, name).frame for shell in (believed, true))
    except InputError:
        return math.inf, math.inf
    places_mm = lattice(spaced(*area.x_mm, 10), spaced(*area.y_mm, 10)).reshape(-1, 2)
    aimed_mm = believed_section.surface.locate(places_mm[believed_section.scannable(places_mm)])[0]
    reached_mm = true_frame.to_inner(believed_frame.to_outer(aimed_mm))
    if not len(reached_mm):
        return math.inf, math.inf
    depths_mm = true_section.surface.foot(reached_mm)[1]
    depth_mm = float(np.abs(depths_mm).max())
    return max(float(length(reached_mm - aimed_mm).max()), depth_mm), depth_mm
