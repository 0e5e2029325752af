"""The job of each kind of measurement, within a test or on its own."""

from compliance.assessment.assess import Assessment
from compliance.assessment.combinations import Combination
from compliance.assessment.matrix import Cell, frequencies_of
from compliance.basics.arrays import floats
from compliance.facts.base import Position, SectionName, StrategyName
from compliance.facts.bench import Bench, Dipole
from compliance.facts.job import Aim, Area, Condition, Dielectric, Job, Signal
from compliance.facts.plan import Plan
from compliance.facts.practice import Practice
from compliance.history.steering import signal_of
from compliance.multiband.volume_scan import volume_grid
from compliance.rules.liquid import target
from compliance.rules.placing import dipole_spacing_mm

# At the head, the area scan overhangs the handset by this much.
AREA_MARGIN_MM = 10.0
_USUAL_HANDSET = Area.of_handset(length_mm=150, width_mm=72)
_DIPOLE_AREA = Area(x_mm=(-20, 20), y_mm=(-30, 30))
# Between the ear and the cheek, where handsets peak.
_AMBIENT_PLACE_MM = (0.0, -30.0)


def single_job(frequency_mhz: float, section: SectionName, position: Position, strategy: StrategyName = "full") -> Job:
    """A handset of the usual size, in liquid that is on target."""
    return Job(
        purpose="single",
        section=section,
        signal=Signal(frequency_mhz=frequency_mhz),
        condition=None if section == "flat" else Condition(side=section, position=position),
        dielectric=target(frequency_mhz),
        area=_USUAL_HANDSET.grown(AREA_MARGIN_MM),
        outline=_USUAL_HANDSET,
        strategy=strategy,
        aim=Aim(for_the_value=True, or_in_full=True) if strategy == "screen" else None,
    )


def fixed_area_job(frequency_mhz: float, area: Area, strategy: StrategyName = "full") -> Job:
    """All of `area` under the flat phantom, and no more."""
    centre_mm = (sum(area.x_mm) / 2, sum(area.y_mm) / 2)
    changes = {"area": area, "outline": None, "area_may_grow": False, "reference_mm": centre_mm}
    return single_job(frequency_mhz, "flat", "cheek", strategy).model_copy(update=changes)


def device_job(plan: Plan, practice: Practice, cell: Cell) -> Job:
    """Jobs are made for a liquid on target; the schedule puts in the values that were measured."""
    outline, exposure = Area.of_device(plan.device, cell.condition.position), plan.exposure(cell.condition.exposure)
    assert exposure is not None
    band = plan.band(cell.band)
    signal = signal_of(band, next(mode for mode in band.modes if mode.name == cell.mode), cell.frequency_mhz)
    return Job(
        purpose="device",
        section=cell.condition.side,
        signal=signal,
        condition=cell.condition,
        gap_mm=exposure.gap_mm,
        liquid=band.liquid,
        dielectric=target(cell.frequency_mhz),
        area=outline.grown(AREA_MARGIN_MM if exposure.kind == "head" else practice.flat_margin_mm),
        outline=outline,
    )


def system_check_job(liquid: str, dipole: Dipole, practice: Practice) -> Job:
    return Job(
        purpose="system_check",
        section="flat",
        signal=Signal(frequency_mhz=dipole.frequency_mhz),
        gap_mm=dipole_spacing_mm(dipole, practice),
        liquid=liquid,
        dielectric=target(dipole.frequency_mhz),
        area=_DIPOLE_AREA,
    )


def ambient_job(plan: Plan, section: SectionName, bench: Bench) -> Job:
    """Noise has no known frequency, so it is read at the test frequency and conductivity that make most of it."""

    def sar_per_volt(frequency_mhz: float) -> float:
        conversion = bench.probe.conversion_at(frequency_mhz) if bench.probe else None
        return target(frequency_mhz).conductivity_s_per_m / min(conversion.conv_f) if conversion else 0

    frequency_mhz = max(frequencies_of(plan, bench), key=sar_per_volt)
    usual = target(frequency_mhz)
    return Job(
        purpose="ambient",
        section=section,
        signal=Signal(frequency_mhz=frequency_mhz),
        dielectric=Dielectric(permittivity=usual.permittivity, conductivity_s_per_m=usual.conductivity_s_per_m * 1.1),
        area=_DIPOLE_AREA if section == "flat" else Area.of_device(plan.device, "cheek"),
        reference_mm=(0, 0) if section == "flat" else _AMBIENT_PLACE_MM,
    )


def volume_job(assessment: Assessment, combination: Combination, band: str) -> Job:
    """The box holds the bands' peaks, and wherever earlier volume scans of this condition found theirs."""
    entry = combination.volumes_owed.get(band) or combination.entries[band]
    setting = assessment.history.setting_of(entry.measurement)
    earlier = [
        o for o in assessment.evidence.all if o.job.purpose == "volume" and o.job.condition == combination.condition
    ]
    repeated = [outcome for outcome in earlier if outcome.repeat]
    held_mm = floats([*combination.peaks_mm, *(zoom.face_mm for outcome in repeated for zoom in outcome.result.zooms)])
    # A repeat gets more room each time, in case a cube was at the edge.
    tries = sum(outcome.job.signal.band == band for outcome in repeated)
    grid = volume_grid(setting.section, held_mm, entry.job.signal.frequency_mhz, setting.first_layer_mm, tries)
    assert assessment.plan is not None
    changes = {"volume": grid, "reference_mm": entry.result.hot_spot_mm, "liquid": assessment.plan.band(band).liquid}
    return entry.job.model_copy(update={"purpose": "volume", **changes})
