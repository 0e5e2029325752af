"""`sarbench run` and `sarbench example`"""

import math
from contextlib import closing, nullcontext, suppress
from functools import partial
from pathlib import Path
from typing import Annotated, Literal

import typer

from app.commands.output import AsJson
from app.commands.scan import BenchFile, WireLog
from app.commands.show import report
from compliance.basics.errors import InputError
from resources import resource_path
from resources.text import later, tr

Example = Literal["handset", "exceeding", "two_hot_spots", "body", "phone"]


def run(
    session: Annotated[Path, typer.Option(metavar="FILE", help="The session to write, or to continue.")],
    plan_file: Annotated[
        Path | None, typer.Argument(metavar="[PLAN]", help="A plan, or a session to copy it from.")
    ] = None,
    bench_file: BenchFile = None,
    resume: Annotated[bool, typer.Option("--resume", help="Continue the session's test.")] = False,
    example: Annotated[Example, typer.Option(help="The example to run when there is no plan.")] = "handset",
    method: Annotated[
        Literal["sum", "area", "volume"] | None,
        typer.Option(help="Settle by this method each multi-band condition that is open or over the limit."),
    ] = None,
    strategy: Annotated[Literal["full", "screen"] | None, typer.Option(help="In place of the plan's.")] = None,
    go_on: Annotated[
        str, typer.Option(metavar="REASON", help="Go on past failed checks. The verdict is then invalid.")
    ] = "",
    reason: Annotated[
        str, typer.Option(help="With --resume: why the bench file or plan differs, or why something is repeated.")
    ] = "",
    sense: Annotated[
        Literal["change", "correction"] | None,
        typer.Option("--as", help="Whether what differs is true from now on, or was true all along."),
    ] = None,
    repeat: Annotated[
        list[int] | None, typer.Option(metavar="NUMBER", help="Make this measurement or system check again.")
    ] = None,
    repeat_failed: Annotated[
        bool, typer.Option("--repeat-failed", help="Make again whatever fails a check, even one that was passed over.")
    ] = False,
    speed: Annotated[float, typer.Option(min=1, help="The simulated clock's speed, against real time.")] = math.inf,
    log: WireLog = None,
    as_json: AsJson = False,
) -> None:
    """Run a whole test, and give its verdict."""
    from app.bench.assembly import assemble, fully_simulated
    from app.bench.bench_file import bench_warnings, example_bench, load_bench, mesh_warnings
    from app.bench.field_files import FieldFiles
    from app.commands.conductor import Conductor
    from app.commands.confirming import revise_at_terminal
    from app.commands.terminal import TerminalOperator
    from app.files.text import about_file
    from app.procedure.capability import capability_of, explanations, headline
    from app.procedure.entries import record_plan
    from app.session.journal import Journal
    from app.session.plans import example_plan, read_plan
    from app.session.recovery import recorded_setup
    from app.system.logs import wire_log
    from compliance.assessment.assess import Assessment
    from compliance.assessment.catalogue import CATALOGUE
    from compliance.facts.plan import Declarations
    from compliance.rules.placing import require_startable

    recorded_bench, recorded_plan = recorded_setup(session) if resume else (None, None)
    bench = recorded_bench if recorded_bench and bench_file is None else load_bench(bench_file)
    plan = read_plan(plan_file) if plan_file else recorded_plan
    if plan is None and bench_file is None and recorded_bench is None:
        bench = example_bench(example) or bench
    if plan is None and bench.readout.driver != "simulated":
        raise InputError(tr("A real bench needs a plan. “sarbench example handset” prints one to start from."))
    plan = plan or example_plan(example)
    plan = plan.model_copy(update={"strategy": strategy or plan.strategy})
    operator = TerminalOperator(unattended=bench.readout.driver == "simulated")
    if plan_file and plan_file.suffix.lower() == ".sar" and not operator.unattended:
        # What was declared of another test says nothing of this one.
        titles = {key: CATALOGUE[key].title for key in Declarations.model_fields if key in CATALOGUE}
        titles["all_states_listed"] = later("Every state of normal use is listed")
        answers = {key: operator.ask_yes(f"{tr(title)}?") for key, title in titles.items()}
        plan = plan.model_copy(update={"declarations": Declarations(**answers)})
    if not resume:
        with about_file(plan_file) if plan_file else nullcontext():
            require_startable(plan, bench)
    if plan_file:
        with about_file(plan_file):
            FieldFiles(plan).require_usable(bench)
    warnings = list(bench_warnings(bench))
    # A mesh that cannot be read is named when it is needed, which a finished test never does.
    with suppress(InputError):
        warnings += mesh_warnings(bench)
    for warning in warnings:
        operator.alert(warning)
    rig = assemble(bench, operator, speed).rig
    open_journal = partial(Journal.reopen, to_correct=True) if resume else Journal.create
    with wire_log(log), open_journal(session, rig.station.clock) as journal, closing(rig.station):
        journal.group_commits = fully_simulated(bench) and speed == math.inf
        revision = revise_at_terminal(rig, journal, plan, operator, sense, reason)
        journal.require_open()
        record_plan(rig, journal, plan)
        if explained := explanations(parts := capability_of(rig, plan)):
            operator.alert("\n    ".join([headline(parts), *explained]))
        conductor = Conductor(rig, journal, operator, method, go_on)
        conductor.repeat(repeat or [], repeat_failed, reason)
        with operator.watching(journal), rig.running(journal):
            conductor.conduct(lab_changed=repeat_failed or bool(revision and revision.changes_the_lab))
        assessment = Assessment(journal.history)
    report(assessment, as_json)


def example(
    name: Annotated[
        Literal[Example, "bench", "body_bench", "probe"], typer.Argument(help="A plan, a bench file or a certificate.")
    ],
) -> None:
    """Print an example file to start your own from."""
    print(resource_path(f"examples/{name}.toml").read_text(encoding="utf-8"), end="")
