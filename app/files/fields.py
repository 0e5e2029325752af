"""Field files, which put a computed SAR distribution under the simulated flat phantom."""

import zipfile
import zlib
from pathlib import Path

import numpy as np

from app.files.account import Account, Understood, quoted
from app.files.text import LARGEST_FILE_BYTES, about_file
from compliance.basics.arrays import Floats, floats
from compliance.basics.errors import InputError
from compliance.dosimetry.cube import EDGE_10G_MM
from instruments.simulated.fields import TabulatedField
from resources.text import tr

_AXES = ("x_mm", "y_mm", "depth_mm")
_LARGEST_SPAN_MM = 600


def read_field(path: Path) -> tuple[TabulatedField, float | None]:
    """The field, and the frequency in MHz that it was computed for."""
    return import_field(path).value


def import_field(path: Path) -> Understood[tuple[TabulatedField, float | None]]:
    with about_file(path):
        arrays, unused = _arrays(path)
        for name in (*_AXES, "sar_w_per_kg"):
            if name not in arrays:
                others = tr("It has: {names}.", names=quoted([*arrays, *unused]))
                raise InputError(tr("It has no array “{name}”.", name=name) + f" {others}")
            if not np.isfinite(arrays[name]).all():
                raise InputError(tr("“{name}” holds a value that is not a number.", name=name))
        # Other programs save a vector as a row or a column.
        x_mm, y_mm, depth_mm = axes_mm = [arrays[name].squeeze() for name in _AXES]
        for name, axis_mm in zip(_AXES, axes_mm, strict=True):
            _check_axis(name, axis_mm)
        sar = arrays["sar_w_per_kg"]
        if sar.shape != (len(x_mm), len(y_mm), len(depth_mm)):
            raise InputError(tr("“sar_w_per_kg” has the shape {shape}, not that of x, y and depth.", shape=sar.shape))
        if sar.min() < 0 or sar.max() <= 0 or depth_mm[0] != 0:
            raise InputError(tr("SAR must be positive, and depth must start at 0."))
        frequencies_mhz = arrays.get("frequency_mhz", floats([]))
        if frequencies_mhz.size > 1:
            raise InputError(tr("“frequency_mhz” must be one value."))
    spans = [f"{n} {a[0]:g} … {a[-1]:g} ({len(a)})" for n, a in zip(_AXES, axes_mm, strict=True)]
    details = [
        (tr("Arrays taken"), "; ".join([*spans, f"sar_w_per_kg ≤ {sar.max():.4g}"])),
        (tr("Arrays left out"), quoted(unused)),
    ]
    field = TabulatedField(x_mm, y_mm, depth_mm, sar)
    return Understood((field, frequencies_mhz.item() if frequencies_mhz.size else None), Account(path, details=details))


def _arrays(path: Path) -> tuple[dict[str, Floats], list[str]]:
    """Those that are needed, whatever the case of their names; and the names of the others."""
    try:
        with zipfile.ZipFile(path) as archive:
            if sum(member.file_size for member in archive.infolist()) > LARGEST_FILE_BYTES:
                raise InputError(
                    tr("The file is larger than the limit of {size:g} MB.", size=LARGEST_FILE_BYTES / 2**20)
                )
        with np.load(path, allow_pickle=False) as arrays:
            names = {name.lower(): name for name in sorted(arrays.files)}
            wanted = {name: arrays[names[name]] for name in (*_AXES, "sar_w_per_kg", "frequency_mhz") if name in names}
        for name, array in wanted.items():
            if np.iscomplexobj(array):
                raise InputError(tr("“{name}” holds complex values, as a field strength would.", name=name))
        return {k: floats(v) for k, v in wanted.items()}, [names[name] for name in names if name not in wanted]
    except InputError:
        raise
    except (ValueError, TypeError, EOFError, MemoryError, zipfile.BadZipFile, zlib.error) as error:
        raise InputError(tr("It is not an .npz file of numbers ({error}).", error=error)) from error


def _check_axis(name: str, axis_mm: Floats) -> None:
    if axis_mm.ndim != 1 or len(axis_mm) < 4 or (np.diff(axis_mm) <= 0).any():
        raise InputError(tr("“{name}” must be four or more ascending values.", name=name))
    if np.ptp(axis_mm) < EDGE_10G_MM or np.abs(axis_mm).max() > _LARGEST_SPAN_MM / 2:
        raise InputError(
            tr("“{name}” must span a 10 g cube, within ±{most:g} mm.", name=name, most=_LARGEST_SPAN_MM / 2)
        )
