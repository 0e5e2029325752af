"""The whole simulated bench: one world, and an instrument for each role."""

from collections.abc import Mapping

from compliance.facts.base import SectionName
from compliance.facts.bench import Bench
from compliance.geometry.section import Section
from instruments.clock import VirtualClock
from instruments.simulated.analysers import CoaxialProbe, SimulatedAnalyser
from instruments.simulated.base_station import SimulatedCmw
from instruments.simulated.device import Device
from instruments.simulated.grbl import SimulatedGrbl
from instruments.simulated.phantom import Phantom
from instruments.simulated.readout import SimulatedReadout
from instruments.simulated.rf_bench import SimulatedGenerator, SimulatedPowerMeter
from instruments.simulated.truth import Truth
from instruments.simulated.world import World


class SimulatedBench:
    def __init__(
        self, bench: Bench, sections: Mapping[SectionName, Section], clock: VirtualClock, truth: Truth | None = None
    ) -> None:
        """With no truth of its own, the lab is as `bench` describes it."""
        truth = truth or Truth.of(bench)
        truth.clock = clock
        self.world = World(bench, truth, Phantom(sections, truth))
        self.coaxial_probe = CoaxialProbe(truth.radii_mm)
        self.devices: dict[str, Device] = {
            "positioner": SimulatedGrbl(self.world, bench.positioner),
            "readout": SimulatedReadout(self.world, bench.readout),
            "device_control": SimulatedCmw(self.world),
            "generator": SimulatedGenerator(self.world),
            "power_meter": SimulatedPowerMeter(self.world, bench.power_meter.driver),
            "analyser": SimulatedAnalyser(clock, self.coaxial_probe),
        }
