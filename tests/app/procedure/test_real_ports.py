"""The real drivers, through real pyserial and pyvisa, against simulated instruments."""

import signal
import socket
import subprocess
import sys
import time
from contextlib import ExitStack, closing

import numpy as np
import pytest
import trimesh
from scipy.spatial.transform import Rotation

from app.bench.assembly import assemble
from app.bench.bench_file import bench_from, save_bench
from app.bench.sections import Sections
from app.commands.conductor import Conductor
from app.commands.terminal import TerminalOperator
from app.procedure.entries import record_plan
from app.procedure.measure import measure
from app.session.journal import Journal
from app.session.plans import read_plan
from compliance.assessment.assess import Assessment
from compliance.facts.bench import Bench, HeadMesh
from compliance.geometry.alignment import mesh_frame
from compliance.geometry.frame import Frame
from compliance.schedule.jobs import single_job
from instruments.clock import VirtualClock
from instruments.errors import InstrumentError
from instruments.simulated.bench import SimulatedBench
from instruments.simulated.fields import HotSpot, handset_field
from tests.support.commands import AS_PROCESS
from tests.support.plans import write_plan
from tests.support.serving import on_pty, on_socket

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="Windows has no ptys")
DRIVERS = {
    "readout": "34970a",
    "device_control": "cmw500",
    "generator": "rohde-schwarz",
    "power_meter": "nrp",
    "analyser": "pna",
}
TURN = Rotation.from_euler("zxy", [17, 1.2, -0.8], degrees=True).as_matrix().T
PLACES = {"left": (-1113, -371, -255), "flat": (-690, -340, -262), "right": (-268, -333, -258)}


def egg(folder):
    trimesh.creation.icosphere(5).apply_scale([80, 125, 130]).export(folder / "head.stl")
    return HeadMesh(
        file=str(folder / "head.stl"), left_ear_mm=(80, 0, 0), right_ear_mm=(-80, 0, 0), mouth_mm=(0, -60, 110)
    )


@pytest.fixture
def lab(request, tmp_path):
    """A bench file for a shell that is shifted and turned, and the world that it describes. A head takes a while."""
    mesh = egg(tmp_path) if getattr(request, "param", None) == "with a head" else None
    frames = {name: Frame(np.array(place, float), TURN) for name, place in PLACES.items() if mesh or name == "flat"}
    alignment = [
        {
            "section": name,
            "shell_mm": (mark if name == "flat" else mesh_frame(mesh, name).to_outer(mark)).tolist(),
            "machine_mm": frame.to_outer(mark).round(3).tolist(),
        }
        for name, frame in frames.items()
        for mark in np.array([(-150, -110, 170), (150, -110, 170), (0, 160, 170.0)])
    ]
    shell = {"mesh": mesh.model_dump(), "declared_sam": True} if mesh else {"flat_only": True}
    content = bench_from({"shell": shell | {"alignment": alignment}}).model_dump()
    simulated = Bench.model_validate(content)
    simulation = SimulatedBench(simulated, Sections(simulated.shell), VirtualClock())
    simulation.world.phantom.frames = frames
    with ExitStack() as ports:
        content["positioner"] |= {
            "driver": "grbl",
            "address": ports.enter_context(on_pty(simulation.devices["positioner"])),
        }
        for role, driver in DRIVERS.items():
            think_s = 0.5 if role in ("device_control", "power_meter") else 0
            content[role] |= {
                "driver": driver,
                "address": ports.enter_context(on_socket(simulation.devices[role], think_s)),
            }
        content["simulation"]["drift_percent_per_hour"] = 0
        simulation.world.settings = simulation.world.settings.model_copy(update={"drift_percent_per_hour": 0})
        bench = Bench.model_validate(content)
        save_bench(tmp_path / "bench.toml", bench)
        yield bench, simulation, tmp_path / "bench.toml"


