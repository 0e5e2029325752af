"""Fields with known answers, and plain integrators that share nothing with the product's."""

import numpy as np
from scipy.optimize import minimize

A = 20.0
EDGE_10G = 10_000 ** (1 / 3)


def f1(x, y, z):
    return np.exp(-z / (2 * A)) * np.cos(np.pi / 2 * np.hypot(x, y) / (5 * A)) ** 2


def f2(x, y, z):
    return np.exp(-z / A) * A**2 / (A**2 + x**2) * (3 - np.exp(-2 * z / A)) * np.cos(np.pi / 2 * y / (3 * A)) ** 2


def f3(x, y, z):
    return A**2 / (A**2 / 4 + x**2 + y**2) * (np.exp(-2 * z / A) + A**2 / (2 * (A + 2 * z) ** 2))


# The published 1 g and 10 g values.
REFERENCE = {f1: (0.8812, 0.7586), f2: (1.7956, 1.3752), f3: (3.0486, 1.3851)}


def blob(peak, x0, y0, width, decay):
    return lambda x, y, z: peak * np.exp(-((x - x0) ** 2 + (y - y0) ** 2) / (2 * width**2) - z / decay)


def total(*fields):
    return lambda x, y, z: sum(field(x, y, z) for field in fields)


def grid(step, count, depths, centre=(0.0, 0.0)):
    side = (np.arange(count) - (count - 1) / 2) * step
    return np.stack(np.meshgrid(side + centre[0], side + centre[1], depths, indexing="ij"), axis=-1).reshape(-1, 3)


def _midpoints(edge, count=30):
    cells = (np.arange(count) + 0.5) / count * edge
    return np.meshgrid(cells - edge / 2, cells - edge / 2, cells, indexing="ij", sparse=True)


def flat_peak(field, starts=((0, 0),), edge=EDGE_10G):
    """The highest cube average under a flat shell, and its centre."""

    def average(centre, cells):
        return field(cells[0] + centre[0], cells[1] + centre[1], cells[2]).mean()

    # A peak is flat on top, so coarse cells place it well enough; its value comes from the fine ones.
    coarse, fine, options = _midpoints(edge, 10), _midpoints(edge), {"xatol": 0.02, "fatol": 1e-7}
    found = [
        minimize(lambda c: -average(c, coarse), np.add(s, 0.5), method="Nelder-Mead", options=options).x for s in starts
    ]
    return max(((average(centre, fine), centre) for centre in found), key=lambda peak: peak[0])


def onto_sphere(points, radius):
    """(arc x, arc y, depth) to Cartesian, in a bowl whose lowest point is the origin."""
    arc = np.hypot(points[:, 0], points[:, 1]) + 1e-12
    out = (radius - points[:, 2]) * np.sin(arc / radius) / arc
    return np.column_stack(
        [points[:, 0] * out, points[:, 1] * out, radius - (radius - points[:, 2]) * np.cos(arc / radius)]
    )


def bowl_average(field, radius, edge=EDGE_10G):
    """The method's cube at the bottom of the bowl."""
    a, b, t = _midpoints(edge)
    rho = np.hypot(a, b)
    from_centre = np.sqrt(radius**2 - rho**2) - t
    stretch = np.arctan2(rho, from_centre) * radius / rho
    return field(a * stretch, b * stretch, radius - np.hypot(rho, from_centre)).mean()


def sheet_triangles(points):
    """Two triangles for each cell of a (rows, columns, 3) sheet."""
    a, b, c, d = points[:-1, :-1], points[1:, :-1], points[1:, 1:], points[:-1, 1:]
    return np.concatenate([np.stack([a, b, c], -2), np.stack([a, c, d], -2)]).reshape(-1, 3, 3)


def bowl_triangles(radius):
    return sheet_triangles(onto_sphere(grid(2.5, 45, [0.0]), radius).reshape(45, 45, 3))


def write_scan(path, points, sar):
    np.savetxt(path, np.column_stack([points, sar]), "%.7g", ",", header="x_mm,y_mm,z_mm,sar_w_per_kg", comments="")
    return path


def write_field(path, field, frequency_mhz, half_x=60, half_y=100):
    x, y, depth = (
        np.arange(-half_x, half_x + 1, 2.0),
        np.arange(-half_y, half_y + 1, 2.0),
        45 * np.linspace(0, 1, 30) ** 1.5,
    )
    sar = field(x[:, None, None], y[:, None], depth)
    np.savez(path, x_mm=x, y_mm=y, depth_mm=depth, sar_w_per_kg=sar, frequency_mhz=frequency_mhz)
    return path
