"""A bench's sections, each built when it is first needed."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from pathlib import Path

from app.files.meshes import read_mesh
from app.files.text import about_file
from compliance.basics.arrays import floats, length
from compliance.basics.errors import InputError
from compliance.facts.base import SectionName, Side
from compliance.facts.bench import HeadMesh, Shell
from compliance.geometry.alignment import mesh_frame
from compliance.geometry.section import Section
from compliance.geometry.shells import built_in_head, flat_section, head_from_mesh
from resources.text import tr


class Sections(Mapping[SectionName, Section]):
    def __init__(self, shell: Shell) -> None:
        self._shell = shell
        self._built: dict[SectionName, Section] = {}

    def __iter__(self) -> Iterator[SectionName]:
        return iter(self._shell.sections)

    def __len__(self) -> int:
        return len(self._shell.sections)

    def __contains__(self, name: object) -> bool:
        return name in self._shell.sections

    def __getitem__(self, name: SectionName) -> Section:
        if name not in self._built:
            self._built[name] = self._build(name)
        return self._built[name]

    def _build(self, name: SectionName) -> Section:
        shell, mesh = self._shell, self._shell.mesh
        if name == "flat":
            return flat_section(*shell.flat_size_mm, shell.rim_mm, shell.flat_shape == "elliptical")
        if shell.flat_only:
            raise InputError(tr("This bench has only a flat phantom."))
        if mesh is None:
            return built_in_head(name, shell.rim_mm)
        with about_file(Path(mesh.file)):
            return _half_of(mesh, name, shell.rim_mm, Path(mesh.file).stat().st_mtime_ns)


def built_sections(shell: Shell) -> tuple[dict[SectionName, Section], str]:
    """Those that can be built, ready to be drawn; and why another cannot."""
    sections, built, fault = Sections(shell), {}, ""
    for name in sections:
        try:
            built[name] = sections[name]
        except InputError as error:
            fault = str(error)
        else:
            _ = built[name].outline_mm
    return built, fault


@lru_cache(maxsize=2)
def _half_of(mesh: HeadMesh, side: Side, rim_mm: float, modified_ns: int) -> Section:
    """Every edit of a bench assembles it anew, mostly with the same mesh."""
    half_width_mm = float(length(floats(mesh.left_ear_mm) - mesh.right_ear_mm)) / 2
    return head_from_mesh(read_mesh(Path(mesh.file)), mesh_frame(mesh, side), half_width_mm, rim_mm)
