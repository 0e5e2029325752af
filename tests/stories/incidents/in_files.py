"""Mistakes in the bench file and the plan."""

from datetime import timedelta

from compliance.review.warnings import warnings_about
from tests.stories.incidents.kinds import mistake, pick
from tests.stories.lab import START, raise_marks


def in_files(lab, name, told, slip):
    """Made in mid-test, the slip itself passes for a correction."""
    sense = "correction" if told else None
    lab.slips[name] = slip
    lab.restart(sense)
    yield
    del lab.slips[name]
    lab.restart(sense)


def _in_certificate(lab, name, told, slip):
    """If another probe is mounted by the time it is noticed, the first one's certificate is loaded to correct it."""
    if lab.mounted != "first":
        return
    sense = "correction" if told else None
    lab.slips[name] = lambda bench, plan: lab.mounted == "first" and slip(bench["probe"])
    lab.restart(sense)
    yield
    del lab.slips[name]
    mounted = lab.mounted
    lab.mount("first", sense)
    if mounted != "first":
        lab.mount(mounted)


def _scale(rows, key, factor):
    for row in rows:
        row[key] = round(row[key] * factor, 6)


@mistake(group="figures")
def conv_f(lab, variant, told):
    factor = pick(variant, 1.07, 1.07, 0.8)
    return _in_certificate(lab, "conv_f", told, lambda probe: _scale(probe["conversions"], "conv_f", factor))


@mistake(group="figures")
def norm(lab, variant, told):
    return _in_certificate(lab, "norm", told, lambda probe: probe.update(norm_uv=0.5))


@mistake(group="figures")
def dcp(lab, variant, told):
    return _in_certificate(lab, "dcp", told, lambda probe: probe.update(dcp_mv=10))


@mistake(group="place")
def sensor_offset(lab, variant, told):
    return _in_certificate(lab, "sensor_offset", told, lambda probe: probe.update(sensor_offset_mm=0.2))


@mistake(group="place")
def alignment(lab, variant, told):
    section = pick(variant, lab.truth.handset.hot_place[0], lab.truth.handset.hot_place[0], "flat")
    return in_files(lab, "alignment", told, lambda bench, plan: raise_marks(bench, section, 1))


@mistake(from_start=True, group="dates")
def expired_certificate(lab, variant, told):
    true = START.date() - timedelta(days=30)
    lab.probes["first"]["valid_until"] = true
    lab.mount("first")
    later = true + timedelta(days=365)
    return _in_certificate(lab, "late date", told, lambda probe: probe.update(valid_until=later))


@mistake(group="dates")
def dates(lab, variant, told):
    early = START.date() - timedelta(days=30)
    return _in_certificate(lab, "dates", told, lambda probe: probe.update(valid_until=early))


@mistake(group="target")
def dipole_target(lab, variant, told):
    return in_files(lab, "target", told, lambda bench, plan: _scale(bench["dipoles"], "sar_10g_per_w", 1.2))


@mistake(from_start=True, group="target")
def target_hides_a_fault(lab, variant, told):
    lab.truth.probe_gain_percent = -15
    lab.slips["target"] = lambda bench, plan: _scale(bench["dipoles"], "sar_10g_per_w", 0.85)
    yield
    lab.truth.probe_gain_percent = 0
    del lab.slips["target"]
    lab.restart("correction" if told else None)


@mistake(harmless=True)
def reflections(lab, variant, told):
    typed = pick(variant, 0.4, None) if lab.journal is None else 0.4
    return in_files(lab, "reflections", told, lambda bench, plan: bench.update(reflections_w_per_kg=typed))


@mistake(harmless=True)
def budget(lab, variant, told):
    return in_files(lab, "budget", told, lambda bench, plan: bench["budget"][0].update(tolerance_percent=60))


@mistake(harmless=True, group="material")
def material(lab, variant, told):
    part = pick(variant, "shell", "holder")
    return in_files(lab, "material", told, lambda bench, plan: bench[part].update(permittivity=37))


@mistake(harmless=True, from_start=True, group="material")
def late_fact(lab, variant, told):
    def leave_out(bench, plan):
        table, key = pick(
            variant,
            (bench["shell"], "permittivity"),
            (bench["positioner"], "accuracy_mm"),
            (plan["declarations"], "makers_parts"),
        )
        table[key] = None

    return in_files(lab, "late fact", told, leave_out)


@mistake(harmless=True)
def label(lab, variant, told):
    def misspell(bench, plan):
        table, key = pick(variant, (plan["device"], "serial"), (bench, "laboratory"), (bench["holder"], "model"))
        table[key] += "x"

    return in_files(lab, "label", told, misspell)


@mistake(only=("slotted",), group="duty")
def duty_factor(lab, variant, told):
    return in_files(lab, "duty", told, lambda bench, plan: plan["bands"][0]["modes"][0].update(duty_factor=0.63))


@mistake(from_start=True, only=("slotted",), group="duty")
def unstated_duty(lab, variant, told):
    """The operator knows of nothing wrong, and states it only if the station asks."""
    lab.slips["duty"] = lambda bench, plan: plan["bands"][0]["modes"][0].pop("duty_factor")
    yield
    if any("duty factor" in str(warning) for warning in warnings_about(lab.assessment)):
        del lab.slips["duty"]
        lab.restart()


@mistake(from_start=True, only=("wide",))
def band_edges(lab, variant, told):
    low_mhz, high_mhz = pick(variant, (1945, 1955), (1920, 1930))
    return in_files(lab, "edges", told, lambda _, plan: plan["bands"][0].update(low_mhz=low_mhz, high_mhz=high_mhz))


@mistake(harmless=True, from_start=True, only=("two modes", "two liquids", "two probes", "weak", "together"))
def added_later(lab, variant, told):
    def leave_out(bench, plan):
        modes = plan["bands"][-1]["modes"]
        (modes if len(modes) > 1 else plan["bands"]).pop()

    return in_files(lab, "added later", False, leave_out)
