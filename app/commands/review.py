"""`sarbench verify`, `approve`, `list`, `report` and `export`"""

from pathlib import Path
from typing import Annotated, Literal

import typer

from app.commands.output import AsJson, aligned, finish
from app.commands.show import SessionFile
from resources.text import current_language, tr, use_language


def verify(
    session: SessionFile,
    digest: Annotated[
        str, typer.Option(help="A digest kept elsewhere, as on a report: the session must hold it.")
    ] = "",
    as_json: AsJson = False,
) -> None:
    """Check a session's hash chain, and compute every result again from the raw readings."""
    from rich.console import Console
    from rich.progress import Progress

    from app.session import verification

    console = Console(stderr=True)
    with Progress(console=console, transient=True, disable=not console.is_terminal, redirect_stdout=False) as bars:
        bar = bars.add_task(tr("Verifying…"))
        found = verification.verify(session, lambda done, total: bars.update(bar, completed=done, total=total), digest)
    warnings = [found.remark] if found.remark else []
    result = {
        "intact": found.broken is None,
        "reproduced": found.first is None,
        "first_difference": found.first.record if found.first else None,
        "message": found.summary,
        "digest": found.digest,
        "records_since_digest": found.records_since,
        "warnings": warnings,
    }
    lines = [found.summary, f"SHA-256 {found.digest}"] if found.digest else [found.summary]
    finish(as_json, result, lines, found.first is None, warnings if as_json else ())


def approve(
    session: SessionFile,
    name: Annotated[str, typer.Option(help="The supervisor's name.")],
    comment: Annotated[str, typer.Option(help="Printed on the report.")] = "",
    reject: Annotated[bool, typer.Option("--reject", help="Reject the session instead.")] = False,
    as_json: AsJson = False,
) -> None:
    """Approve a session, which closes it to all but a correction, or reject it."""
    from app.session.signing import sign
    from compliance.facts.names import decision_name

    decision: Literal["approved", "rejected"] = "rejected" if reject else "approved"
    digest, remark = sign(session, decision, name, comment)
    warnings = [remark] if remark else []
    finish(
        as_json,
        {"approval": decision, "digest": digest, "warnings": warnings},
        [f"{decision_name(decision)}: {digest}"],
        warnings=warnings,
    )


def list_sessions(
    folder: Annotated[Path, typer.Argument(help="A folder of sessions.")], as_json: AsJson = False
) -> None:
    """List the sessions in a folder, the newest first."""
    from app.session.library import summarise_folder
    from compliance.facts.names import decision_name
    from compliance.facts.records import Standing
    from compliance.rules.exposures import issued_text

    found = summarise_folder(folder)
    items = [
        {
            name: getattr(each, name)
            for name in ("device", "operator", "started_s", "verdict", "reported_sar_10g", "simulated", "damage")
        }
        | {"file": each.path.name, "approval": each.review.decision if each.review else None}
        for each in found
    ]
    rows = [
        (
            each.path.name,
            each.device,
            issued_text(Standing(verdict=each.verdict, reported_sar_10g=each.reported_sar_10g, limit=each.limit))
            + f" ({tr('simulated')})" * each.simulated
            if each.verdict
            else each.damage,
            decision_name(each.review.decision) if each.review else "",
        )
        for each in found
    ]
    finish(as_json, {"sessions": items}, aligned(rows) or [tr("None found.")])


def report(
    session: SessionFile,
    output: Annotated[Path, typer.Option("-o", "--output", metavar="FILE.pdf", help="The report to write.")],
    language: Annotated[Literal["ja", "en"] | None, typer.Option(help="Without it, the language in use.")] = None,
    as_json: AsJson = False,
) -> None:
    """Write a session's report as a PDF."""
    from app.system.display import require_drawing

    require_drawing()
    from app.report.pdf import write_report

    before = current_language()
    use_language(language or before)
    try:
        write_report(session, output, current_language())
    finally:
        use_language(before)
    finish(as_json, {"file": str(output)}, [tr("Saved as {path}", path=output)])


def export(
    session: SessionFile,
    output: Annotated[Path, typer.Option("-o", "--output", metavar="FOLDER_OR_XLSX", help="Where to write.")],
    as_json: AsJson = False,
) -> None:
    """Write a session's results and scans as CSV files, or as one workbook."""
    from app.session.export import export_session

    export_session(session, output)
    finish(as_json, {"file": str(output)}, [tr("Saved as {path}", path=output)])
