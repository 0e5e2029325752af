"""Faults that no instrument reports, and that would all read low."""

import pytest

from compliance.facts import records
from compliance.measurement.scan_findings import failures_of
from tests.support.benches import STEADY, simulated, small_job
from tests.support.fields import blob, total

TWO_SPOTS = total(blob(5, -35, -35, 10, 10), blob(2.5, 20, 20, 12, 10))


def failures_with(tmp_path, spoil):
    """`spoil` takes the diodes' volts, the pass's role and how many readings there have been."""
    with simulated(tmp_path / "scan.sar", STEADY, TWO_SPOTS) as bench:
        true_volts, roles, readings = bench.world.diode_volts, [], []

        def listen(entry):
            if isinstance(entry.record, records.PassStarted):
                roles.append(entry.record.role)
            elif isinstance(entry.record, records.Reading):
                readings.append(entry.record.volts)

        def volts(integration_s):
            found = true_volts(integration_s)
            if not readings:
                return found
            signal = [each - zero for each, zero in zip(found, readings[0], strict=True)]
            return [
                each + zero for each, zero in zip(spoil(signal, roles[-1], len(readings)), readings[0], strict=True)
            ]

        bench.journal.listeners.append(listen)
        bench.world.diode_volts = volts
        return " ".join(failures_of(bench.measure(small_job(1950, 60))))


@pytest.mark.parametrize(
    ("spoil", "failure"),
    [
        (lambda v, role, count: [0, v[1], v[2]], "diode X does not answer"),
        (lambda v, role, count: [v[0], v[1], -0.3 * v[2]], "diode Z reads below its zero"),
        (lambda v, role, count: [each * (count > 55) for each in v], "silent at first"),
        (lambda v, role, count: [each * (0.7 if role == "zoom" else 1) for each in v], "against the area scan"),
    ],
)
def test_it_fails_a_check(tmp_path, spoil, failure):
    assert failure in failures_with(tmp_path, spoil)


def test_a_sound_bench_fails_none(tmp_path):
    assert failures_with(tmp_path, lambda v, role, count: v) == ""


def test_the_ambient_scan_first_switches_off_every_source_that_has_a_driver(tmp_path):
    with simulated(tmp_path / "scan.sar", STEADY) as bench:
        bench.measure(small_job().model_copy(update={"purpose": "ambient"}))
        assert {"generator", "device_control"} <= bench.rig.station.identities.keys()
