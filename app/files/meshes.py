"""Shell meshes: STL (binary or text), OBJ and PLY, in mm."""

import io
import logging
import re
import unicodedata
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from pathlib import Path

import numpy as np

from app.files.account import Account, Understood, quoted
from app.files.atomic import replacing
from app.files.text import about_file, decode, read_bytes
from compliance.basics.arrays import Floats, floats
from compliance.basics.errors import InputError
from compliance.dielectric.medium import skin_depth_mm
from compliance.geometry.facets import typical_gap_mm
from compliance.rules.liquid import target
from resources.text import tr

MOST_TRIANGLES = 2_000_000
_STL_HEADER_BYTES, _STL_TRIANGLE_BYTES = 84, 50
_SIZES_MM = (20, 5000)
_NOTABLE_SHARE = 0.01
_INDEX = re.compile(r"-?[1-9][0-9]{0,9}")


def read_mesh(path: Path) -> Floats:
    """Triangles, as an array (triangles, 3 corners, xyz)."""
    with about_file(path):
        return _read_mesh(path, path.stat().st_mtime_ns)[0]


def mesh_account(path: Path) -> Account:
    """All objects are kept. Of a shell's two walls, whatever looks for the floor meets the inner one first."""
    with about_file(path):
        triangles_mm, objects = _read_mesh(path, path.stat().st_mtime_ns)
    size = " × ".join(f"{side_mm:.0f}" for side_mm in np.ptp(triangles_mm, axis=(0, 1)))
    details = [
        (tr("Mesh"), tr("{count:,} triangles, {size} mm", count=len(triangles_mm), size=size)),
        (tr("Objects"), quoted(objects) if len(objects) > 1 else ""),
        (tr("Surface taken"), tr("the one that faces the liquid")),
    ]
    return Account(path, details=details)


def import_mesh(path: Path) -> Understood[Floats]:
    """With what its facets would do to a scan anywhere on it."""
    triangles_mm, account = read_mesh(path), mesh_account(path)
    side_mm, gap_mm = typical_gap_mm(triangles_mm)
    low, high = (1 - np.exp(-2 * gap_mm / skin_depth_mm(target(mhz), mhz)) for mhz in (2000, 6000))
    warning = tr(
        "The mesh's facets are too coarse: they are about {side:.0f} mm long and lie {gap:.2f} mm off the curve, "
        "which can change SAR by {low:.0%} at 2 GHz and {high:.0%} at 6 GHz. Export the mesh with facets of 3 mm.",
        side=side_mm,
        gap=gap_mm,
        low=low,
        high=high,
    )
    return Understood(triangles_mm, replace(account, warnings=[warning] if low > _NOTABLE_SHARE else []))


@lru_cache(maxsize=1)
def _read_mesh(path: Path, modified_ns: int) -> tuple[Floats, list[str]]:
    """With its objects' names. One shell is asked for by every scan that lies in it."""
    kind = path.suffix.lower().lstrip(".")
    if kind not in ("stl", "obj", "ply"):
        raise InputError(tr("A shell must be an STL or OBJ file, or a PLY mesh."))
    data = read_bytes(path)
    plain, objects = {"stl": _plain_stl, "obj": _plain_obj, "ply": _plain_ply}[kind](data)
    triangles_mm = _load(plain, kind)
    if kind == "ply" and len(triangles_mm) < _faces_stated(plain):
        raise InputError(tr("The mesh cannot be read ({error}).", error=tr("it has been cut short")))
    if not np.isfinite(triangles_mm).all():
        raise InputError(tr("A corner of the mesh is not a number."))
    size_mm = np.ptp(triangles_mm.reshape(-1, 3), axis=0).max()
    if not _SIZES_MM[0] <= size_mm <= _SIZES_MM[1]:
        raise InputError(tr("The mesh is {size:g} across, which no phantom is in mm. Export it in mm.", size=size_mm))
    return triangles_mm, list(dict.fromkeys(name.strip() for name in objects))


def write_stl(path: Path, triangles_mm: Floats) -> None:
    import trimesh

    mesh = trimesh.Trimesh(triangles_mm.reshape(-1, 3), np.arange(3 * len(triangles_mm)).reshape(-1, 3), process=False)
    with replacing(path) as draft:
        draft.write_bytes(mesh.export(file_type="stl"))


def _check_count(count: int) -> None:
    if count > MOST_TRIANGLES:
        raise InputError(tr("The mesh has more triangles than the limit of {most:,}.", most=MOST_TRIANGLES))


