"""The conditions that the next measurements would be made under."""

import math
from dataclasses import replace

from compliance.assessment.bench_findings import bench_findings, calibration_finding, certificate_days
from compliance.assessment.checks import CheckList
from compliance.assessment.evidence import Evidence
from compliance.assessment.liquid_log import LiquidLog, measured_s
from compliance.assessment.matrix import band_frequencies, dipole_for, frequencies_of, probe_covers
from compliance.assessment.room_findings import room_findings
from compliance.assessment.system_checks import is_of_this_bench
from compliance.facts import records
from compliance.facts.base import SectionName
from compliance.history.index import History
from compliance.rules.editions import Edition
from compliance.rules.limits import Finding
from resources.text import tr


def add_prospects(
    checks: CheckList,
    history: History,
    evidence: Evidence,
    edition: Edition,
    sections: list[SectionName],
    owed: list[str],
) -> None:
    plan, bench, room = history.plan, history.bench, history.latest(records.RoomRecorded)
    assert plan is not None
    assert bench is not None
    bands = [plan.band(name) for name in owed]
    within_reach = [band for band in bands if probe_covers(band, bench)]
    days = certificate_days(history, math.inf, history.log[-1].time_s)
    if within_reach or any(evidence.standing("device", "screen")):
        # The other bands wait for another probe, which is no failure.
        for band in (band for band in bands if band not in within_reach):
            lacking = calibration_finding(bench, days, band_frequencies(band, bench))
            checks.add({"probe_calibration": replace(lacking, passed=None)}, band.name)
        bands = within_reach
    if not bands:
        return
    frequencies_mhz = sorted({frequency_mhz for band in bands for frequency_mhz in band_frequencies(band, bench)})
    calibration = {"probe_calibration": calibration_finding(bench, days, frequencies_mhz)}
    checks.add(bench_findings(bench, edition, sections, frequencies_mhz) | calibration, required_first=True)
    if room is not None:
        checks.add(room_findings(room.room, edition), required_first=True)
    if ambient := evidence.ambient():
        checks.add_outcome(ambient)
    for liquid in dict.fromkeys(band.liquid for band in bands):
        _add_liquid(checks, evidence.liquids, liquid, frequencies_of(plan, bench, liquid))
    for band in bands:
        dipole = dipole_for(band, bench)
        check = evidence.system_check(band.liquid, dipole) if dipole else None
        if dipole is None:
            checks.add({"system_check": Finding(None, tr("no dipole target"), "")}, band.name, required_first=True)
        elif check and not check.lapse and is_of_this_bench(history, check, bench, bench):
            checks.add_outcome(check)
        else:
            checks.add({"system_check": Finding(None, tr("not measured"), "")}, band.name)


def _add_liquid(checks: CheckList, liquids: LiquidLog, liquid: str, frequencies_mhz: list[float]) -> None:
    check = liquids.opening(liquid)
    for frequency_mhz in frequencies_mhz:
        if check and liquids.verdict(check, frequency_mhz):
            findings = liquids.check_findings(check, frequency_mhz, measured_s(check))
            checks.add(findings, f"{liquid}, {frequency_mhz:g} MHz")
        else:
            checks.add({"liquid_tolerance": Finding(None, tr("no liquid check"), "")}, liquid)
