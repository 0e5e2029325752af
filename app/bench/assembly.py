"""Putting each role's driver on its link: a real port, or a wire to the simulated instrument."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from app.bench.sections import Sections
from app.bench.simulated_rig import SimulatedRig
from app.procedure.rig import Rig
from compliance.facts.bench import Bench
from instruments.analysers import NanoVna, ScpiAnalyser, dialect_named
from instruments.clock import FLAT_OUT, Clock, SystemClock, VirtualClock
from instruments.cmw500 import Cmw500
from instruments.errors import StopSignal
from instruments.generator import ScpiGenerator
from instruments.grbl import GrblPositioner
from instruments.links import Link, SerialLink
from instruments.operator import Operator
from instruments.power_meter import ScpiPowerMeter
from instruments.readout import ScannerReadout
from instruments.simulated.bench import SimulatedBench
from instruments.simulated.device import DirectLink
from instruments.simulated.operator import SimulatedHands
from instruments.simulated.truth import Truth
from instruments.station import Station
from instruments.visa import visa_link
from instruments.wire import Wire


@dataclass(frozen=True, eq=False)
class Assembly:
    rig: Rig
    # None when no role is simulated.
    simulation: SimulatedBench | None
    # None when any role is real, since real instruments take real time.
    virtual_clock: VirtualClock | None


def fully_simulated(bench: Bench) -> bool:
    """Nothing real is attached, so the simulated operator may do the work by hand."""
    return set(bench.drivers.values()) <= {"simulated", "manual"}


def assemble(
    bench: Bench,
    operator: Operator,
    speed: float = FLAT_OUT,
    tap: Callable[[str, Link], Link] = lambda role, link: link,
    truth: Truth | None = None,
) -> Assembly:
    """Nothing is opened yet. `tap` may put something between each driver and its link.

    Without a `truth`, which brings its own clock, the simulated lab agrees with the bench and the session's plan.
    """
    sections = Sections(bench.shell)
    virtual_clock = (truth.clock if truth else VirtualClock(speed)) if fully_simulated(bench) else None
    clock: Clock = virtual_clock or SystemClock()
    simulation = SimulatedBench(bench, sections, virtual_clock or VirtualClock(1), truth) if bench.simulated else None
    stop = StopSignal()
    links = _real_links(bench)

    def wire(role: str) -> Wire:
        simulated = simulation is not None and bench.drivers[role] == "simulated"
        link = DirectLink(simulation.devices[role]) if simulation and simulated else links[role]
        return Wire(role, tap(role, link), clock, stop)

    station = Station(
        clock,
        stop,
        positioner=GrblPositioner(wire("positioner"), bench.positioner),
        readout=ScannerReadout(wire("readout"), bench.readout),
    )
    if bench.device_control.driver != "manual":
        station.device_control = Cmw500(wire("device_control"), bench.device_control)
    if bench.generator.driver != "manual":
        station.generator = ScpiGenerator(wire("generator"), bench.generator)
    if bench.power_meter.driver != "manual":
        station.power_meter = ScpiPowerMeter(wire("power_meter"), bench.power_meter)
    if bench.analyser.driver == "nanovna":
        station.analyser = NanoVna(wire("analyser"))
    elif bench.analyser.driver != "manual":
        dialect = dialect_named("pna" if bench.analyser.driver == "simulated" else bench.analyser.driver)
        station.analyser = ScpiAnalyser(wire("analyser"), dialect)
    if simulation is not None:
        station.on_arranged = simulation.world.arrange
    if simulation is not None and bench.readout.driver == "simulated":
        operator = SimulatedHands(simulation.world, operator)
        if bench.positioner.driver != "simulated":
            simulation.world.locate_probe = lambda: station.positioner.pose
    parts = bench, sections, station, operator
    return Assembly(
        SimulatedRig(*parts, world=simulation.world) if simulation else Rig(*parts), simulation, virtual_clock
    )


def _real_links(bench: Bench) -> Mapping[str, Link]:
    positioner = bench.positioner
    return {
        "positioner": SerialLink(positioner.address, positioner.baud, positioner.dtr, positioner.rts),
        "readout": visa_link(bench.readout.address, bench.readout.baud),
        "device_control": visa_link(bench.device_control.address),
        "generator": visa_link(bench.generator.address),
        "power_meter": visa_link(bench.power_meter.address),
        "analyser": (SerialLink if bench.analyser.driver == "nanovna" else visa_link)(bench.analyser.address),
    }
