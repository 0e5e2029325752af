"""The quick proof of clearance against the probe's full outline."""

import numpy as np
import pytest

from app.bench.bench_file import bench_from
from compliance.geometry.shells import built_in_head, flat_section
from compliance.motion.clearance import Pose
from instruments.kinematics import joints_of, pose_of
from instruments.simulated.phantom import Phantom
from instruments.simulated.truth import Truth


@pytest.mark.parametrize(("name", "sag_mm"), [("left", 0), ("flat", -1.5)])
def test_no_step_that_is_passed_quickly_comes_nearer_than_was_asked(name, sag_mm):
    bench, dice = bench_from({}), np.random.default_rng(1)
    truth = Truth.of(bench)
    truth.shell_sag_mm, truth.frames = sag_mm, {name: truth.frames[name]}
    section = built_in_head(name, 160) if name == "left" else flat_section(200, 220, 160)
    phantom, count = Phantom({name: section}, truth), 1500
    tips_mm = section.surface.locate(dice.uniform(-110, 110, (count, 2)))[0]
    tips_mm[:, 2] += dice.exponential(4, count)
    starts = joints_of(Pose(truth.frames[name].to_outer(tips_mm), np.tile([0.0, 0, 1], (count, 1))), truth.pivot_mm)
    starts[:, 3:] = dice.normal(0, 15, (count, 2))
    starts[:, :3] += starts[:, :3] - pose_of(starts, truth.pivot_mm).tip_mm
    # Every third is too long to be judged in one piece.
    ends = starts + dice.normal(0, [3, 3, 2, 0.3, 0.3], (count, 5)) * np.resize([1, 1, 6], count)[:, None]
    ways = starts[:, None] + np.linspace(0, 1, 9)[:, None] * (ends - starts)[:, None]
    gaps_mm = phantom.gap_mm(pose_of(ways.reshape(-1, 5), truth.pivot_mm)).reshape(count, -1).min(axis=1)
    passed = np.array([phantom.surely_clears(path, 0.5) for path in np.stack([starts, ends], axis=1).tolist()])
    assert gaps_mm[passed].min() >= 0.5
    assert (passed.sum() > 150, (gaps_mm < 0).sum() > 150, gaps_mm[passed].min() < 1) == (True, True, True)
