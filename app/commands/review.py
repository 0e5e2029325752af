"""`sarbench verify`, `approve`, `list`, `report` and `export`"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Literal

import typer

from app.commands.output import AsJson, aligned, finish, say
from app.commands.show import SessionFile
from resources.text import current_language, tr, use_language

_LONG_REPORT_PAGES = 50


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
            (
                tr("Not settled yet")
                if each.unsettled
                else issued_text(
                    Standing(verdict=each.verdict, reported_sar_10g=each.reported_sar_10g, limit=each.limit)
                )
            )
            + f" ({tr('simulated')})" * each.simulated
            if each.verdict
            else each.damage,
            decision_name(each.decision.decision) if each.decision else "",
        )
        for each in found
    ]
    finish(as_json, {"sessions": items}, aligned(rows) or [tr("None found.")])


def report(
    session: SessionFile,
    output: Annotated[Path, typer.Option("-o", "--output", metavar="FILE.pdf", help="The report to write.")],
    language: Annotated[Literal["ja", "en"] | None, typer.Option(help="Without it, the language in use.")] = None,
    plots: Annotated[
        Literal["all", "highest"], typer.Option(help="Plot every measurement, or each band's highest in each exposure.")
    ] = "all",
    progress: Annotated[bool, typer.Option("--progress", help="Print a line on standard error for each page.")] = False,
    as_json: AsJson = False,
) -> None:
    """Write a session's report as a PDF."""
    from app.system.display import require_drawing

    require_drawing()
    from app.report.pdf import write_report

    before = current_language()
    with _counting_pages(progress) as count:
        use_language(language or before)
        try:
            pages = write_report(session, output, current_language(), plots, count)
        finally:
            use_language(before)
    finish(as_json, {"file": str(output), "pages": pages}, [tr("Saved as {path}", path=output)])


@contextmanager
def _counting_pages(every_page: bool) -> Iterator[Callable[[int, int], None]]:
    """A bar at a terminal. Elsewhere, lines: for a long report, one at each tenth."""
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    console, title = Console(stderr=True), tr("Writing pages")
    as_bar = console.is_terminal and not every_page
    columns = *Progress.get_default_columns(), MofNCompleteColumn()
    with Progress(*columns, console=console, transient=True, disable=not as_bar, redirect_stdout=False) as bars:
        bar = bars.add_task(title, total=None)

        def count(done: int, total: int) -> None:
            bars.update(bar, completed=done, total=total)
            at_a_tenth = total >= _LONG_REPORT_PAGES and done * 10 // total > (done - 1) * 10 // total
            if every_page or (at_a_tenth and not as_bar):
                say(f"{title}: {done}/{total}")

        yield count


def export(
    session: SessionFile,
    output: Annotated[Path, typer.Option("-o", "--output", metavar="FOLDER_OR_XLSX", help="Where to write.")],
    as_json: AsJson = False,
) -> None:
    """Write a session's results and scans as CSV files, or as one workbook."""
    from app.session.export import export_session

    export_session(session, output)
    finish(as_json, {"file": str(output)}, [tr("Saved as {path}", path=output)])