def _plain_stl(data: bytes) -> tuple[bytes, list[str]]:
    stated = int.from_bytes(data[80:_STL_HEADER_BYTES], "little")
    count, spare = divmod(len(data) - _STL_HEADER_BYTES, _STL_TRIANGLE_BYTES)
    # A program that writes as it goes may leave the count at zero.
    if count > 0 and (stated == count or not (stated or spare)):
        _check_count(count)
        return data[:80] + count.to_bytes(4, "little") + data[_STL_HEADER_BYTES : len(data) - spare], []
    if b"facet" not in data[:4000].replace(b"\0", b"").lower():
        raise InputError(tr("The file is not an STL mesh, or has been cut short."))
    text = decode(data)
    objects = re.findall(r"^[ \t]*solid[ \t]+(.+)", text, re.MULTILINE | re.IGNORECASE)
    text = text.lower()
    _check_count(text.count("endfacet"))
    if "endsolid" not in text[-2000:].replace("end solid", "endsolid"):
        raise InputError(tr("The file is not an STL mesh, or has been cut short."))
    # As one solid with no name, since the loader looks for its keywords in names too.
    facets = re.sub(r"^[ \t]*(end ?)?solid.*", "", text, flags=re.MULTILINE)
    return f"solid\n{_with_decimal_points(facets)}\nendsolid\n".encode("ascii", "replace"), objects


def _plain_obj(data: bytes) -> tuple[bytes, list[str]]:
    """Corners and faces alone: materials and textures would have the loader open other files.

    A negative index counts back from its own line, and the loader would count it from the end of the file.
    """
    text = decode(data).replace("\\\n", " ").replace("\t", " ")
    corners: list[str] = []
    faces: list[list[int]] = []
    for found in re.finditer(r"^ *([vf]) ([^#\n]*)", text, re.MULTILINE):
        cells = _with_decimal_points(found[2]).split() if found[1] == "v" else re.sub(r"/\S*", "", found[2]).split()
        if len(cells) < 3 or (found[1] == "f" and not all(map(_INDEX.fullmatch, cells))):
            row = text.count("\n", 0, found.start()) + 1
            raise InputError(
                tr("The mesh cannot be read ({error}).", error=tr("Row {row}: a cell is missing.", row=row))
            )
        if found[1] == "v":
            corners.append("v " + " ".join(cells[:3]))
        else:
            faces.append([index if index > 0 else len(corners) + 1 + index for index in map(int, cells)])
            _check_count(len(faces))
    if faces and not 0 < min(map(min, faces)) <= max(map(max, faces)) <= len(corners):
        raise InputError(tr("The mesh cannot be read ({error}).", error=tr("a face names a corner that it lacks")))
    lines = [*corners, *(f"f {face[0]} {b} {c}" for face in faces for b, c in pairwise(face[1:]))]
    return "\n".join([*lines, ""]).encode("ascii", "replace"), re.findall(r"^ *[og] +([^#\n]+)", text, re.MULTILINE)


def _plain_ply(data: bytes) -> tuple[bytes, list[str]]:
    """Without the comments, in which a texture's file may be named."""
    header, end, body = data.removeprefix(b"\xef\xbb\xbf").partition(b"end_header")
    if not end or not _faces_stated(header):
        raise InputError(tr("The file is not a PLY mesh with faces. Export the shell as STL or OBJ."))
    _check_count(_faces_stated(header))
    return re.sub(rb"(?m)^(comment|obj_info).*\n", b"", header) + end + body, []


def _faces_stated(ply: bytes) -> int:
    found = re.search(rb"element\s+face\s+(\d{1,12})", ply)
    return int(found[1]) if found else 0


def _with_decimal_points(text: str) -> str:
    """Some programs write their country's decimal commas, or a true minus sign."""
    text = text if text.isascii() else unicodedata.normalize("NFKC", text).replace("−", "-")
    return text if "." in text else text.replace(",", ".")


def _load(data: bytes, kind: str) -> Floats:
    import trimesh

    logging.getLogger("trimesh").setLevel(logging.CRITICAL)
    try:
        triangles_mm = floats(trimesh.load_mesh(io.BytesIO(data), kind, process=False).triangles)
    except Exception as error:  # trimesh has no error type of its own.
        raise InputError(tr("The mesh cannot be read ({error}).", error=error)) from error
    if not len(triangles_mm):
        raise InputError(tr("The mesh has no triangles."))
    if triangles_mm.shape[1:] != (3, 3):
        raise InputError(tr("A corner of the mesh is not a number."))
    _check_count(len(triangles_mm))
    return triangles_mm
