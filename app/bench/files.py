"""Bench files, and the simulated bench that stands in when there is none."""

from pathlib import Path
from typing import Any

from app.files.settings import merged, read_toml, validated, write_settings
from app.files.text import about_file
from app.folders import settings_folder
from compliance.facts.bench import Bench
from instruments.simulated.equipment import simulated_alignment, simulated_probe
from resources import read_resource


def load_bench(path: Path | None) -> Bench:
    if path is None:
        return bench_from({})
    content = read_toml(path)
    with about_file(path):
        return bench_from(content, path.resolve().parent)


def remembered_bench_file() -> Path:
    return settings_folder() / "bench.toml"


def save_bench(path: Path, bench: Bench) -> None:
    """Without what the simulator supplies by itself, so that its probe never goes out of date."""
    if bench.readout.driver == "simulated" and bench.probe == simulated_probe():
        bench = bench.model_copy(update={"probe": None})
    with about_file(path):
        path.parent.mkdir(parents=True, exist_ok=True)
    write_settings(path, bench)


def bench_from(content: dict[str, Any], folder: Path = Path()) -> Bench:
    """A real readout gets no invented facts; a simulated one gets the simulated bench's for all that is left out."""
    if _driver(content, "readout") == "simulated":
        usual = simulated_facts()
        if _driver(content, "positioner") != "simulated":
            del usual["positioner"]["axes"]
        if isinstance(content.get("shell"), dict) and "mesh" in content["shell"]:
            del usual["shell"]["model"]
        content = merged(usual, content)
    bench = validated(Bench, content)
    shell = bench.shell
    if shell.mesh is not None:
        shell = shell.model_copy(update={"mesh": shell.mesh.model_copy(update={"file": str(folder / shell.mesh.file)})})
    if bench.positioner.driver == "simulated" and not shell.alignment:
        shell = shell.model_copy(update={"alignment": simulated_alignment(shell)})
    return bench.model_copy(update={"shell": shell})


def simulated_facts() -> dict[str, Any]:
    tables = read_resource("tables/budget.toml") | read_resource("tables/dipoles.toml")
    return read_resource("examples/simulated_bench.toml") | tables | {"probe": simulated_probe().model_dump()}


def _driver(content: dict[str, Any], role: str) -> object:
    settings = content.get(role, {})
    return settings.get("driver", "simulated") if isinstance(settings, dict) else None
