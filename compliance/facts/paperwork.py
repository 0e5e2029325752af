"""What only a report needs: whom it is for, and the equipment's papers. No result rests on any of it."""

from datetime import date
from typing import Self

from pydantic import model_validator

from compliance.facts.base import Facts, Label, Misplaced, Name
from resources.text import tr


class ReportDetails(Facts):
    number: Label = ""
    applicant: str = ""
    applicant_address: str = ""
    # When the sample reached the lab.
    received_on: date | None = None
    remarks: str = ""


class Calibrated(Facts):
    calibrated_on: date | None = None
    valid_until: date | None = None

    @model_validator(mode="after")
    def _dates_in_order(self) -> Self:
        if self.calibrated_on and self.valid_until and self.valid_until < self.calibrated_on:
            raise Misplaced(("valid_until",), tr("the certificate expires before it was issued"), ("calibrated_on",))
        return self

    def is_in_date(self, day: date) -> bool:
        """As far as its dates were entered."""
        return (self.calibrated_on or day) <= day <= (self.valid_until or day)


class Equipment(Calibrated):
    """Anything but the probe, dipoles, shell and holder, which have tables of their own."""

    name: Name
    maker: str = ""
    model: Label = ""
    serial: Label = ""
