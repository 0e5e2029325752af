"""The conditions that the next measurements would be made under."""

import math
from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from compliance.assessment.bench_findings import bench_findings, calibration_finding, certificate_days
from compliance.assessment.evidence import Evidence
from compliance.assessment.liquid_log import LiquidLog, measured_s
from compliance.assessment.matrix import band_frequencies, dipole_for, frequencies_of, probe_covers
from compliance.assessment.outcome import Outcome
from compliance.assessment.room_findings import room_findings
from compliance.assessment.system_checks import is_of_this_bench
from compliance.assessment.tally import Tallies, added_up, of_findings, of_outcome
from compliance.facts import records
from compliance.facts.bands import Band
from compliance.facts.base import SectionName
from compliance.facts.bench import Bench
from compliance.history.index import History
from compliance.rules.editions import Edition
from compliance.rules.limits import Finding, worst
from resources.text import tr


class Prospects:
    """It keeps what no measurement can change, so it serves only evidence that has gone on from the first."""

    def __init__(self, edition: Edition) -> None:
        self._edition = edition
        self._of_bands: dict[tuple[object, ...], tuple[dict[str, Finding], list[float]]] = {}
        self._of_liquids: dict[str, Tallies] = {}
        self._latest: tuple[object, Tallies] = None, {}

    def of(self, history: History, evidence: Evidence, sections: list[SectionName], owed: list[str]) -> Tallies:
        days = certificate_days(history, math.inf, history.log[-1].time_s)
        begun = any(evidence.standing("device")) or any(evidence.standing("screen"))
        grounds = set(owed), sections, days, begun, evidence.made_for("ambient"), evidence.made_for("system_check")
        latest = self._latest
        if latest[0] != grounds:
            parts = self._parts(history, evidence, sections, set(owed), days, begun)
            latest = self._latest = grounds, added_up(parts)
        return latest[1]

    def _parts(
        self,
        history: History,
        evidence: Evidence,
        sections: list[SectionName],
        owed: set[str],
        days: tuple[date, date],
        begun: bool,
    ) -> Iterator[Tallies]:
        plan, bench, room = history.plan, history.bench, history.latest(records.RoomRecorded)
        assert plan is not None
        assert bench is not None
        bands = [band for band in plan.bands if band.name in owed]
        within_reach = [band for band in bands if probe_covers(band, bench)]
        if within_reach or begun:
            # The other bands wait for another probe, which is no failure.
            for band in (band for band in bands if not probe_covers(band, bench)):
                lacking = calibration_finding(bench, days, band_frequencies(band, bench))
                yield of_findings({"probe_calibration": replace(lacking, passed=None)}, band.name)
            bands = within_reach
        if not bands:
            return
        yield of_findings(self._of_bench(bench, sections, bands, days), required_first=True)
        if room is not None:
            yield of_findings(room_findings(room.room, self._edition), required_first=True)
        if ambient := evidence.ambient():
            yield of_outcome(ambient)
        for liquid in dict.fromkeys(band.liquid for band in bands):
            if liquid not in self._of_liquids:
                frequencies_mhz = frequencies_of(plan, bench, liquid)
                self._of_liquids[liquid] = added_up(_of_liquid(evidence.liquids, liquid, frequencies_mhz))
            yield self._of_liquids[liquid]
        checks: dict[tuple[str, int], Outcome | None] = {}
        for band in bands:
            if (dipole := dipole_for(band, bench)) is None:
                missing = Finding(None, tr("no dipole target"), "")
                yield of_findings({"system_check": missing}, band.name, required_first=True)
                continue
            if (key := (band.liquid, id(dipole))) not in checks:
                check = evidence.system_check(band.liquid, dipole)
                holds = check and not check.lapse and is_of_this_bench(history, check, bench, bench)
                checks[key] = check if holds else None
            absent = {"system_check": Finding(None, tr("not measured"), "")}
            yield of_outcome(check) if (check := checks[key]) else of_findings(absent, band.name)

    def _of_bench(
        self, bench: Bench, sections: list[SectionName], bands: list[Band], days: tuple[date, date]
    ) -> dict[str, Finding]:
        own = []
        for band in bands:
            if (key := (band.name, *sections)) not in self._of_bands:
                frequencies_mhz = band_frequencies(band, bench)
                self._of_bands[key] = bench_findings(bench, self._edition, sections, frequencies_mhz), frequencies_mhz
            own.append(self._of_bands[key])
        # Only a band that the probe does not cover can lack a factor.
        lacking_mhz = {
            f for band, (_, each) in zip(bands, own, strict=True) if not probe_covers(band, bench) for f in each
        }
        findings = {name: worst([each[name] for each, _ in own]) for name in own[0][0]}
        return findings | {"probe_calibration": calibration_finding(bench, days, sorted(lacking_mhz))}


def _of_liquid(liquids: LiquidLog, liquid: str, frequencies_mhz: list[float]) -> Iterator[Tallies]:
    check = liquids.opening(liquid)
    for frequency_mhz in frequencies_mhz:
        if check and liquids.verdict(check, frequency_mhz):
            findings = liquids.check_findings(check, frequency_mhz, measured_s(check))
            yield of_findings(findings, f"{liquid}, {frequency_mhz:g} MHz")
        else:
            yield of_findings({"liquid_tolerance": Finding(None, tr("no liquid check"), "")}, liquid)
