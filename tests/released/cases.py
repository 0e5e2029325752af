"""Commands whose answers a release recorded in format_1/answers/, and the inputs that they read.

The inputs are made here and nowhere else, since changing one would change what the answers mean.
"""

import csv
import json
import lzma
import re
import shutil
from pathlib import Path

import numpy as np

FORMAT_1 = Path(__file__).parent / "format_1"
_PAIR = "--band 1950=1950_area.csv,1950_{0}.csv --band 900=900_area.csv,900_{0}.csv"
_SCAN = "scan --frequency-mhz 1950 --session new.sar"
# These measure on the simulated bench, whose clock runs with the real one.
MEASURED = {
    "scan_full": f"{_SCAN} --field field.npz",
    "scan_screen": f"{_SCAN} --field field.npz --strategy screen",
    "scan_head": "scan --frequency-mhz 900 --session new.sar --side right --position tilt",
    "run_together": "run together.toml --bench untouched.toml --session new.sar",
}
COMPUTED = {
    "evaluate": "evaluate 1950_zoom.csv",
    "evaluate_refused": "evaluate 1950_area.csv",
    "liquid": "liquid --frequency-mhz 900 --permittivity 42.5 --conductivity 0.93",
    "liquid_original": "liquid --frequency-mhz 1950 --permittivity 43 --conductivity 1.3 --edition original",
    "liquid_table": "liquid --frequency-mhz 900 --table liquid.csv",
    "channels_narrow": "channels 1920 1980",
    "channels_wide": "channels 4400 5000 --width-mhz 100",
    "uncertainty": "uncertainty budget.csv --sar 1.5",
    **{
        f"combine_{method}": f"combine --method {method} {_PAIR.format('zoom')}"
        for method in ("sum", "maximum", "area")
    },
    "combine_volume": f"combine --method volume {_PAIR.format('volume')}",
    **{
        f"{command}_{name}": f"{command} sessions/{name}.sar"
        for command in ("show", "verify")
        for name in ("approved", "finished", "interrupted")
    },
    "list": "list sessions",
}
_COMMANDS = (
    *("", "window", "evaluate", "scan", "run", "show", "liquid", "channels", "uncertainty", "combine", "verify"),
    *("approve", "list", "report", "export", "validate", "example", "bench check", "bench move", "bench ports"),
)
# Only the presence of these is held: they are dates, record numbers, paths, or sentences that may be reworded.
ANY = "*"
_FREE = {"started_s", "number", "file", "message", "title", "value", "place", "advice"}
_TOGETHER = """
operator = "A"
device = { name = "Phone", serial = "A1", length_mm = 90, width_mm = 40 }
declarations = { makers_parts = true, highest_power = true, continuous_signal = true, all_states_listed = true }
bands = [
    { name = "X", low_mhz = 833, high_mhz = 838, modes = [{ name = "M", power_dbm = 25 }] },
    { name = "Y", low_mhz = 870, high_mhz = 875, modes = [{ name = "M", power_dbm = 22 }] },
]
together = [{ bands = ["X", "Y"], method = "sum" }]
"""
_BUDGET = """component,tolerance_percent,distribution,sensitivity,degrees_of_freedom
Calibration,14,normal,1,inf
Isotropy,9,rectangular,0.7,inf
Positioning,8,normal,1,5
"""


def unpack(name, folder):
    """A copy of the "finished" or the "interrupted" session of format_1/one_band/."""
    path = folder / f"{name}.sar"
    path.write_bytes(lzma.decompress((FORMAT_1 / "one_band" / f"{name}.sar.xz").read_bytes()))
    return path


def _sar(x, y, z, x0=0.0, decay=10.0):
    return 3 * np.exp(-z / decay) / (1 + ((x - x0) ** 2 + (y - 3) ** 2) / 500) ** 2


