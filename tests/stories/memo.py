"""The arithmetic of a scan, remembered by all that it depends on, since thousands of stories share a few scans."""

from contextlib import ExitStack, contextmanager
from functools import lru_cache
from unittest.mock import patch

import numpy as np

from compliance.assessment.combined_scans import combined_results
from compliance.dosimetry.evaluation import evaluate
from compliance.measurement.procedure import BREAK_S, next_pass, result_of
from compliance.motion.clearance import Obstacles

_KEPT = {}
_LABELS = {"model", "serial", "calibrated_on", "valid_until", "conversions"}
# A test that alters the arithmetic itself must name its own.
arithmetic = "the product's"


def remembered(key, work):
    if (key := (arithmetic, key)) not in _KEPT:
        _KEPT[key] = work()
    return _KEPT[key]


@lru_cache(maxsize=256)
def probe_key(probe, frequency_mhz):
    return probe.conversion_at(frequency_mhz), *(value for name, value in probe if name not in _LABELS)


@lru_cache(maxsize=64)
def _setting_key(setting):
    job = setting.job
    signal = job.signal.model_copy(update={"band": "", "mode": ""})
    unnamed = job.model_copy(update={"signal": signal, "condition": None, "liquid": ""})
    probe = probe_key(setting.probe, signal.frequency_mhz)
    return hash((unnamed, setting.section.relief, probe, setting.practice))


def scan_key(scan):
    """All of it but its names, times and temperatures."""
    passes = ((p.started, *((e.record.sensor_mm, e.record.volts) for e in p.readings)) for p in scan.passes)
    return hash((_setting_key(scan.setting), *passes))


def _next_pass(scan):
    return remembered(("pass", scan_key(scan)), lambda: next_pass(scan))


def _result_of(scan):
    result = remembered(("result", scan_key(scan)), lambda: result_of(scan))
    times_s = np.array([entry.time_s for each in scan.passes for entry in each.readings])
    waits_s = np.diff(times_s, prepend=times_s[0])
    temperatures_c = [entry.record.temperature_c for each in scan.field_passes() for entry in each.readings]
    own = {
        "temperatures_c": (min(temperatures_c), max(temperatures_c)),
        "bench_seconds": round(float(waits_s[waits_s <= BREAK_S].sum()), 3),
        "continued_s": float(times_s[np.flatnonzero(waits_s > BREAK_S).max(initial=0)]),
    }
    return result.model_copy(update=own)


def _evaluate(sensors_mm, sar, shell, **options):
    """Also for scans that differ only outside this zoom scan, as by a break. Its sensors imply the shell."""
    key = "zoom", hash((sensors_mm.tobytes(), sar.tobytes(), *options.items()))
    return remembered(key, lambda: evaluate(sensors_mm, sar, shell, **options))


def _combined_results(choice, load):
    used = [*choice.entries.values(), *(choice.volumes.values() if choice.has_volumes else ())]
    key = "combined", *choice.entries, *((scan_key(load(each.measurement)), each.factor) for each in used)
    return remembered(key, lambda: combined_results(choice, load))


def _obstacles(section, probe):
    shape = probe.tip_diameter_mm, probe.tip_length_mm, probe.shaft_diameter_mm, probe.sensor_offset_mm
    return remembered(("obstacles", section.relief, shape), lambda: Obstacles(section, probe))


@contextmanager
def remembering():
    stand_ins = {
        "app.procedure.measure.next_pass": _next_pass,
        "app.procedure.measure.result_of": _result_of,
        "app.procedure.mover._obstacles": _obstacles,
        "app.session.reproduction.result_of": _result_of,
        "app.session.reproduction.combined_results": _combined_results,
        "compliance.assessment.combined_scans.combined_results": _combined_results,
        "compliance.measurement.scan.evaluate": _evaluate,
        "compliance.revision.draft.result_of": _result_of,
    }
    with ExitStack() as patches:
        for name, stand_in in stand_ins.items():
            patches.enter_context(patch(name, stand_in))
        yield
