"""The person at the bench, as a role, and what they are asked to do."""

from dataclasses import dataclass
from typing import Protocol

from compliance.facts.job import Job
from compliance.facts.names import job_name, placement_name, signal_name, transmit_antenna_name
from compliance.facts.plan import Plan
from instruments.errors import InstrumentError
from instruments.prompt_facts import Fact, facts_of
from instruments.prompt_steps import placing_steps, selecting_steps, switching_off_steps
from resources.text import tr


@dataclass(frozen=True)
class Arrange:
    """Before a measurement, with the probe lifted clear."""

    job: Job
    # What is known to lie under the phantom. Only what differs from it is asked for.
    before: Job | None = None
    change_liquid: bool = False
    # The roles whose sources only the operator can switch off.
    switch_off: tuple[str, ...] = ()
    # It says which of the handset's settings vary.
    plan: Plan | None = None

    @property
    def moves_source(self) -> bool:
        return self.before is None or self.before.placement != self.job.placement

    @property
    def title(self) -> str:
        if self.job.condition and self.moves_source:
            return tr("Place the handset: {condition}", condition=placement_name(self.job))
        if self.job.purpose == "system_check" and self.moves_source:
            return tr("Place the dipole: {frequency:g} MHz", frequency=self.job.signal.frequency_mhz)
        return tr("Prepare: {measurement}", measurement=job_name(self.job))

    @property
    def steps(self) -> list[str]:
        job = self.job
        # The ambient scan's own step has the whole handset switched off.
        roles = tuple(role for role in self.switch_off if job.purpose != "ambient" or role == "generator")
        steps = switching_off_steps(roles)
        if self.change_liquid:
            steps.append(tr("Fill the phantom with the liquid “{liquid}”, free of bubbles.", liquid=job.liquid))
        placing, selecting = placing_steps(job, self.before, self.plan), selecting_steps(job, self.before, self.plan)
        return steps + (placing + selecting if self.moves_source else selecting + placing)

    @property
    def facts(self) -> list[Fact]:
        return facts_of(self.job, self.before)


@dataclass(frozen=True)
class Transmit:
    job: Job
    before: Job | None = None

    @property
    def title(self) -> str:
        return tr("Start transmitting: {signal}", signal=signal_name(self.job.signal))

    @property
    def steps(self) -> list[str]:
        signal = self.job.signal
        if self.job.purpose == "system_check":
            return [
                tr("Set the generator to {frequency:g} MHz.", frequency=signal.frequency_mhz),
                tr("Feed the dipole with an unmodulated carrier of about 100 mW."),
            ]
        steps = [
            tr("Use the highest power and a duty factor of {duty:g}, and do not move the handset.", duty=duty)
            if (duty := signal.duty_factor) < 1
            else tr("Use the highest power and a continuous test signal, and do not move the handset.")
        ]
        if signal.transmit_antenna:
            antenna = transmit_antenna_name(signal.transmit_antenna)
            steps.append(tr("Make it send from this antenna only: {antenna}.", antenna=antenna))
        return steps

    @property
    def facts(self) -> list[Fact]:
        """The position is in place by now, so only the signal can be new."""
        before = self.before
        alike = before is not None and before.condition is not None and self.job.condition is not None
        return facts_of(self.job, self.job.model_copy(update={"signal": before.signal}) if before and alike else None)


@dataclass(frozen=True)
class ReadPower:
    """Its answer is a number, so it is asked through `forward_power_w`."""

    job: Job

    @property
    def title(self) -> str:
        return tr("Read the forward power")

    @property
    def steps(self) -> list[str]:
        return [tr("Enter the power going into the dipole, after cable and coupler losses.")]

    @property
    def facts(self) -> list[Fact]:
        return facts_of(self.job)


@dataclass(frozen=True)
class Recover:
    """The work is paused by a fault. Going on reconnects, homes if need be, and continues."""

    fault: InstrumentError

    @property
    def title(self) -> str:
        return tr("Paused by a fault")

    @property
    def steps(self) -> list[str]:
        return [str(self.fault), tr("Nothing is lost. The positioner will home again before it goes on.")]

    @property
    def facts(self) -> list[Fact]:
        return []


Prompt = Arrange | Transmit | Recover


class Operator(Protocol):
    def carry_out(self, prompt: Prompt) -> None:
        """Return when it is done; raise Stopped if the operator gives up."""

    def forward_power_w(self, job: Job) -> float:
        """Read off a power meter that has no driver."""

    def remind_of_rf(self, roles: tuple[str, ...]) -> bool:
        """What they switched on by hand is no longer needed. Does not wait: True only if it is off at once."""

    def alert(self, message: str) -> None:
        """Something that they must know at once. Does not wait."""


def source_role(job: Job) -> str:
    return "generator" if job.purpose == "system_check" else "device_control"


def rf_reminder(roles: tuple[str, ...]) -> str:
    if len(roles) > 1:
        return tr("Switch the handset's transmitter and the dipole's generator off: only you can.")
    if roles == ("generator",):
        return tr("Switch the dipole's generator off: it was switched on by hand.")
    return tr("Switch the handset's transmitter off: it was switched on by hand.")
