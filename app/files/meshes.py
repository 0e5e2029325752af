"""Shell meshes: STL (binary or text) and OBJ, in mm."""

import io
import logging
import re
from functools import lru_cache
from pathlib import Path

import numpy as np

from app.files.account import Account, Understood
from app.files.atomic import replacing
from app.files.text import about_file, decode, read_bytes
from compliance.basics.arrays import Floats, floats
from compliance.basics.errors import InputError
from resources.text import tr

MOST_TRIANGLES = 2_000_000
_STL_HEADER_BYTES, _STL_TRIANGLE_BYTES = 84, 50
_SIZES_MM = (20, 5000)


def read_mesh(path: Path) -> Floats:
    """Triangles, as an array (triangles, 3 corners, xyz)."""
    with about_file(path):
        return _read_mesh(path, path.stat().st_mtime_ns)


@lru_cache(maxsize=1)
def _read_mesh(path: Path, modified_ns: int) -> Floats:
    """One shell is asked for by every scan that lies in it."""
    with about_file(path):
        kind = path.suffix.lower().lstrip(".")
        if kind not in ("stl", "obj"):
            raise InputError(tr("A shell must be an STL or OBJ file."))
        data = read_bytes(path)
        triangles_mm = _load(_plain_obj(data) if kind == "obj" else _plain_stl(data), kind)
        if not np.isfinite(triangles_mm).all():
            raise InputError(tr("A corner of the mesh is not a number."))
        size_mm = np.ptp(triangles_mm.reshape(-1, 3), axis=0).max()
        if not _SIZES_MM[0] <= size_mm <= _SIZES_MM[1]:
            raise InputError(
                tr("The mesh is {size:g} across, which no phantom is in mm. Export it in mm.", size=size_mm)
            )
    return triangles_mm


def write_stl(path: Path, triangles_mm: Floats) -> None:
    import trimesh

    mesh = trimesh.Trimesh(triangles_mm.reshape(-1, 3), np.arange(3 * len(triangles_mm)).reshape(-1, 3), process=False)
    with replacing(path) as draft:
        draft.write_bytes(mesh.export(file_type="stl"))


def _check_count(count: int) -> None:
    if count > MOST_TRIANGLES:
        raise InputError(tr("The mesh has more triangles than the limit of {most:,}.", most=MOST_TRIANGLES))


def _plain_stl(data: bytes) -> bytes:
    count = int.from_bytes(data[80:_STL_HEADER_BYTES], "little")
    size = _STL_HEADER_BYTES + count * _STL_TRIANGLE_BYTES
    if count and size <= len(data) < size + _STL_TRIANGLE_BYTES:
        _check_count(count)
        return data[:size]
    if b"facet" not in data[:4000].replace(b"\0", b"").lower():
        raise InputError(tr("The file is not an STL mesh, or has been cut short."))
    text = decode(data).lower()
    _check_count(text.count("endfacet"))
    if "endsolid" not in text[-2000:]:
        raise InputError(tr("The file is not an STL mesh, or has been cut short."))
    return text.encode("ascii", "ignore")


def _plain_obj(data: bytes) -> bytes:
    """Corners and faces alone: materials and textures would have the loader open other files."""
    text = decode(data).replace("\\\n", " ").replace("\t", " ")
    lines = re.findall(r"^ *([vf] [^#\n]*)", text, re.MULTILINE)
    _check_count(sum(line.startswith("f") for line in lines))
    return re.sub(r"/\S*", "", "\n".join(lines) + "\n").encode("ascii", "ignore")


def _load(data: bytes, kind: str) -> Floats:
    import trimesh

    logging.getLogger("trimesh").setLevel(logging.CRITICAL)
    try:
        triangles_mm = floats(trimesh.load_mesh(io.BytesIO(data), kind, process=False).triangles)
    except Exception as error:  # trimesh has no error type of its own.
        raise InputError(tr("The mesh cannot be read ({error}).", error=error)) from error
    if not len(triangles_mm):
        raise InputError(tr("The mesh has no triangles."))
    _check_count(len(triangles_mm))
    return triangles_mm


def import_mesh(path: Path) -> Understood[Floats]:
    return Understood(read_mesh(path), Account(path))
