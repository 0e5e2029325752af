"""The laboratory's facts that the notice judges, as the Bench page and Setup both ask for them."""

from app.screens.parts.form import Field, Form
from resources.text import tr


def equipment_fields() -> list[Field]:
    return [
        Field("shell.model", tr("Shell"), "text"),
        Field("shell.serial", tr("Shell: serial number"), "text"),
        Field("shell.permittivity", tr("Shell: permittivity"), hint="2(1)d"),
        Field("shell.loss_tangent", tr("Shell: loss tangent"), hint="2(1)d"),
        Field("shell.declared_sam", tr("The laboratory declares this shell to be the SAM"), "tick"),
        Field("holder.model", tr("Holder"), "text"),
        Field("holder.permittivity", tr("Holder: permittivity"), hint="2(5)"),
        Field("holder.loss_tangent", tr("Holder: loss tangent"), hint="2(5)"),
        Field("holder.tilt_error_deg", tr("Holder: tilt error (°)"), hint=tr("2(5)a of the original edition")),
        Field("positioner.accuracy_mm", tr("Positioning accuracy (mm)"), hint="2(4)a"),
        Field("reflections_w_per_kg", tr("Reflections (W/kg)"), hint=tr("1(1)d: their share of a 10 g average")),
    ]


def laboratory_fields() -> list[Field]:
    return [
        Field("laboratory", tr("Laboratory"), "text"),
        Field("laboratory_address", tr("Laboratory's address"), "text"),
        Field("accreditation", tr("Accreditation"), "text", tr("The body that granted it, and its number.")),
    ]


def ask_about_the_head(form: Form, has_head: bool) -> None:
    for key in ("shell.declared_sam", "holder.tilt_error_deg"):
        form.ask_for(key, has_head)
