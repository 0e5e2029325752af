"""The report's chapter on bands that are sent together."""

from collections.abc import Iterator, Mapping
from functools import partial
from typing import get_args

from app.files.text import about_file
from app.pictures.worst_case import combination_pictures
from app.report import figures, results
from app.report.blocks import Block, note, paragraph, table
from app.report.exposures import exposure_caption, held_name
from app.report.scaling import is_scaling
from app.report.summary import nothing_combined, standing_of
from app.session.reader import SessionReader
from compliance.assessment.assess import Assessment
from compliance.assessment.combinations import Combination
from compliance.assessment.exposure_result import ExposureResult
from compliance.facts.base import Method
from compliance.facts.names import method_name, mode_name
from compliance.history.numbering import measurement_numbers
from compliance.rules.exposures import sar_text, upper_text
from compliance.schedule.advice import maximum_test_text
from resources.text import tr
from widgets.scan_picture import MapPicture

_METHODS: tuple[Method, ...] = get_args(Method)


def multiband(assessment: Assessment, reader: SessionReader) -> Iterator[Block]:
    if not (summed := [result for result in assessment.results if result.combinations or result.volumes]):
        yield nothing_combined(assessment)
        return
    said = [tr("SAR is in W/kg. Under each band's value stands the measurement that gave it.")]
    if is_scaling(assessment):
        said.append(tr("Scaled values are added, and only within one exposure and position."))
    if any(each.bounded for each in assessment.combinations):
        said.append(tr("A value with ≤ rests on a screening's bound."))
    yield paragraph("\n".join(said))
    for result in summed:
        yield from sums(result, assessment)
        if complete := [each for each in result.combinations if not each.missing]:
            highest = max(complete, key=lambda each: each.sar_10g or 0)
            yield Block("caption", tr("SAR at the shell: {condition}", condition=highest.name))
            yield from figures.maps_figure(partial(_pictures, highest, reader), len(highest.bands) + 1)


def sums(result: ExposureResult, assessment: Assessment) -> Iterator[Block]:
    numbers = measurement_numbers(assessment.history)
    exposure = exposure_caption(result.exposure).text
    for group in dict.fromkeys(each.group_name for each in result.combinations):
        own = [each for each in result.combinations if each.group_name == group]
        bands = list(dict.fromkeys(band for each in own for band in each.bands))
        methods = [method for method in _METHODS if any(method in each.results for each in own)]
        top = max(each.sar_10g or 0 for each in own)
        marks = {place: "strong" for place, each in enumerate(own) if each.sar_10g == top}
        marks |= {place: mark for place, each in enumerate(own) if (mark := standing_of(each, assessment)[1])}
        rows = [
            (
                held_name(each.condition),
                *(_alone(each, band, numbers) for band in bands),
                *_together(each, methods, assessment),
            )
            for each in own
        ]
        yield Block("caption", f"{exposure}: {group}")
        headers = (tr("Condition"), *bands, *map(method_name, methods), tr("Method"), tr("Together"))
        yield table(headers, rows, marks=marks)
        for each in own:
            if each.method == "maximum" and (test := maximum_test_text(each)):
                yield note(f"{each.name}: {test}")
    if result.volumes:
        yield Block("caption", f"{exposure}: {tr('Volume scans')}")
        yield results.values(result.volumes, result, assessment)


def _alone(each: Combination, band: str, numbers: Mapping[int, str]) -> str:
    if source := each.entries.get(band):
        value = sar_text(source.sar_10g)
    elif band in each.uppers and (source := each.bounded[band][0].screening):
        value = upper_text(each.uppers[band])
    else:
        return tr("not measured") if band in each.bands else "–"
    signal, number = source.job.signal, tr("No. {number}", number=numbers[source.number])
    return f"{value}\n{number}, {signal.frequency_mhz:g} MHz\n{mode_name(signal.mode, signal.transmit_antenna)}"


def _together(each: Combination, methods: list[Method], assessment: Assessment) -> Iterator[str]:
    limit = assessment.exposure_of(each.condition).limit_w_per_kg
    for method in methods:
        if (found := each.results.get(method)) is not None:
            yield tr("does not apply") if found.sar_10g is None else sar_text(found.sar_10g, limit)
        else:
            yield upper_text(each.upper_sum) if method == "sum" and each.upper_sum is not None else "–"
    yield method_name(each.method if each.upper_sum is None else "sum")
    value = "–" if each.sar_10g is None else sar_text(each.sar_10g, limit)
    value = value if each.upper_sum is None else upper_text(each.upper_sum)
    yield f"{value}\n{standing_of(each, assessment)[0]}".strip()


def _pictures(combination: Combination, reader: SessionReader) -> dict[str, MapPicture]:
    with about_file(reader.path):
        return combination_pictures(combination, reader)
