"""The report's section on how the notice was read, and on what is only practice."""

from collections.abc import Iterator

from app.report.blocks import Block, paragraph, table
from app.report.exposures import uses_body_or_limb, uses_head
from app.report.scaling import is_scaling
from compliance.assessment.assess import Assessment
from compliance.facts.names import exposure_name
from compliance.rules.exposures import sar_text
from resources.text import later, tr

# Each with the check whose presence in the edition makes it apply.
_READINGS = (
    ("liquid_change", later(
        "Change is counted from the liquid check that a measurement relies on: every temperature logged up to "
        "that measurement's end, and the properties at the next check of that liquid. The next check's temperature "
        "is not held against measurements that had already ended."
    )),
    ("reflections", later(
        "Reflected SAR, as a share of 0.4 W/kg, replaces the budget's row for reflections if it is larger."
    )),
    ("reflection_share", later("Reflections are compared with the highest value of the test.")),
    ("liquid_correction", later(
        "ΔSAR is taken as the error of the reading. When it is negative, SAR is multiplied by 1 − ΔSAR/100; a result "
        "is never lowered. The other reading multiplies by 1 + ΔSAR/100 when it is positive."
    )),
    ("frequencies", later(
        "The highest position is taken within each exposure, band, mode, transmit antenna, state and antenna state, "
        "by the values that decide, and ties all count. The band's edges give the number of frequencies; its "
        "outermost channels stand for them."
    )),
    ("multiband", later(
        "Each condition is settled by itself, a volume scan taking precedence. Its value is the worst over every "
        "choice of one measured mode and frequency per band, each with its own correction; a choice whose plain sum "
        "is under the worst value found needs no closer look. Area scans are compared at the shell. The region of "
        "5(4) is a box, and a volume scan stands only while the measurements that it was planned from do."
    )),
)  # fmt: skip
_MENDING = later(
    "A later entry is a change, true from then on, or a correction, true all along. After a correction, what rests on "
    "a figure used in arithmetic is worked out again from the raw readings; what rests on something that steered the "
    "bench is measured again, unless the difference is within tolerance; and checks are judged again. Readings are "
    "never corrected, nothing is overwritten, and what exceeded is never dropped. A withdrawn or disowned check "
    "vouches for nothing."
)
_AT_THE_HEAD = later(
    "The source of the notice omits the phantom's shape, the handset's positions and the scanning procedure. For "
    "these, common laboratory practice after IEC 62209-1 is followed; such checks are marked as practice."
)
_BODY_AND_LIMBS = later(
    "The source of the notice omits body and limbs. The flat phantom, the faces, the gap and the scanning procedure "
    "follow laboratory practice after IEC 62209-2, as recalled and not checked against that standard. The notice's "
    "other clauses are applied with the face as the position, and a share of the limit in place of 1 W/kg. Each "
    "exposure is judged against its own limit, and bands are added only within one exposure and face."
)
_DIPOLE = later(
    "The dipole's spacing, from its axis to the liquid, is recalled practice unless its certificate states one."
)
_SCALING = later(
    "The notice does not ask for scaling. A value is multiplied by the tune-up limit over the conducted power, and "
    "by the highest duty over the tested one; neither factor is ever under 1. The scaled value decides the verdict, "
    "the further frequencies and the sums."
)


def readings(assessment: Assessment) -> Iterator[Block]:
    rules = assessment.edition.rules
    rows = [(rules[key].clause, tr(text)) for key, text in _READINGS if key in rules]
    yield table((tr("Clause"), tr("Reading")), [*rows, *_practice(assessment), (tr("Mending a mistake"), tr(_MENDING))])
    for result in assessment.results:
        if (other := result.other_reading_sar_10g) is not None:
            text = tr(
                "A liquid correction is in play. Under the other reading of 3(1)c, the reported SAR is {sar} W/kg.",
                sar=sar_text(other, result.exposure.limit_w_per_kg),
            )
            yield paragraph(f"{exposure_name(result.exposure.name)}: " * (len(assessment.results) > 1) + text)


def _practice(assessment: Assessment) -> Iterator[tuple[str, str]]:
    if uses_head(assessment):
        yield tr("Practice"), tr(_AT_THE_HEAD)
    recalled = {_BODY_AND_LIMBS: uses_body_or_limb(assessment), _DIPOLE: True, _SCALING: is_scaling(assessment)}
    yield from ((tr("Recalled practice"), tr(text)) for text, applies in recalled.items() if applies)
