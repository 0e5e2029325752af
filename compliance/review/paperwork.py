"""A test's papers: the equipment that it used with its certificates, and what a report would still lack."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from compliance.facts.bench import Bench
from compliance.facts.paperwork import Equipment
from compliance.history.dependence import fact_name
from compliance.history.index import History
from compliance.history.photographs import photographs_of
from resources.text import tr


class Used(NamedTuple):
    equipment: Equipment
    # On which it served a measurement, ascending.
    days: list[date]
    # Then a check of the verdict holds it to its dates.
    is_probe: bool

    @property
    def days_out_of_date(self) -> list[date]:
        return [day for day in self.days if not self.equipment.is_in_date(day)]


def equipment_used(history: History) -> list[Used]:
    """Probes, dipoles, then the rest. One that was replaced or calibrated again is there with each certificate."""
    probes: dict[Equipment, set[date]] = {}
    dipoles: dict[Equipment, set[date]] = {}
    rest: dict[Equipment, set[date]] = {}
    days: dict[int, tuple[Bench, set[date]]] = {}
    for each in (each for each in history.measurements.values() if each.finished):
        day = history.moment(each.started_s).date()
        days.setdefault(id(each.bench), (each.bench, set()))[1].add(day)
        for dipole in each.bench.dipoles if each.job.purpose == "system_check" else ():
            if dipole.frequency_mhz == each.job.signal.frequency_mhz:
                name = f"{tr('Dipole')} {dipole.frequency_mhz:g} MHz"
                dipoles.setdefault(_papers_of(name, dipole), set()).add(day)
    present: list[tuple[Bench, set[date]]] = [(history.bench, set())] if history.bench else []
    for bench, own in days.values() or present:
        if bench.probe is not None:
            probes.setdefault(_papers_of(tr("Probe"), bench.probe), set()).update(own)
    for bench, own in (*days.values(), *present):
        for equipment in bench.equipment:
            rest.setdefault(equipment, set()).update(own)
    return [Used(each, sorted(own), kind is probes) for kind in (probes, dipoles, rest) for each, own in kind.items()]


def calibration_warnings(history: History) -> Iterator[str]:
    for used in equipment_used(history):
        if (days := used.days_out_of_date) and not used.is_probe:
            equipment = used.equipment
            yield tr(
                "{equipment} was used on {day}, outside its calibration ({period}).",
                equipment=f"{equipment.name} {equipment.serial}".strip(),
                day=days[0],
                period=f"{equipment.calibrated_on or ''} – {equipment.valid_until or ''}".strip(),
            )


def lacking_papers(history: History) -> list[str]:
    """What an assessor would ask for, by name."""
    plan, bench = history.plan, history.bench
    if plan is None or bench is None:
        return []
    listed = [used.equipment for used in equipment_used(history)]
    entered = {
        fact_name("report.number"): plan.report.number,
        fact_name("report.applicant"): plan.report.applicant,
        fact_name("device.serial"): plan.device.serial,
        fact_name("laboratory"): bench.laboratory,
        tr("Equipment"): bench.equipment,
        tr("Serial numbers and due dates of the equipment"): all(each.serial and each.valid_until for each in listed),
        tr("Photographs"): photographs_of(history),
    }
    return [name for name, value in entered.items() if not value]


def _papers_of(name: str, certified: object) -> Equipment:
    fields = ("model", "serial", "calibrated_on", "valid_until")
    return Equipment(name=name, **{field: getattr(certified, field) for field in fields})
