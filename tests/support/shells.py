"""A ball for a head, whose true surface is known."""

import numpy as np

from compliance.geometry.shells import head_frame, head_from_mesh
from tests.support.fields import sheet_triangles

RADIUS = 90.0


def ball():
    polar, around = np.meshgrid(np.linspace(0, np.pi, 120), np.linspace(0, 2 * np.pi, 240), indexing="ij")
    sheet = RADIUS * np.stack([np.sin(polar) * np.cos(around), np.sin(polar) * np.sin(around), np.cos(polar)], -1)
    return sheet_triangles(sheet)


def half_ball(triangles):
    frame = head_frame(np.array([RADIUS, 0, 0]), np.array([-RADIUS, 0, 0]), np.array([0, -40.0, 80]))
    return head_from_mesh(triangles, frame, RADIUS, 170)
