import numpy as np
import pytest

from app.files.account import ChoiceError
from app.files.band_scans import read_bands, shell_of
from app.files.scans import read_scan
from compliance.basics.errors import InputError
from tests.support.workbooks import workbook

HEADER = "x_mm,y_mm,z_mm,sar_w_per_kg\n"
POINTS = [(x, y, z) for x in (-8, 0, 8, 16) for y in (-8, 0, 8) for z in (2, 7, 14)]
SAR = [round(1 + x / 100 - z / 50, 3) for x, _, z in POINTS]


def lines(form="{x},{y},{z},{s}", shift=0, order=None):
    values = [form.format(x=x + shift, y=y, z=z, s=s) + "\n" for (x, y, z), s in zip(POINTS, SAR, strict=True)]
    return [values[at] for at in order] if order is not None else values


ROWS, LOWER, ELSEWHERE = ("".join(each) for each in (lines(), lines("{x},{y},{z},0.5"), lines("{x},{y},{z},0.5", 43)))
AREA = "".join(f"{x},{y},2,0.5\n" for x in (-30, -15, 0, 15) for y in (-15, 0, 15))
LAYERS = ["".join(lines()[layer::3]) for layer in range(3)]
SHUFFLED = lines(order=np.random.default_rng(1).permutation(len(SAR)))


def readings(scan):
    return sorted(np.column_stack([scan.points_mm, scan.sar]).round(6).tolist())


RIGHT = sorted([*point, sar] for point, sar in zip(POINTS, SAR, strict=True))


@pytest.mark.parametrize(
    "text",
    [
        HEADER + "".join(lines()[:20]) + HEADER + "".join(lines()[20:]),
        HEADER + "".join(SHUFFLED[:28]) + "# coffee\n" + "".join(SHUFFLED[28:]),
        HEADER + "\n".join("".join(lines()[at : at + 9]) for at in range(0, 36, 9)),
        "".join(f"# Layer {at + 1}\n{HEADER}{layer}" for at, layer in enumerate(LAYERS)),
        "".join(HEADER + layer for layer in LAYERS),
        HEADER + "".join(f"z = {z} mm\n{layer}" for z, layer in zip((2, 7, 14), LAYERS, strict=True)),
        f"# Area scan\n{HEADER}{AREA}# Zoom scan\n{HEADER}{ROWS}",
        f"{HEADER}===,===,===,===\n{ROWS}--,--,--,--\nMax,,,1.12\nAverage,0,7.7,0.89\nSAR 10 g (W/kg),0.9\n",
        f"{HEADER}{ROWS}\nMass,SAR (W/kg),x (mm)\n10,0.9,4\n1,1.1,4\n",
        "Point,X (mm),Y (mm),Z (mm),SAR 1 g (W/kg),Local SAR (W/kg),SAR (dB)\n"
        + "".join(lines("P,{x},{y},{z},9,{s},-3")),
        HEADER + ROWS.replace("-8,", "(8),", 9).replace("-8,", "▲8,"),
        "Position (mm),,,SAR\nx,y,z,(mW/g)\n" + ROWS,
        "# lengths in mm, SAR in mW/kg\nx,y,z,sar\n" + "".join(lines("{x},{y},{z},{s}e3")),
    ],
    ids=lambda text: text[:20] + text[-20:],
)
def test_one_scan_stays_whole(saved, text):
    scan = read_scan(saved(text))
    assert (readings(scan), scan.warnings) == (RIGHT, ())


@pytest.mark.parametrize(
    ("text", "names"),
    [
        (f"Left\n{HEADER}{LOWER}Right\n{HEADER}{ROWS}", ["Left", "Right"]),
        (HEADER + ELSEWHERE + HEADER + ROWS, ["1", "38"]),
        (f"# Left\n{HEADER}{ELSEWHERE}# Right\n{ROWS}", ["Left", "Right"]),
        (f"{HEADER}{ELSEWHERE}\n{ROWS}", ["1", "39"]),
        (HEADER + LOWER + ROWS, ["1", "38"]),
        (HEADER + ELSEWHERE + ROWS, ["1", "38"]),
        (
            "Side," + HEADER + "".join(lines("left,{x},{y},{z},0.5", 43) + lines("right,{x},{y},{z},{s}")),
            ["left", "right"],
        ),
        ("Run," + HEADER + "".join(lines("1,{x},{y},{z},0.5\n2,{x},{y},{z},{s}")), ["1", "2"]),
        (
            "x_mm,y_mm,z_mm,SAR left (W/kg),SAR right (W/kg)\n" + "".join(lines("{x},{y},{z},0.5,{s}")),
            ["left", "right"],
        ),
        (HEADER.strip() + ",," + HEADER + "".join(lines("{y},{x},{z},0.5,,{x},{y},{z},{s}")), ["D", "I"]),
    ],
    ids=lambda text: text[:20] if isinstance(text, str) else "",
)
def test_two_scans_are_never_merged(saved, text, names):
    with pytest.raises(ChoiceError) as choice:
        read_scan(saved(text))
    assert (choice.value.names, readings(read_scan(saved(text), names[1]))) == (names, RIGHT)


