"""The person at the bench, as a role, and what they are asked to do."""

from dataclasses import dataclass
from typing import Protocol

from compliance.facts.job import Job
from compliance.facts.names import (
    exposure_name,
    job_name,
    place_name,
    placement_name,
    section_name,
    signal_name,
    transmit_antenna_name,
)
from compliance.facts.plan import HEAD
from instruments.errors import InstrumentError
from resources.text import tr


@dataclass(frozen=True)
class Arrange:
    """Before a measurement, with the probe lifted clear."""

    job: Job
    moves_source: bool
    change_liquid: bool
    switch_off: bool

    @property
    def title(self) -> str:
        if self.job.condition and self.moves_source:
            return tr("Place the handset: {condition}", condition=placement_name(self.job))
        return tr("Prepare: {measurement}", measurement=job_name(self.job))

    @property
    def steps(self) -> list[str]:
        job = self.job
        steps = [tr("Switch the transmitter off, so that the probe can be zeroed.")] if self.switch_off else []
        if self.change_liquid and job.liquid:
            steps.append(tr("Fill the phantom with the liquid “{liquid}”, free of bubbles.", liquid=job.liquid))
        if not self.moves_source:
            steps.append(tr("Leave the source where it is."))
        elif job.purpose == "ambient":
            steps.append(tr("Switch the handset off, and leave everything else as it will be in the test."))
        elif job.purpose == "system_check":
            steps.append(
                tr(
                    "Fix the {frequency:g} MHz dipole under the flat phantom's centre, "
                    "with its axis {spacing:g} mm from the liquid.",
                    frequency=job.signal.frequency_mhz,
                    spacing=job.gap_mm,
                )
            )
        elif job.condition is None:
            steps.append(tr("Fix the source under: {section}.", section=section_name(job.section)))
        elif job.section == "flat":
            face = place_name("flat", job.condition.position)
            steps.append(tr("Turn this side to the flat phantom, parallel to it and centred: {face}.", face=face))
            steps.append(
                tr("Lay its width along x.")
                if job.condition.position in ("top", "bottom")
                else tr("Lay its length along y, with its top towards +y.")
            )
            steps.append(
                tr("Leave a gap of {gap:g} mm to the shell, and take the spacer out.", gap=job.gap_mm)
                if job.gap_mm
                else tr("Raise it until it touches the shell.")
            )
        else:
            steps.append(tr("Put the earpiece on the ear point, with the centre line towards the mouth."))
            steps.append(tr("Swing the handset in until it touches the cheek."))
            if job.condition.position == "tilt":
                steps.append(tr("From there, tilt it 15° away, keeping the earpiece in place."))
        if job.signal.transmit_antenna:
            antenna = transmit_antenna_name(job.signal.transmit_antenna)
            steps.append(tr("Make it send from this antenna only: {antenna}.", antenna=antenna))
        if job.condition and (job.signal.transmit_antenna or job.condition.exposure != HEAD):
            steps.append(
                tr("Put it in its power state for: {exposure}.", exposure=exposure_name(job.condition.exposure))
            )
        return steps


@dataclass(frozen=True)
class Transmit:
    job: Job

    @property
    def title(self) -> str:
        return tr("Start transmitting: {signal}", signal=signal_name(self.job.signal))

    @property
    def steps(self) -> list[str]:
        if self.job.purpose == "system_check":
            return [tr("Feed the dipole with an unmodulated carrier of about 100 mW.")]
        if (duty := self.job.signal.duty_factor) < 1:
            return [tr("Use the highest power and a duty factor of {duty:g}, and do not move the handset.", duty=duty)]
        return [tr("Use the highest power and a continuous test signal, and do not move the handset.")]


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


Prompt = Arrange | Transmit | Recover


class Operator(Protocol):
    def carry_out(self, prompt: Prompt) -> None:
        """Return when it is done; raise Stopped if the operator gives up."""

    def forward_power_w(self, job: Job) -> float:
        """Read off a power meter that has no driver."""

    def remind_of_rf(self) -> None:
        """What they switched on by hand is no longer needed. Does not wait."""

    def alert(self, message: str) -> None:
        """Something that they must know at once. Does not wait."""
