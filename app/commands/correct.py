"""`sarbench correct`"""

from pathlib import Path
from typing import Annotated, Any

import typer

from app.commands.output import AsJson, aligned, finish
from app.commands.show import SessionFile, report
from compliance.basics.errors import InputError
from resources.text import tr


def correct(
    session: SessionFile,
    record: Annotated[
        int | None, typer.Argument(help="The entry to correct. Without it, the entries are listed.")
    ] = None,
    values: Annotated[
        list[str] | None, typer.Argument(metavar="[KEY=VALUE]...", help="What it should have said.")
    ] = None,
    reason: Annotated[str, typer.Option(help="For the record.")] = "",
    name: Annotated[str, typer.Option(help="Who corrects it; by default the operator.")] = "",
    as_json: AsJson = False,
) -> None:
    """Correct a reading of the room, a liquid check or a forward power. For a bench or plan, use run --resume."""
    from app.bench.assembly import assemble
    from app.commands.confirming import confirm_and_record
    from app.commands.terminal import TerminalOperator
    from app.procedure.revising import propose_correction
    from app.session.journal import Journal
    from app.session.recovery import recorded_setup
    from app.session.signing import issue_verdict
    from compliance.assessment.assess import Assessment

    bench, plan = recorded_setup(session)
    if bench is None or plan is None:
        raise InputError(tr("This session holds no test."))
    if record is None:
        return _list_entries(session, as_json)
    if not reason.strip():
        raise InputError(tr("A reason is needed for the record."))
    operator = TerminalOperator(unattended=bench.readout.driver == "simulated")
    rig = assemble(bench, operator).rig
    with Journal.reopen(session, rig.station.clock, to_correct=True) as journal:
        revision = propose_correction(journal, record, dict(map(_parsed, values or [])))
        confirm_and_record(rig, journal, revision, operator, reason, name)
        issue_verdict(journal, Assessment(journal.history))
        assessment = Assessment(journal.history)
    return report(assessment, as_json)


def _parsed(text: str) -> tuple[str, Any]:
    import tomllib

    from app.files.numbers import typed_number

    key, sign, value = (part.strip() for part in text.partition("="))
    if not sign:
        raise InputError(tr("{text}: write it as KEY=VALUE.", text=text))
    try:
        return key, tomllib.loads(f"value = {value}")["value"]
    except tomllib.TOMLDecodeError:
        number = typed_number(value)
        return key, value if number is None else number


def _list_entries(session: Path, as_json: bool) -> None:
    import json

    from app.procedure.revising import correctable_entries
    from app.session.reader import SessionReader

    with SessionReader.open(session) as reader:
        history = reader.history
    items = [
        {"record": entry.number, "time": history.minute(entry.time_s), "kind": entry.record.kind, "values": values}
        for entry, values in correctable_entries(history)
    ]
    rows = [
        (
            str(entry.number),
            history.minute(entry.time_s),
            entry.record.kind,
            " ".join(
                f"{key}={json.dumps(value, ensure_ascii=False, separators=(',', ':'))}"
                for key, value in values.items()
                if value is not None
            ),
        )
        for entry, values in correctable_entries(history)
    ]
    finish(as_json, {"entries": items}, aligned(rows) or [tr("None found.")])
