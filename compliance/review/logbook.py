"""Who did what, and when."""

from functools import lru_cache
from typing import NamedTuple, get_args

from compliance.assessment.catalogue import CATALOGUE
from compliance.assessment.exposure_result import CLOSER_METHOD
from compliance.facts import records as r
from compliance.facts.base import Sense
from compliance.facts.names import condition_name, decision_name, duration_text, job_name, method_name, section_name
from compliance.facts.plan import Omission
from compliance.facts.records import Entry, Record
from compliance.history.index import History
from compliance.history.numbering import measurement_numbers
from compliance.history.photographs import photograph_line
from compliance.review.revisions import effect_text, listed, reason_text, sense_name
from compliance.rules.exposures import issued_text, sar_text
from resources.retranslation import retranslated
from resources.text import later, tr

_EVENTS = {"paused": later("Paused"), "resumed": later("Resumed"), "stopped": later("Stopped"), "fault": later("Fault")}
_ABANDONED = {
    "reference_moved": later("its reference point had changed"),
    "setup_changed": later("the setup had changed"),
    "shell_moved": later("the shell had moved"),
}
_numbers = lru_cache(maxsize=1)(measurement_numbers)
_NO_WORK = (r.ClockRead, r.RulesRecorded, r.VerdictIssued)


class Line(NamedTuple):
    number: int
    time: str
    by: str
    text: str
    # A departure from the plain course of a test, which a supervisor should see first.
    notable: bool


def logbook_of(history: History) -> list[Line]:
    lines, operator = [], ""
    operators = {entry.number: entry.record.plan.operator for entry in history.all(r.PlanRecorded)}
    for entry in history.log:
        record, operator = entry.record, operators.get(entry.number, operator)
        by = record.name if isinstance(record, r.ReviewSigned) else getattr(record, "by", operator) or tr("the station")
        departure = _departure(entry, history)
        if departure or (text := _routine(record, history)):
            lines.append(
                Line(
                    entry.number,
                    f"{history.moment(entry.time_s):%Y-%m-%d %H:%M:%S}",
                    by,
                    departure or text,
                    bool(departure),
                )
            )
    return lines


def rejection_text(history: History) -> str:
    """Who rejected the test and why; empty unless that decision stands."""
    if (entry := history.rejection) is None:
        return ""
    text = tr(
        "Rejected by {name} on {time}: {comment}",
        name=entry.record.name,
        time=history.minute(entry.time_s),
        comment=entry.record.comment,
    )
    later = (each.record for each in reversed(history.log) if each.number > entry.number)
    worked_on = any(not isinstance(record, _NO_WORK) for record in later)
    return tr("{rejection} (worked on since, and not yet reviewed again)", rejection=text) if worked_on else text


def _is_first_bench(record: Record, history: History) -> bool:
    return record is history.as_written(history.all(r.BenchRecorded)[0])


def _name(history: History, number: int) -> str:
    if number not in history.measurements:
        return f"#{number}"
    name, counted = job_name(history.measurements[number].job), _numbers(history).get(number)
    return f"{tr('No. {number}', number=counted)} {name}" if counted else name


def _departure(entry: Entry[Record], history: History) -> str:
    match record := entry.record:
        case r.Revised() if record.differences:
            by_sense = {sense: [d for d in record.differences if d.sense == sense] for sense in get_args(Sense)}
            stated = [f"{sense_name(sense)}: {listed(found)}" for sense, found in by_sense.items() if found]
            return f"{'. '.join(stated)} ({reason_text(record)}). {effect_text(record)}"
        case r.ClockRead() if record.set_back_s:
            return tr("The clock was set back by {time}.", time=duration_text(record.set_back_s))
        case r.RepeatRequested():
            return tr(
                "Repeat of {measurement}: {reason}",
                measurement=_name(history, record.measurement),
                reason=record.reason,
            )
        case r.StateOmitted(omission=omission):
            return omission_text(omission)
        case r.PlanRecorded() if record.plan.omissions:
            return " ".join([tr("Plan recorded."), *map(omission_text, record.plan.omissions)])
        case r.CheckOverridden() if record.check == CLOSER_METHOD:
            return tr("Accepted the excess without a closer method: {reason}", reason=record.reason)
        case r.CheckOverridden():
            title = tr(CATALOGUE[record.check].title) if record.check in CATALOGUE else record.check
            return tr("Went on past the check “{check}”: {reason}", check=title, reason=record.reason)
        case r.LiquidCheckWithdrawn():
            return tr("Liquid check {number} withdrawn: {reason}", number=record.check, reason=record.reason)
        case r.TransmissionConfirmed():
            return tr(
                "Vouched that the handset was transmitting in {measurement}",
                measurement=_name(history, record.measurement),
            )
        case r.MeasurementAbandoned():
            cause = tr(_ABANDONED[record.cause])
            return tr(
                "{measurement} was not continued: {cause}", measurement=_name(history, record.measurement), cause=cause
            )
        case r.BenchRecorded() if not _is_first_bench(record, history) and history.rules_at(entry.number) is None:
            return tr("The bench's settings were changed.")
        case r.PhotographWithdrawn():
            return photograph_line(record, history)
        case r.RunEvent(event="fault"):
            return f"{tr(_EVENTS['fault'])}: {retranslated(record.detail)}"
    return ""


def _routine(record: Record, history: History) -> str:
    match record:
        case r.BenchRecorded() if _is_first_bench(record, history):
            return tr("Session begun with sarbench {version}", version=record.software_version)
        case r.PlanRecorded():
            return tr("Plan recorded.")
        case r.InstrumentsIdentified() if stored := record.settings.get("positioner"):
            return tr("The controller's settings: {settings}", settings=" ".join(map("=".join, stored.items())))
        case r.RoomRecorded(room=room):
            return tr(
                "Room at {temperature:g} °C, liquid {depth:g} mm deep",
                temperature=room.temperature_c,
                depth=room.liquid_depth_mm,
            )
        case r.LiquidChecked():
            return tr(
                "Liquid “{liquid}” checked at {temperature:g} °C",
                liquid=record.liquid,
                temperature=record.temperature_c,
            )
        case r.ShellTouched(begins_map=True):
            found = tr("The shell was found {offset:+z.2f} mm from its alignment.", offset=record.higher_mm)
            return f"{section_name(record.section)}: {found}"
        case r.MeasurementFinished():
            return f"{_name(history, record.measurement)}: {sar_text(record.result.sar_10g)} W/kg"
        case r.MethodChosen():
            subject = f"{' + '.join(record.bands)} · {condition_name(record.condition)}"
            return tr("{condition} to be settled by: {method}", condition=subject, method=method_name(record.method))
        case r.VerdictIssued() if record.verdict != "incomplete":
            return tr("Result issued: {result}", result=issued_text(record))
        case r.ReviewSigned():
            return f"{decision_name(record.decision)}: {record.comment}".removesuffix(": ")
        case r.PhotographAttached():
            return photograph_line(record, history)
        case r.RunEvent():
            return tr(_EVENTS[record.event])
    return ""


def omission_text(omission: Omission) -> str:
    left_out = tr("“{state}” is left out, bounded by “{other}”.", state=omission.state, other=omission.bounded_by)
    return f"{left_out} {omission.justification}"