def test_a_point_with_no_reading_is_said_or_beside_the_peak_refused(saved):
    assert read_scan(saved(f"{HEADER}{ROWS}-16,0,14,--\n")).warnings == (
        "These rows have no reading, and were left out: 38.",
    )
    with pytest.raises(InputError, match=r"Row 38.*next to the highest"):
        read_scan(saved(f"{HEADER}{ROWS}24,-8,2,--\n"))


@pytest.mark.parametrize(
    ("above", "column", "name", "file"),
    [
        ("", ",shell", "BOWL.STL", "bowl.stl"),
        ("", ",Mesh file", "bowl.obj", "Bowl.OBJ"),
        ("", ",shell", r"meshes\bowl.stl", "Meshes/bowl.stl"),
        ("", ",Phantom", r"C:\Lab\bowl.stl", "bowl.stl"),
        ("", ",shell", "bowl", "bowl.obj"),
        ("# Shell: my bowl.STL\n", "", "", "my bowl.stl"),
    ],
)
def test_a_shell_is_followed_however_it_is_named(saved, above, column, name, file):
    mesh = saved("", file)
    scan = read_scan(
        saved(above + HEADER.strip() + column + "\n" + "".join(lines("{x},{y},{z},{s}" + f",{name}" * bool(name))))
    )
    assert scan.shell.samefile(mesh)


@pytest.mark.parametrize(("name", "cause"), [("gone.obj", "no such file"), ("head.step", "STL or OBJ")])
def test_a_shell_that_cannot_be_followed_is_not_taken_for_flat(sarbench, saved, name, cause):
    saved("ISO-10303-21;", "head.step")
    outcome = sarbench("evaluate", saved(HEADER.strip() + ",shell\n" + "".join(lines("{x},{y},{z},{s}," + name))))
    assert (outcome.status, name in outcome.err, cause in outcome.err) == (2, True, True)


def test_bands_take_their_sheets_by_one_name_or_by_one_each(saved):
    table = [HEADER.strip().split(","), *RIGHT]
    book, plain = saved(workbook({"B1": table, "B8": table[:-1], "n78": table[:-2]}), "a.xlsx"), saved(HEADER + ROWS)
    both = saved(f"Area scan\n{HEADER}{AREA}Zoom scan\n{HEADER}{ROWS}", "both.csv")

    def sizes(paths, *sheets):
        return [[len(scan.sar) for scan in scans] for _, scans in read_bands([(900, [path]) for path in paths], sheets)]

    assert sizes([book, book], "n78", "B8") == [[34], [35]]
    assert sizes([plain, book], "B8") == [[36], [35]]
    assert sizes([plain, both]) == [[36], [36, 12]]
    with pytest.raises(InputError, match="Leave out --sheet"):
        sizes([plain, plain], "B8")


def test_bands_that_name_different_shells_are_refused(saved):
    for name, size in (("a", 30), ("b", 40)):
        saved(f"v 0 0 0\nv {size} 0 0\nv 0 {size} 0\nf 1 2 3\n", f"{name}.obj")
    bands = [(900, [saved(f"# shell: {name}.obj\n{HEADER}{ROWS}", f"{name}.csv")]) for name in "ab"]
    with pytest.raises(InputError, match=r"names the shell b\.obj, and another scan a\.obj"):
        shell_of(read_bands(bands))


def test_a_row_with_two_bad_cells_does_not_vanish(saved):
    with pytest.raises(InputError, match=r"Row 38.*“<1>” is not a number"):
        read_scan(saved(f"{HEADER}{ROWS}<1>,<2>,2,1.5\n"))
    assert "Row 38, “left”, was taken as a remark" in read_scan(saved(f"{HEADER}{ROWS}left,up,2,1.5\n")).warnings[0]