@pytest.mark.long
@pytest.mark.parametrize("lab", ["with a head"], indirect=True)
def test_a_whole_test_on_a_shell_that_is_shifted_and_turned(lab, tmp_path):
    bench, simulation, _ = lab
    plan_file = write_plan(tmp_path)
    plan_file.write_text(
        plan_file.read_text().replace('"CW"', '"LTE", system = "lte"').replace("low_mhz", "number = 19\nlow_mhz")
    )
    operator = TerminalOperator(unattended=True)
    rig = assemble(bench, operator).rig
    rig.station.on_arranged = simulation.world.arrange
    on_the_flat = HotSpot(1, 4, -6, 20, 25, 40).with_10g(0.7)
    simulation.world.truth.handset = lambda signal, job: (
        on_the_flat if job.section == "flat" else handset_field(signal, job.condition)
    )
    with Journal.create(tmp_path / "test.sar", rig.station.clock) as journal, closing(rig.station):
        record_plan(rig, journal, read_plan(plan_file))
        with rig.running(journal):
            Conductor(rig, journal, operator, None, "").conduct()
            assessment = Assessment(journal.history)
            (back,) = assessment.singles
            at_the_cheek = single_job(835.5, "left", "cheek").model_copy(update={"signal": back.job.signal})
            left_cheek = measure(rig, journal, at_the_cheek).result
    assert (assessment.verdict, assessment.history.simulated) == ("complies", False)
    assert (back.sar_10g, back.result.hot_spot_mm) == (pytest.approx(0.7, rel=0.02), pytest.approx((4, -6), abs=2))
    # The simulated handset's low band: 0.44 W/kg at 23 dBm, at (4, −48) mm, with its match at 835.5 MHz.
    assert left_cheek.sar_10g == pytest.approx(0.44 * 10**0.2 * (1 + 0.06 * np.sin(835.5 / 47)), rel=0.04)
    assert left_cheek.hot_spot_mm == pytest.approx((4, -48), abs=2)
    assert (simulation.world.least_gap_mm > 0.3, simulation.world.transmitting) == (True, False)


def test_bench_check_and_bench_move_with_a_wire_log(lab, sarbench, tmp_path):
    _, simulation, bench_file = lab
    simulation.devices["generator"].receive(b":POW 20\nOUTP:STAT ON\n")
    checked = sarbench("bench", "check", "--bench", bench_file, "--json", "--wire-log", tmp_path / "wire.log")
    assert (checked.status, [each["working"] for each in checked.json["instruments"]]) == (0, [True] * 6)
    assert not simulation.world.transmitting
    assert "readout > 'READ?\\n'" in (tmp_path / "wire.log").read_text()
    assert "would touch" in sarbench("bench", "move", -690, -340, -262, "--bench", bench_file).err
    assert "travel" in sarbench("bench", "move", 5, -340, -20, "--bench", bench_file).err
    assert sarbench("bench", "move", -690, -340, -250.5, "--bench", bench_file, "--json").json == {
        "position_mm": [-690, -340, -250.5]
    }
    assert simulation.devices["positioner"].axes.position[:3] == (-690, -340, -250.5)


def test_absent_instruments_are_each_named_and_an_unaligned_bench_does_not_move(sarbench, tmp_path):
    with socket.socket() as unheard:
        unheard.bind(("127.0.0.1", 0))
        address = f"TCPIP::127.0.0.1::{unheard.getsockname()[1]}::SOCKET"
        bench = tmp_path / "bench.toml"
        bench.write_text(
            f'positioner = {{ driver = "grbl", address = "{tmp_path}/absent" }}\n'
            f'readout = {{ driver = "34970a", address = "{address}" }}'
        )
        checked = sarbench("bench", "check", "--bench", bench, "--json")
    assert (checked.status, [each["working"] for each in checked.json["instruments"]]) == (
        3,
        [False, False, None, None, None, None],
    )
    refused = sarbench("bench", "move", -5, -5, -5, "--bench", bench)
    assert (refused.status, "--unaligned" in refused.err) == (2, True)
    faulty = sarbench("bench", "move", -5, -5, -5, "--bench", bench, "--unaligned")
    assert (faulty.status, "Positioner: It cannot be opened" in faulty.err) == (3, True)


def test_a_late_reply_on_a_real_socket_is_never_the_next_reading(lab, monkeypatch):
    bench, simulation, _ = lab
    monkeypatch.setattr("instruments.readout.TIMEOUT_S", 0.0)
    device, readout = simulation.devices["readout"], assemble(bench, None).rig.station.readout
    readout.connect()
    answer = device._handlers["READ?"]
    device._handlers["READ?"] = lambda _: time.sleep(0.6) or ",".join(["+5.00000000E-01"] * 4)
    with pytest.raises(InstrumentError, match="did not answer"):
        readout.read()
    device._handlers["READ?"] = answer
    monkeypatch.undo()
    readout.connect()
    assert readout.read().volts == pytest.approx((0, 0, 0), abs=1e-4)
    readout.close()


@pytest.mark.parametrize("name", ["SIGTERM", "SIGINT"])
def test_a_signal_halts_the_machine_in_mid_move(lab, name):
    _, simulation, bench_file = lab
    machine = simulation.devices["positioner"]
    simulation.world.clock.speed = 1
    process = subprocess.Popen([*AS_PROCESS, "bench", "move", "-1300", "-600", "-5", "--bench", bench_file])
    while process.poll() is None and machine.axes.position[0] > -5:
        time.sleep(0.01)
    process.send_signal(getattr(signal, name))
    assert process.wait() == 130
    assert (len(machine.axes), machine.axes.position[0] > -600) == (0, True)
