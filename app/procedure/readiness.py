"""What remains before a bench can make a valid test, whatever the plan."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Literal

import numpy as np

from compliance.assessment.bench_findings import alignment_finding, bench_findings
from compliance.assessment.catalogue import CATALOGUE
from compliance.basics.errors import InputError
from compliance.facts.base import SectionName
from compliance.facts.bench import ROLES, Bench
from compliance.facts.names import role_name, section_name
from compliance.geometry.alignment import fit_alignment, trusted_alignment
from compliance.rules.editions import Edition
from compliance.rules.limits import Finding
from compliance.rules.uncertainty import combine, with_allowances
from resources.text import tr

# "caution" keeps no test from being valid.
State = Literal["failed", "open", "caution", "done"]
# Where what a check judges is typed: the keys of the bench, with dots between.
BENCH_PLACES = {
    "probe_calibration": "probe.valid_until",
    "probe_lowest": "probe.lowest_w_per_kg",
    "probe_highest": "probe.highest_w_per_kg",
    "probe_tip": "probe.tip_diameter_mm",
    "probe_linearity": "probe.linearity_db",
    "alignment": "shell.alignment",
    "shell_permittivity": "shell.permittivity",
    "shell_loss": "shell.loss_tangent",
    "sam": "shell.declared_sam",
    "holder_permittivity": "holder.permittivity",
    "holder_loss": "holder.loss_tangent",
    "holder_tilt": "holder.tilt_error_deg",
    "positioning": "positioner.accuracy_mm",
    "reflections": "reflections_w_per_kg",
    "uncertainty": "budget",
}
# The rules are mildest here. Setup judges each band of a plan at its own frequencies.
_FREQUENCY_MHZ = 900.0
_STATES: dict[bool | None, State] = {True: "done", False: "failed", None: "open"}


@dataclass(frozen=True)
class Item:
    title: str
    state: State
    detail: str
    # As in `BENCH_PLACES`; or "connections"; or "shell.alignment." and a section.
    place: str

    @property
    def sentence(self) -> str:
        """A refused alignment names its section itself."""
        named = self.is_of_a_section and self.detail.startswith(section_name(self.place.rpartition(".")[2]))
        return self.detail if named else f"{self.title}: {self.detail}"

    @property
    def is_of_a_section(self) -> bool:
        return self.place.startswith("shell.alignment.")

    @property
    def remains(self) -> bool:
        return self.state in ("failed", "open")


def items_of(
    bench: Bench, edition: Edition, today: date, working: Mapping[str, bool], mesh_fault: str = ""
) -> list[Item]:
    """In the order of the work. `working` has the roles whose connection was tried."""
    findings = bench_findings(bench, edition, bench.shell.sections, [_FREQUENCY_MHZ])

    def judged(*keys: str) -> list[Item]:
        return [_judged(key, findings[key]) for key in keys if key in findings]

    return [
        *_of_instruments(bench, working),
        _of_certificate(bench, today),
        *(judged("probe_lowest", "probe_highest", "probe_tip", "probe_linearity") if bench.probe else ()),
        *_of_mesh(bench, mesh_fault),
        *(_of_alignment(bench, name, edition) for name in bench.shell.sections),
        _of_dipoles(bench),
        *judged("shell_permittivity", "shell_loss", *(["sam"] if bench.shell.mesh else [])),
        *judged("holder_permittivity", "holder_loss", "holder_tilt", "positioning", "reflections"),
        *_of_papers(bench, today),
        _of_budget(bench, edition),
    ]


def _judged(key: str, finding: Finding) -> Item:
    detail = tr("{value} (needed: {limit})", value=finding.value, limit=finding.limit)
    state = "open" if key == "sam" and not finding.passed else _STATES[finding.passed]
    return Item(tr(CATALOGUE[key].title), state, detail, BENCH_PLACES[key])


def _of_instruments(bench: Bench, working: Mapping[str, bool]) -> Iterator[Item]:
    def named(roles: list[str]) -> str:
        return ", ".join(map(role_name, roles))

    if simulated := [role for role in ROLES if bench.drivers[role] == "simulated"]:
        detail = tr("Simulated: {roles}. Every result is marked as simulated.", roles=named(simulated))
        yield Item(tr("Instruments"), "caution", detail, f"{simulated[0]}.driver")
    real = [role for role in ROLES if bench.drivers[role] not in ("simulated", "manual")]
    if silent := [role for role in real if working.get(role) is False]:
        yield Item(
            tr("Connections"), "failed", tr("Not working: {roles}.", roles=named(silent)), f"{silent[0]}.address"
        )
    elif untried := [role for role in real if role not in working]:
        detail = tr("Not tested since the program was started: {roles}.", roles=named(untried))
        yield Item(tr("Connections"), "open", detail, "connections")
    elif real:
        yield Item(tr("Connections"), "done", named(real), "connections")


def _of_certificate(bench: Bench, today: date) -> Item:
    title, probe = tr("Probe calibration"), bench.probe
    if probe is None:
        return Item(title, "open", tr("Enter or load the probe's certificate."), "probe")
    span = f"{probe.calibrated_on} – {probe.valid_until}"
    if probe.calibrated_on <= today <= probe.valid_until:
        return Item(title, "done", span, "probe.valid_until")
    place = "probe.valid_until" if today > probe.valid_until else "probe.calibrated_on"
    return Item(
        title, "failed", tr("The certificate is for {span}, and today is {today}.", span=span, today=today), place
    )


def _of_mesh(bench: Bench, fault: str) -> Iterator[Item]:
    title, mesh = tr("Mesh"), bench.shell.mesh
    if bench.shell.flat_only:
        return
    if mesh is not None:
        yield Item(title, "failed" if fault else "done", fault or Path(mesh.file).name, "shell.mesh.file")
    elif bench.readout.driver != "simulated":
        detail = tr("Load the mesh of your SAM, or say that this bench has only a flat phantom.")
        yield Item(title, "open", detail, "shell.mesh.file")


def _of_alignment(bench: Bench, name: SectionName, edition: Edition) -> Item:
    title, place = tr("Alignment: {section}", section=section_name(name)), f"shell.alignment.{name}"
    if (count := sum(point.section == name for point in bench.shell.alignment)) < 3:
        return Item(title, "open", tr("{taught} of 3 points are taught.", taught=count), place)
    try:
        residuals = ", ".join(f"{value:.2f}" for value in fit_alignment(bench.shell, name).residuals_mm)
    except InputError as error:
        return Item(title, "failed", str(error), place)
    fit = tr("Residuals: {residuals} mm.", residuals=residuals)
    try:
        origin_mm = trusted_alignment(bench.shell, name).frame.origin_mm
    except InputError as error:
        return Item(title, "failed", f"{error} {fit}", place)
    if np.any(origin_mm < bench.positioner.travel_low_mm) or np.any(origin_mm > bench.positioner.travel_high_mm):
        detail = tr(
            "Its floor, at ({place}) mm on the machine, lies outside the travel.",
            place=", ".join(f"{value:.0f}" for value in origin_mm),
        )
        return Item(title, "failed", f"{detail} {fit}", place)
    finding = alignment_finding(bench, name, edition.rules["alignment"])
    spacing = tr("Spacing: {value} (needed: {limit}).", value=finding.value, limit=finding.limit)
    return Item(title, _STATES[finding.passed], f"{fit} {spacing}", place)


def _of_dipoles(bench: Bench) -> Item:
    if not bench.dipoles:
        return Item(tr("Dipoles"), "open", tr("Enter one near each band that you will test."), "dipoles")
    listed = ", ".join(f"{dipole.frequency_mhz:g}" for dipole in bench.dipoles)
    return Item(tr("Dipoles"), "done", f"{listed} MHz", "dipoles")


def _of_papers(bench: Bench, today: date) -> Iterator[Item]:
    """No check rests on them, but an assessor reads them in the report."""
    late = [
        *(
            (f"dipoles.{row}", f"{tr('Dipole')} {each.frequency_mhz:g} MHz")
            for row, each in enumerate(bench.dipoles)
            if not each.is_in_date(today)
        ),
        *((f"equipment.{row}", each.name) for row, each in enumerate(bench.equipment) if not each.is_in_date(today)),
    ]
    if late:
        detail = tr("Not in date: {names}.", names=", ".join(name for _, name in late))
        yield Item(tr("Calibration of the equipment"), "caution", detail, f"{late[0][0]}.valid_until")
    if not bench.laboratory.strip():
        yield Item(tr("Laboratory"), "caution", tr("The report's cover will lack its name."), "laboratory")
    if not bench.equipment and not bench.simulated:
        detail = tr("The report will list no serial number or calibration of the instruments.")
        yield Item(tr("Equipment"), "caution", detail, "equipment")


def _of_budget(bench: Bench, edition: Edition) -> Item:
    title, rule = tr("Expanded uncertainty"), edition.rules["uncertainty"]
    if not combine(bench.budget).combined_percent:
        return Item(title, "open", tr("Enter or load the laboratory's budget."), "budget")
    rows = with_allowances(bench.budget, bench.reflections_w_per_kg, None) if rule.relief else bench.budget
    expanded_percent = combine(rows).expanded_percent
    detail = tr("{value} (needed: {limit})", value=f"{expanded_percent:.1f} %", limit=rule.text("%"))
    if rule.allows(expanded_percent):
        return Item(title, "done", detail, "budget")
    if rule.relief:
        return Item(title, "caution", f"{detail}. {tr('Every reported value will be raised for it.')}", "budget")
    return Item(title, "failed", detail, "budget")
