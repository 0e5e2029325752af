import numpy as np
import pytest

from app.files.fields import import_field
from app.files.meshes import import_mesh, read_mesh, write_stl
from app.files.references import literal_paths
from compliance.basics.errors import InputError
from compliance.geometry.facets import rounded_off
from tests.support.fields import grid, onto_sphere, sheet_triangles

SQUARE = "v 0 0 {z}\nv 40 0 {z}\nv 40 40 {z}\nv 0 40 {z}\n"
WALLS = [[[0, 0, z], [40, 0, z], [40, 40, z]] for z in (0, -2)] + [
    [[0, 0, z], [40, 40, z], [0, 40, z]] for z in (0, -2)
]
FACET = "facet normal 0 0 1\nouter loop\n{}endloop\nendfacet\n"
SOLIDS = [FACET.format("".join(f"vertex {x},0 {y},0 {z},0\n" for x, y, z in each)) for each in WALLS]
BINARY = b"".join(bytes(12) + np.array(each, "<f4").tobytes() + bytes(2) for each in WALLS)
FILES = {
    "relative.obj": "".join(f"o wall {z}\n{SQUARE.format(z=z)}f -4/-1/-1 -3//1 -2 -1\n" for z in (0, -2)),
    "mixed.OBJ": f"mtllib a\n{SQUARE.format(z='0 1 0 0')}f 1 2 -2\nf 1 3 4\ng out\n{SQUARE.format(z='−2')}f 5 6 7 8\n",
    "solids.stl": "".join(f"solid vertex normal {at}\n{each}endsolid\n" for at, each in enumerate(SOLIDS)),
    "uncounted.stl": bytes(84) + BINARY,
}


def bowl(step_mm, radius_mm=80):
    count = 72 // step_mm + 1
    return sheet_triangles(onto_sphere(grid(step_mm, count, [0.0]), radius_mm).reshape(count, count, 3))


@pytest.mark.parametrize("name", FILES)
def test_every_object_is_read(saved, name):
    assert sorted(read_mesh(saved(FILES[name], name)).tolist()) == sorted(WALLS)


def test_an_index_before_the_first_corner_is_refused(saved):
    with pytest.raises(InputError, match="a corner that it lacks"):
        read_mesh(saved(SQUARE.format(z=0) + "f -1 -2 -5\n" + SQUARE.format(z=1), "a.obj"))


def test_only_coarse_facets_of_a_curve_are_warned_of(tmp_path):
    floor = np.array(WALLS, float)[::2] * 8
    box = np.concatenate([floor, floor[..., [2, 1, 0]]])
    warnings = []
    for at, triangles_mm in enumerate((bowl(3), box, bowl(12))):
        write_stl(tmp_path / f"{at}.stl", triangles_mm)
        warnings.append(import_mesh(tmp_path / f"{at}.stl").account.warnings)
    assert warnings[:2] == [[], []]
    # Half squares of side s lie s²/6R inside a sphere, on average.
    assert float(warnings[2][0].partition(" lie ")[2].split()[0]) == pytest.approx(12**2 / 6 / 80, rel=0.2)


def test_facets_are_bent_onto_their_sphere_however_they_are_wound():
    coarse_mm = bowl(12)
    coarse_mm[::3] = coarse_mm[::3, ::-1]
    centre_mm = np.linalg.lstsq(np.c_[2 * coarse_mm[:, 0], np.ones(len(coarse_mm))], (coarse_mm[:, 0] ** 2).sum(1))[0][
        :3
    ]
    points_mm = rounded_off(coarse_mm, coarse_mm.reshape(-1, 3).mean(axis=0, keepdims=True)).reshape(-1, 3)
    middle_mm = points_mm[np.linalg.norm(points_mm - points_mm.mean(axis=0), axis=1) < 15]
    assert np.linalg.norm(middle_mm - centre_mm, axis=1) == pytest.approx(80, abs=0.03)


def test_a_field_from_another_program(tmp_path):
    axis = np.arange(4.0)[:, None] * 10
    arrays = {"X_mm": axis, "Y_mm": axis.T, "depth_mm": axis, "e_field": axis}
    np.savez(tmp_path / "a.npz", **arrays, SAR_W_per_kg=np.ones((4, 4, 4)))
    assert "x_mm 0 … 30 (4)" in (line := import_field(tmp_path / "a.npz").account.line())
    assert line.endswith("Arrays left out: “e_field”")
    np.savez(tmp_path / "a.npz", **arrays, sar_w_per_kg=np.ones((4, 4, 4)) + 1j)
    with pytest.raises(InputError, match="complex values"):
        import_field(tmp_path / "a.npz")


def test_a_windows_path_in_toml_is_taken_as_it_stands():
    assert (
        literal_paths(r'file = "fields\back.npz"')
        == literal_paths(r'file = "fields\\back.npz"')
        == r'file = "fields\\back.npz"'
    )
