"""Bench files, and the simulated bench that stands in when there is none."""

import math
from contextlib import suppress
from pathlib import Path
from typing import Any

from app.files.meshes import import_mesh
from app.files.references import referenced
from app.files.settings import SettingError, as_lists, merged, read_toml, validated, write_toml
from app.files.text import about_file
from app.system.folders import settings_folder
from compliance.basics.errors import InputError
from compliance.facts.bench import ROLES, Bench, HeadMesh, Shell
from compliance.geometry.alignment import mesh_frame
from instruments.simulated.equipment import simulated_alignment, simulated_probe
from resources import read_resource, resource_path
from resources.text import tr

_EAR_SPAN_MM = (50, 400)


def load_bench(path: Path | None) -> Bench:
    if path is None:
        return bench_from({})
    content = read_toml(path)
    with about_file(path):
        return bench_from(content, path.resolve().parent)


def example_bench(example: str) -> Bench | None:
    """The simulated bench that an example plan comes with, if it has one of its own."""
    path = resource_path(f"examples/{example}_bench.toml")
    return load_bench(path) if path.is_file() else None


def remembered_bench_file() -> Path:
    return settings_folder() / "bench.toml"


def save_bench(path: Path, bench: Bench) -> None:
    """Without what the simulator supplies by itself, so that editing a driver's name cannot make it a real fact."""
    content = as_lists(bench.model_dump(exclude_none=True))
    for role in ("readout", "positioner"):
        if bench.drivers[role] == "simulated":
            drop_simulated_facts(content, role)
    with about_file(path):
        path.parent.mkdir(parents=True, exist_ok=True)
    write_toml(path, content)


def drop_simulated_facts(content: dict[str, Any], role: str) -> None:
    """For a role that is to become real: invented figures must never pass for the lab's own."""
    if role == "readout":
        usual = as_lists(bench_from({}).model_dump(exclude_none=True))
        supplied = simulated_facts()
        for key in supplied.keys() - {*ROLES, "shell", "holder"}:
            if key in content and _unnamed(key, content[key]) == _unnamed(key, usual[key]):
                del content[key]
        for table, keys in (
            ("shell", supplied["shell"]),
            ("holder", supplied["holder"]),
            ("positioner", ["accuracy_mm"]),
        ):
            content[table] = {k: v for k, v in content.get(table, {}).items() if k not in keys or v != usual[table][k]}
    elif role == "positioner":
        with suppress(InputError):
            shell = validated(Shell, content.get("shell", {}))
            if shell.alignment == simulated_alignment(shell):
                content["shell"]["alignment"] = []


def bench_from(content: dict[str, Any], folder: Path = Path()) -> Bench:
    """A real readout gets no invented facts; a simulated one gets the simulated bench's for all that is left out."""
    if _driver(content, "readout") == "simulated":
        usual = simulated_facts()
        if _driver(content, "positioner") != "simulated":
            del usual["positioner"]["axes"]
        if isinstance(shell_keys := content.get("shell"), dict) and (
            "mesh" in shell_keys or shell_keys.get("flat_only")
        ):
            del usual["shell"]["model"]
        content = merged(usual, content)
    bench = validated(Bench, content)
    shell = bench.shell
    if shell.mesh is not None:
        _require_a_head(shell.mesh)
        mesh = shell.mesh.model_copy(update={"file": str(referenced(folder, shell.mesh.file))})
        shell = shell.model_copy(update={"mesh": mesh})
    if bench.positioner.driver == "simulated" and not shell.alignment:
        shell = shell.model_copy(update={"alignment": simulated_alignment(shell)})
    return bench.model_copy(update={"shell": shell})


def bench_warnings(bench: Bench) -> list[str]:
    """To be said before anything moves."""
    if bench.positioner.driver == "simulated" or bench.readout.driver != "simulated":
        return []
    warning = tr("The positioner is real, but the probe or the head is the simulator's. Mount no real probe.")
    return [warning] if bench.probe == simulated_probe() or bench.shell.mesh is None else []


def mesh_warnings(bench: Bench) -> list[str]:
    """It reads the head's mesh, so it is not for the window's thread."""
    return list(import_mesh(Path(mesh.file)).account.warnings) if (mesh := bench.shell.mesh) else []


def typical_budget() -> list[dict[str, Any]]:
    return [row | {"component": tr(row["component"])} for row in read_resource("tables/budget.toml")["budget"]]


def simulated_facts() -> dict[str, Any]:
    tables = {"budget": typical_budget()} | read_resource("tables/dipoles.toml")
    return read_resource("examples/simulated_bench.toml") | tables | {"probe": simulated_probe().model_dump()}


def _unnamed(key: str, value: Any) -> Any:
    """The typical budget's components are named in the language of the day on which it was supplied."""
    return [row | {"component": ""} for row in value] if key == "budget" else value


def _require_a_head(mesh: HeadMesh) -> None:
    try:
        mesh_frame(mesh, "left")
    except InputError as error:
        ears_fit = _EAR_SPAN_MM[0] <= math.dist(mesh.left_ear_mm, mesh.right_ear_mm) <= _EAR_SPAN_MM[1]
        keys = ["mouth_mm"] if ears_fit else ["right_ear_mm", "left_ear_mm"]
        first, *others = (("shell", "mesh", key) for key in keys)
        raise SettingError(first, str(error).rstrip(".。"), others=others) from error


def _driver(content: dict[str, Any], role: str) -> object:
    settings = content.get(role, {})
    return settings.get("driver", "simulated") if isinstance(settings, dict) else None
