"""`sarbench bench check`, `move` and `ports`"""

from contextlib import closing
from pathlib import Path
from typing import Annotated

import typer

from app.commands.output import AsJson, Status, aligned, finish
from app.commands.scan import BenchFile, WireLog
from resources.text import tr

commands = typer.Typer(help="Try a bench's instruments out.", rich_markup_mode=None)


@commands.command()
def check(
    bench_file: BenchFile = None,
    plan_file: Annotated[
        Path | None, typer.Option("--plan", metavar="FILE", help="Also say what of this plan the bench can measure.")
    ] = None,
    log: WireLog = None,
    as_json: AsJson = False,
) -> None:
    """Test each connection. Nothing moves. Each source that answers is switched off; one worked by hand is not."""
    from app.bench.assembly import assemble
    from app.bench.bench_file import load_bench
    from app.commands.terminal import TerminalOperator
    from app.files.meshes import import_mesh
    from app.procedure.capability import capability_of, explanations, headline
    from app.procedure.commissioning import check_connections
    from app.session.plans import read_plan
    from app.system.logs import wire_log
    from compliance.facts.names import role_name

    rig = assemble(load_bench(bench_file), TerminalOperator(unattended=False)).rig
    parts = capability_of(rig, read_plan(plan_file)) if plan_file else []
    accounts = [import_mesh(Path(mesh.file)).account] if (mesh := rig.bench.shell.mesh) else []
    with wire_log(log), closing(rig.station):
        connections = check_connections(rig)
    marks = {True: "✓", False: "✕", None: "–"}
    working = all(each.working is not False for each in connections)
    rows = [(marks[each.working], role_name(each.role), each.driver, each.detail) for each in connections]
    result = {"working": working, "simulated": rig.bench.simulated, "instruments": [vars(each) for each in connections]}
    lines, capable = aligned(rows), all(part.answer in ("yes", "caution") for part in parts)
    if parts:
        lines += ["", headline(parts), *explanations(parts)]
        result["capable"] = capable
        result["parts"] = [
            {"band": p.band, "place": p.place, "answer": p.answer, "hindrances": [vars(each) for each in p.hindrances]}
            for p in parts
        ]
    result["warnings"] = warnings = [warning for account in accounts for warning in account.warnings]
    failure = Status.CHECK_FAILED if working else Status.INSTRUMENT_FAULT
    finish(as_json, result, lines, working and capable, warnings, failure, accounts)


# So that a negative coordinate is not taken for an option.
@commands.command(context_settings={"ignore_unknown_options": True})
def move(
    x: float,
    y: float,
    z: float,
    bench_file: BenchFile = None,
    unaligned: Annotated[
        bool,
        typer.Option("--unaligned", help="Move although the shell's place is not known. Take the probe off first."),
    ] = False,
    log: WireLog = None,
    as_json: AsJson = False,
) -> None:
    """Home, then move the upright probe's tip to X Y Z, in machine coordinates and mm."""
    from app.bench.assembly import assemble
    from app.bench.bench_file import load_bench
    from app.commands.terminal import TerminalOperator
    from app.procedure import commissioning
    from app.system.logs import wire_log
    from compliance.basics.arrays import floats
    from compliance.basics.errors import InputError

    rig = assemble(load_bench(bench_file), TerminalOperator(unattended=False)).rig
    positioner, target_mm = rig.station.positioner, floats([x, y, z])
    try:
        if not unaligned:
            commissioning.require_alignment(rig)
    except InputError as error:
        raise InputError(f"{error} " + tr("To move with the shell unguarded, add --unaligned.")) from error
    commissioning.way_to(rig, positioner.pose, target_mm)
    with wire_log(log), closing(rig.station), rig.running():
        commissioning.home(rig)
        position_mm = (
            positioner.move_through(commissioning.way_to(rig, positioner.pose, target_mm)).tip_mm.round(4).tolist()
        )
    finish(as_json, {"position_mm": position_mm}, [", ".join(f"{value:.3f}" for value in position_mm) + " mm"])


@commands.command()
def ports(
    search: Annotated[
        bool, typer.Option("--search", help="Also search the network and buses for VISA instruments.")
    ] = False,
    as_json: AsJson = False,
) -> None:
    """List the serial ports."""
    from instruments.discovery import search_visa, serial_ports

    found = {"serial": serial_ports(), "visa": search_visa() if search else []}
    finish(as_json, found, [*found["serial"], *found["visa"]] or [tr("None found.")])
