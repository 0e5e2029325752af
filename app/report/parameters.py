"""What stands above a measurement's plot: all that it was made with, and what it found."""

from collections.abc import Iterator, Mapping
from itertools import zip_longest

from app.report.blocks import Block, shown
from compliance.assessment.assess import Assessment
from compliance.assessment.catalogue import CATALOGUE
from compliance.assessment.outcome import Outcome
from compliance.facts import records
from compliance.facts.bench import Dipole
from compliance.facts.names import dielectric_text, section_name
from compliance.history.differences import value_text
from compliance.history.index import last_before
from compliance.review.description import scaling_text
from compliance.rules.exposures import sar_text, upper_text
from resources.text import tr

_Rows = Iterator[tuple[str, str]]


def parameters(outcome: Outcome, assessment: Assessment, numbers: Mapping[int, str]) -> Block:
    """The circumstances on the left, the findings on the right."""
    found = {"system_check": _of_system_check, "ambient": _of_noise}.get(outcome.job.purpose, _of_device)
    sides = _circumstances(outcome, assessment, numbers), found(outcome, assessment)
    rows = [(*left, *right) for left, right in zip_longest(*sides, fillvalue=("", ""))]
    return Block("pairs", rows=rows, widths_percent=(13, 38, 16, 33), with_next=True)


def remarks(outcome: Outcome, numbers: Mapping[int, str]) -> str:
    """Whatever keeps it from being a plain valid measurement."""
    said = []
    if outcome.superseded and outcome.successor is not None:
        successor = numbers[outcome.successor.number]
        said.append(tr("Superseded by No. {number}: {reason}", number=successor, reason=outcome.owed_because))
    elif outcome.owed_because:
        said.append(tr("No longer counts: {reason}", reason=outcome.owed_because))
    failed = [(tr(CATALOGUE[key].title), each) for key, each in outcome.findings.items() if each.passed is False]
    said += [f"{tr('Fail')}: {title}, {finding.value} ({finding.limit})" for title, finding in failed]
    return "\n".join(said)


def dipole_of(outcome: Outcome) -> Dipole | None:
    frequency_mhz = outcome.job.signal.frequency_mhz
    return next((each for each in outcome.measurement.bench.dipoles if each.frequency_mhz == frequency_mhz), None)


def _circumstances(outcome: Outcome, assessment: Assessment, numbers: Mapping[int, str]) -> _Rows:
    history, job, result, probe = assessment.history, outcome.job, outcome.result, outcome.measurement.bench.probe
    record = tr("record {number}", number=outcome.number)
    yield tr("Time"), f"{history.minute(outcome.measurement.started_s)} ({record})"
    signal = f"{job.signal.frequency_mhz:g} MHz, " + tr("duty {duty:g}", duty=job.signal.duty_factor)
    if job.purpose != "ambient":
        yield tr("Signal"), signal
    check = outcome.rests_on.get("system_check")
    vouched = f"; {tr('System check')} {numbers[check]}" if check in numbers and check else ""
    yield tr("Section"), section_name(job.section) + vouched
    yield tr("Liquid"), ": ".join(filter(None, [job.liquid, dielectric_text(job.dielectric)]))
    room = last_before(history.all(records.RoomRecorded), outcome.number)
    temperatures = tr("liquid {low:.1f} – {high:.1f} °C", low=result.temperatures_c[0], high=result.temperatures_c[1])
    in_room = [tr("room {temperature:g} °C", temperature=room.record.room.temperature_c)] if room else []
    yield tr("Temperature"), "; ".join([temperatures, *in_room])
    if probe is not None:
        conversion = probe.conversion_at(job.signal.frequency_mhz)
        factors = value_text(list(conversion.conv_f)) if conversion else "–"
        yield tr("Probe"), f"{probe.serial or shown(probe.model)}; ConvF {factors}"
    if job.purpose not in ("ambient", "volume"):
        size = " × ".join(f"{high - low:.0f}" for low, high in (job.area.x_mm, job.area.y_mm))
        yield tr("Planned area"), tr("{size} mm; {count} points in all", size=size, count=result.points)
    if zoom := max(result.zooms, key=lambda each: each.sar_10g, default=None):
        grid = tr(
            "{step:.1f} mm steps; {layers} layers, {first:.1f} – {last:.1f} mm",
            step=zoom.step_mm,
            layers=len(zoom.depths_mm),
            first=min(zoom.depths_mm, default=0),
            last=max(zoom.depths_mm, default=0),
        )
        yield tr("Zoom grid"), grid


def _of_device(outcome: Outcome, assessment: Assessment) -> _Rows:
    result, scaling = outcome.result, outcome.scaling
    limit = assessment.exposure_of(outcome.job.condition).limit_w_per_kg
    screened = outcome.job.strategy == "screen"
    yield tr("10 g estimate") if screened else tr("10 g measured"), f"{sar_text(result.sar_10g, limit)} W/kg"
    yield tr("Liquid correction"), f"× {outcome.liquid_factor:.4f}"
    yield tr("Scaling"), f"× {scaling.factor:.3f} ({scaling_text(scaling)})" if scaling.stated else tr("not scaled")
    if screened:
        yield tr("10 g bound"), tr("no bound") if outcome.upper_10g is None else f"{upper_text(outcome.upper_10g)} W/kg"
    else:
        against = f" ({tr('limit {limit:g} W/kg', limit=limit)})" * (assessment.plan is not None)
        title = tr("10 g scaled") if scaling.stated else tr("10 g corrected")
        yield title, f"{sar_text(outcome.sar_10g, limit)} W/kg{against}"
    yield from _of_scan(outcome)


def _of_system_check(outcome: Outcome, assessment: Assessment) -> _Rows:
    dipole, power_w, finding = dipole_of(outcome), outcome.measurement.forward_power_w, outcome.findings["system_check"]
    spacing = tr("spacing {spacing:g} mm", spacing=outcome.job.gap_mm) if outcome.job.gap_mm else ""
    yield tr("Dipole"), shown("; ".join(filter(None, [dipole.serial if dipole else "", spacing])))
    yield tr("Forward power"), f"{power_w * 1000:.1f} mW" if power_w else "–"
    yield tr("10 g corrected"), f"{sar_text(outcome.sar_10g)} W/kg"
    target = f" ({tr('Target')} {dipole.sar_10g_per_w:g})" if dipole else ""
    yield tr("At 1 W"), f"{outcome.sar_10g / power_w:.2f} W/kg{target}" if power_w else "–"
    yield tr("Deviation"), f"{finding.value} ({finding.limit})"
    yield from list(_of_scan(outcome))[:3]


def _of_noise(outcome: Outcome, assessment: Assessment) -> _Rows:
    finding = outcome.findings["ambient_noise"]
    yield tr("10 g measured"), f"{finding.value} ({finding.limit})"


def _of_scan(outcome: Outcome) -> _Rows:
    result = outcome.result
    zoom = max(result.zooms, key=lambda each: each.sar_10g, default=None)
    if zoom is not None:
        yield tr("1 g measured"), f"{sar_text(max(each.sar_1g for each in result.zooms))} W/kg"
        yield tr("Peak at the shell"), f"{sar_text(max(each.peak_sar for each in result.zooms))} W/kg"
    yield tr("Power drift"), "–" if result.drift_percent is None else f"{result.drift_percent:+z.2f} %"
    if zoom is not None and result.field_found:
        yield tr("Layer 2 over layer 1"), f"{zoom.second_layer_ratio * 100:.0f} %"
