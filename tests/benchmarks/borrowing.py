"""Screenings as a test makes them: with a bar to get under, and a borrowed shape that may be wrong."""

from concurrent.futures import ProcessPoolExecutor

import numpy as np

from compliance.facts.job import Aim
from compliance.measurement.procedure import result_of
from compliance.schedule.jobs import fixed_area_job
from tests.benchmarks.figures import Figure
from tests.benchmarks.physical_fields import NEIGHBOURS, WHOLE, neighbour_of, physical_field
from tests.compliance.measurement.paper_scans import PaperScan

# The 400 seeds before these served for tuning.
SEEDS = range(200_400, 200_600)
KINDS = ("nothing borrowed", *NEIGHBOURS)


def result_with(known, aim, lender=None, seed=0):
    changes = {"aim": aim}
    if lender is not None:
        changes = {"aim": lender.lent_to(aim), "reference_mm": lender.hot_spot_mm}
    job = fixed_area_job(known.frequency_mhz, WHOLE, "screen").model_copy(update=changes)
    return result_of(PaperScan(job, known.field, seed=seed).run().scan)


def scanned(seed):
    """The lender is measured in full or only screened. The bar lies from just under the truth to ten times it.

    The first is the hardest test, since the screening stops as soon as it believes that it has got under.
    """
    dice, first = np.random.default_rng([seed, 9]), physical_field(seed)
    lender, rows = result_with(first, Aim(or_in_full=dice.random() < 0.5), seed=seed), []
    for kind in KINDS:
        known = first if kind == KINDS[0] else neighbour_of(seed, kind)
        bar = dice.choice([0.97, 0.97, 1.05, 1.25, 1.6, 3, 10])
        found = result_with(known, Aim(under=(bar * known.sar_10g,)), None if kind == KINDS[0] else lender, seed + 1)
        bound, lower = (found.upper_10g or np.inf) / known.sar_10g, found.lower_10g / known.sar_10g
        rows.append({"seed": seed, "kind": kind, "bar": bar, "bound": bound, "lower": lower, "points": found.points})
    if lender.zooms:
        rows.append(
            {
                "seed": seed,
                "kind": "in full",
                "bar": 0,
                "bound": lender.sar_10g / first.sar_10g,
                "lower": 0,
                "points": 0,
            }
        )
    return rows


def figures(rows):
    found = {name: np.array([row[name] for row in rows]) for name in rows[0]}
    for kind in KINDS:
        own = {name: values[found["kind"] == kind] for name, values in found.items()}
        roomy = own["bar"] >= 1.25
        yield Figure(f"{kind}: bounds under the truth, of {len(roomy)}", (own["bound"] < 1).sum(), "", below=1)
        yield Figure(f"{kind}: least bound", own["bound"].min(), "times the truth")
        yield Figure(f"{kind}: under a bar 25 % or more above", 100 * (own["bound"] < own["bar"])[roomy].mean(), "%")
        yield Figure(f"{kind}: points for a bar 3 times above or more", own["points"][own["bar"] >= 3].mean(), "")
    errors = 100 * (found["bound"][found["kind"] == "in full"] - 1)
    yield Figure(f"Worst 10 g error of {len(errors)} that went on in full", np.abs(errors).max(), "%")


def measure(folder):
    with ProcessPoolExecutor(2) as pool:
        yield from figures([row for rows in pool.map(scanned, SEEDS, chunksize=5) for row in rows])
