"""Screening through the simulated bench, with probe noise, on random fields that it was not tuned on."""

from concurrent.futures import ProcessPoolExecutor
from functools import partial

import numpy as np

from compliance.facts.job import Area
from compliance.schedule.jobs import fixed_area_job
from tests.benchmarks.figures import Figure
from tests.benchmarks.random_fields import KINDS, conventional_points, random_field, sharp_rival_field
from tests.support.benches import STEADY, simulated

# Seeds up to 10,199 have served for tuning or in the tests.
SEEDS = range(20_000, 20_200)
SHARP_SEEDS = range(30_000, 30_200)


def _screen(folder, make_field, seed):
    known = make_field(seed)
    job = fixed_area_job(known.frequency_mhz, Area(x_mm=(-60, 60), y_mm=(-100, 100)), "screen")
    with simulated(folder / f"{seed}.sar", STEADY, known.field) as bench:
        result = bench.measure(job).result
    return (
        100 * (result.sar_10g / known.sar_10g - 1),
        result.points / conventional_points(known.frequency_mhz, known.peaks),
        100 * ((result.upper_10g or np.nan) / known.sar_10g - 1),
        KINDS.index(known.kind),
    )


def measure(folder):
    with ProcessPoolExecutor(2) as pool:
        errors, shares, margins, kinds = np.transpose(list(pool.map(partial(_screen, folder, random_field), SEEDS)))
        sharp = np.transpose(list(pool.map(partial(_screen, folder, sharp_rival_field), SHARP_SEEDS)))
    yield Figure("Fields", len(errors), "", at_least=200)
    yield Figure("10 g error, root mean square", np.sqrt(np.mean(errors**2)), "%")
    for place, kind in enumerate(KINDS):
        yield Figure(f"10 g error, worst: {kind}", np.abs(errors[kinds == place]).max(), "%", below=3)
    yield Figure("Share of the conventional grids' points, mean", 100 * shares.mean(), "%")
    yield Figure("Share of the conventional grids' points, worst", 100 * shares.max(), "%", below=25)
    yield Figure("Bounds below the true value", (margins < 0).sum(), "", below=1)
    yield Figure("Fields for which it gave no bound", np.isnan(margins).sum(), "")
    yield Figure("Bound above the true value, median", np.nanmedian(margins), "%")
    yield Figure("Bound above the true value, least", np.nanmin(margins), "%")
    yield Figure(f"With a very sharp rival, of {len(SHARP_SEEDS)}: over 3 % off", (np.abs(sharp[0]) > 3).sum(), "")
    yield Figure("With a very sharp rival: worst 10 g error", np.abs(sharp[0]).max(), "%")
    yield Figure("With a very sharp rival: bounds below the true value", (sharp[2] < 0).sum(), "", below=1)
    yield Figure("With a very sharp rival: bound above the true value, least", np.nanmin(sharp[2]), "%")
