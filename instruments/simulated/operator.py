"""The simulated operator, whose hands change the simulated world."""

from compliance.facts.job import Job
from instruments.operator import Arrange, Operator, Prompt, Transmit
from instruments.simulated.world import World

_DIPOLE_POWER_W = 0.1


class SimulatedHands:
    """Carries out in the simulated world each prompt that `operator` has confirmed."""

    def __init__(self, world: World, operator: Operator) -> None:
        self._world = world
        self._operator = operator

    def carry_out(self, prompt: Prompt) -> None:
        self._operator.carry_out(prompt)
        world = self._world
        if isinstance(prompt, Arrange) and prompt.switch_off:
            world.fall_silent()
        elif isinstance(prompt, Transmit) and prompt.job.purpose == "system_check":
            world.feed_dipole(prompt.job.signal.frequency_mhz, _DIPOLE_POWER_W)
        elif isinstance(prompt, Transmit):
            world.transmit(world.truth.sent(prompt.job.signal))

    def forward_power_w(self, job: Job) -> float:
        return self._world.forward_power_w or _DIPOLE_POWER_W

    def remind_of_rf(self, roles: tuple[str, ...]) -> bool:
        self._world.fall_silent()
        return self._operator.remind_of_rf(roles)

    def alert(self, message: str) -> None:
        self._operator.alert(message)
