"""1 g and 10 g from a 7 × 7 × 7 zoom scan, against plain SciPy; and the error on each permitted grid."""

from functools import partial

import numpy as np
from scipy import ndimage
from scipy.interpolate import RBFInterpolator

from app.bench.bench_file import bench_from
from compliance.dosimetry.evaluation import evaluate
from compliance.dosimetry.validation import grid_errors
from compliance.geometry.mesh import patch_of_mesh
from compliance.geometry.surface import Patch
from tests.benchmarks.figures import Figure, median_seconds
from tests.support import fields

POINTS_MM = fields.grid(5, 7, 2 + 5 * np.arange(7), centre=(1.5, -2))
BOWL_RADIUS_MM = 80


def baseline(points_mm, sar):
    """SciPy's default spline onto a 1 mm grid, then a box filter with fractional ends. Returns 1 g and 10 g."""
    low, high = points_mm.min(axis=0) * [1, 1, 0], points_mm.max(axis=0)
    cells = np.stack(np.meshgrid(*map(np.arange, low + 0.5, high), indexing="ij"), axis=-1)
    volume = RBFInterpolator(points_mm, sar)(cells.reshape(-1, 3)).reshape(cells.shape[:3])
    found = []
    for edge_mm in (10, fields.EDGE_10G):
        layer = volume @ np.clip(edge_mm - np.arange(volume.shape[2]), 0, 1) / edge_mm
        box = np.clip(edge_mm / 2 + 0.5 - np.abs(np.arange(-11, 12)), 0, 1) / edge_mm
        found.append(ndimage.convolve(layer, np.outer(box, box), mode="constant").max())
    return found


def ours(points_mm, sar):
    found = evaluate(points_mm, sar, Patch.flat())
    return found.cube_1g.sar_w_per_kg, found.cube_10g.sar_w_per_kg


def measure(folder):
    times_ms = {}
    for name, method in (("sarbench", ours), ("SciPy baseline", baseline)):
        scans = {truth: field(*POINTS_MM.T) for field, truth in fields.REFERENCE.items()}
        errors = 100 * np.abs([np.divide(method(POINTS_MM, sar), truth) - 1 for truth, sar in scans.items()])
        times_ms[name] = 1e3 * np.mean([median_seconds(partial(method, POINTS_MM, sar), 7) for sar in scans.values()])
        yield Figure(f"{name}: time, flat", times_ms[name], "ms", below=50 if method is ours else None)
        yield Figure(f"{name}: worst 1 g error", errors[:, 0].max(), "%")
        yield Figure(f"{name}: worst 10 g error", errors[:, 1].max(), "%")
    yield Figure("Faster than the baseline", times_ms["SciPy baseline"] / times_ms["sarbench"], "times", at_least=10)
    bent_mm, triangles = fields.onto_sphere(POINTS_MM, BOWL_RADIUS_MM), fields.bowl_triangles(BOWL_RADIUS_MM)
    sar = fields.f2(*POINTS_MM.T)
    curved_s = median_seconds(lambda: evaluate(bent_mm, sar, patch_of_mesh(triangles, bent_mm)), 7)
    yield Figure("sarbench: time, curved, the fit of the mesh included", 1e3 * curved_s, "ms", below=200)
    worst_percent = max(abs(each.error_10g_percent) for each in grid_errors(bench_from({}).practice, 4))
    yield Figure("Worst 10 g error over all permitted grids and offsets", worst_percent, "%", below=0.5)