def write_inputs(folder):
    for frequency, x0, decay in ((1950, -9, 10), (900, 11, 19)):
        scans = {
            "area": (np.arange(-60, 61, 15), np.arange(-60, 61, 15), [4]),
            "zoom": (np.arange(-16, 17, 8) + x0 + 1, np.arange(-14, 19, 8), np.arange(4, 35, 5)),
            "volume": (np.arange(-32, 33, 8), np.arange(-21, 28, 8), np.arange(2, 28, 5)),
        }
        for name, axes in scans.items():
            points = np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1).reshape(-1, 3)
            rows, header = np.column_stack([points, _sar(*points.T, x0, decay)]), "x_mm,y_mm,z_mm,sar_w_per_kg"
            np.savetxt(folder / f"{frequency}_{name}.csv", rows, "%.7g", ",", header=header, comments="")
    side, depth = np.arange(-45, 46, 3.0), np.arange(0, 46, 3.0)
    sar = _sar(side[:, None, None], side[:, None], depth)
    np.savez(folder / "field.npz", x_mm=side, y_mm=side, depth_mm=depth, sar_w_per_kg=sar, frequency_mhz=1950)
    (folder / "liquid.csv").write_text("frequency(Hz),e',e''\n8e+008,42.9,20.1\n9e+008,41.8,19.2\n1e+009,40.7,18.6\n")
    (folder / "budget.csv").write_text(_BUDGET)
    (folder / "together.toml").write_text(_TOGETHER)
    # The release took depths from the alignment. Touching the shell moves them by microns, and SAR by up to 0.04 %.
    (folder / "untouched.toml").write_text("positioner = { contact_sensor = false }")
    (folder / "sessions").mkdir()
    shutil.copy(FORMAT_1 / "session.sar", folder / "sessions" / "approved.sar")
    for name in ("finished", "interrupted"):
        unpack(name, folder / "sessions")


def answer(sarbench, name):
    """Run one case in the folder of the inputs."""
    Path("new.sar").unlink(missing_ok=True)
    outcome = sarbench(*(MEASURED | COMPUTED)[name].split(), "--json")
    free = _FREE | ({"bench_seconds"} if name in MEASURED else set())
    return {"status": outcome.status, "json": _lasting(json.loads(outcome.out or "null"), free)}


def _lasting(value, free):
    if isinstance(value, list):
        return [_lasting(each, free) for each in value]
    if not isinstance(value, dict):
        return value
    kept = {key: ANY if key in free else _lasting(each, free) for key, each in value.items()}
    if "warnings" in kept:
        kept["warnings"] = [ANY] * len(kept["warnings"])
    if "checks" in kept:
        # By key, so that checks can be added. Their limits are sentences too.
        kept["checks"] = {check["key"]: check | {"limit": ANY} for check in kept["checks"]}
    if "sessions" in kept:
        kept["sessions"].sort(key=lambda session: (session["verdict"], session["device"]))
    return kept


def flags(sarbench):
    """Each command's options, with their choices."""
    found = {}
    for command in _COMMANDS:
        text = sarbench(*command.split(), "--help").out.partition("Options:")[2]
        found[command] = {
            flag: dict.fromkeys(choices.split("|") if "|" in choices else [], ANY)
            for names, choices in re.findall(r"^  (-[\w-]+(?:, -[\w-]+)*)(?: [<\[](\S+)[>\]])?", text, re.MULTILINE)
            for flag in names.split(", ")
        }
    return found


def export_headers(sarbench):
    """Each exported table's columns. A scan's name starts with a record number, which is left out."""
    assert sarbench("export", "sessions/approved.sar", "-o", "exported").status == 0
    found = {}
    for path in sorted(Path("exported").rglob("*.csv")):
        with path.open(encoding="utf-8-sig", newline="") as file:
            name = re.sub(r"\d+_", "", path.relative_to("exported").as_posix())
            found.setdefault(name, {}).update(dict.fromkeys(next(csv.reader(file)), ANY))
    return found
