"""The report's section on where the shell was found."""

from collections.abc import Iterator

from app.pictures.shell_maps import deviation_picture, found_shells, map_headers, map_row, why_untouched
from app.report.blocks import Block, paragraph, table
from app.report.figures import deviation_figures
from compliance.history.index import History
from compliance.history.touches import counts_from_touches
from resources.text import tr


def surface(history: History) -> Iterator[Block]:
    if not (found := found_shells(history)):
        yield paragraph(why_untouched(history))
        return
    yield paragraph(
        tr(
            "Depths count from the shell as the probe found it by touch. A positive deviation is a shell that lay "
            "higher than its alignment says. The pictures show each section's latest map."
        )
    )
    if count := sum(not counts_from_touches(history, each) for each in history.measurements.values() if each.result):
        yield paragraph(
            tr("Measurements without touches, whose depths count from the alignment: {count}.", count=count)
        )
    yield table(map_headers(), [map_row(each) for each in found])
    yield from deviation_figures([deviation_picture(each) for each in {each.name: each for each in found}.values()])
