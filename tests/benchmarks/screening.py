"""Single scans, screened and in full, of physical fields that served for no tuning. The probe has its noise."""

from concurrent.futures import ProcessPoolExecutor

import numpy as np

from compliance.measurement.procedure import result_of
from compliance.schedule.jobs import fixed_area_job
from tests.benchmarks.figures import Figure
from tests.benchmarks.physical_fields import WHOLE, physical_field
from tests.compliance.measurement.paper_scans import PaperScan

# Seeds under 100,000 are for tuning and for the tests.
SEEDS = range(100_000, 101_000)
# Below 2 GHz, a surface peak over this multiple of the 10 g value is beyond what phones' scans show.
_EXTREME_RATIO = 10


def scanned(seed):
    known = physical_field(seed)
    screened, full = (
        result_of(PaperScan(fixed_area_job(known.frequency_mhz, WHOLE, strategy), known.field, seed=seed).run().scan)
        for strategy in ("screen", "full")
    )
    return {
        "seed": seed,
        "sharp": known.sharp,
        "extreme": known.surface_peak > _EXTREME_RATIO * known.sar_10g and known.frequency_mhz < 2000,
        "peak_ratio": known.surface_peak / known.sar_10g if known.frequency_mhz < 1000 else np.nan,
        "error": 100 * (screened.sar_10g / known.sar_10g - 1),
        "error_1g": 100 * ((screened.sar_1g or np.nan) / known.sar_1g - 1) if not screened.zooms else np.nan,
        "bound": (screened.upper_10g or np.inf) / known.sar_10g,
        "share": 100 * screened.points / known.conventional_points,
        "handed_over": bool(screened.zooms),
        "full_error": 100 * (full.sar_10g / known.sar_10g - 1),
    }


def _rms(values):
    return np.sqrt(np.mean(values**2))


def figures(rows):
    found = {name: np.array([row[name] for row in rows]) for name in rows[0]}
    sharp, bound, of_1g = found["sharp"], found["bound"], found["error_1g"][np.isfinite(found["error_1g"])]
    yield Figure("Fields", len(rows), "", at_least=1000)
    for name, kind in (("ordinary", ~sharp), ("sharp", sharp)):
        for centile in (5, 50, 95):
            ratio = np.nanpercentile(found["peak_ratio"][kind], centile)
            yield Figure(f"Surface peak over 10 g below 1 GHz, {name}, centile {centile}", ratio, "times")
        yield Figure(f"Handed over to the full scan, {name}", 100 * found["handed_over"][kind].mean(), "%")
        yield Figure(f"Screening's 10 g error, {name}, root mean square", _rms(found["error"][kind]), "%")
        yield Figure(f"Screening's 10 g error, {name}, worst", np.abs(found["error"][kind]).max(), "%")
        yield Figure(f"Full scan's 10 g error, {name}, root mean square", _rms(found["full_error"][kind]), "%")
        yield Figure(f"Full scan's 10 g error, {name}, worst", np.abs(found["full_error"][kind]).max(), "%")
    usual = ~found["extreme"]
    yield Figure(f"Fields below 2 GHz with a surface peak over {_EXTREME_RATIO} times", (~usual).sum(), "")
    for name, errors in (("screening", found["error"][usual]), ("full scan", found["full_error"][usual])):
        yield Figure(f"Without them, 10 g error of the {name}, root mean square", _rms(errors), "%")
        yield Figure(f"Without them, 10 g error of the {name}, worst", np.abs(errors).max(), "%")
    yield Figure("Bounds under the truth", (bound < 1).sum(), "", below=1)
    yield Figure("Least bound", bound.min(), "times the truth")
    yield Figure("Bounds over 1.5 times the truth, or none", 100 * (bound > 1.5).mean(), "%", below=10)
    yield Figure("Screening's 10 g error, root mean square", _rms(found["error"]), "%", below=1)
    yield Figure("Screening's 10 g error, worst", np.abs(found["error"]).max(), "%", below=5)
    yield Figure("Screenings over 5 % off", (np.abs(found["error"]) > 5).sum(), "")
    yield Figure("Share of the conventional points, ordinary fields", found["share"][~sharp].mean(), "%", below=20)
    yield Figure("Screenings that give a 1 g value", len(of_1g), "")
    yield Figure("Their 1 g error, worst", np.abs(of_1g).max(initial=0), "%")
    yield Figure("Full scan's 10 g error, root mean square", _rms(found["full_error"]), "%", below=0.3)
    yield Figure("Full scan's 10 g error, worst", np.abs(found["full_error"]).max(), "%", below=1.5)
    yield Figure("Full scans over 1.5 % off", (np.abs(found["full_error"]) > 1.5).sum(), "")


def measure(folder):
    with ProcessPoolExecutor(2) as pool:
        yield from figures(list(pool.map(scanned, SEEDS, chunksize=10)))
