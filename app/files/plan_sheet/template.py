"""A power table to fill in, which imports as it is."""

import csv
from pathlib import Path

from app.files.atomic import replacing
from compliance.basics.errors import InputError
from resources.text import current_language, tr

# Not translated with the rest, since the reader must know every word.
_HEADERS = {
    "en": (
        "Band", "Mode", "Antenna", "Exposure", "Gap (mm)", "Frequency (MHz)", "Conducted power (dBm)",
        "Tune-up limit (dBm)", "Duty (%)", "Highest duty (%)", "Lower edge (MHz)", "Upper edge (MHz)", "Liquid",
    ),
    "ja": (
        "帯域", "モード", "アンテナ", "ばく露", "離隔距離 (mm)", "周波数 (MHz)", "空中線電力 (dBm)",
        "出力上限 (dBm)", "デューティ比 (%)", "最大デューティ比 (%)", "下限周波数 (MHz)", "上限周波数 (MHz)",
        "液剤",
    ),
}  # fmt: skip
_EXAMPLES = (
    ("B1", "LTE 20 MHz QPSK", 0, "head", None, 1930, 23.1, 24, 100),
    ("B1", "LTE 20 MHz QPSK", 0, "head", None, 1950, 23.3, 24, 100),
    ("B1", "LTE 20 MHz QPSK", 0, "head", None, 1970, 23.2, 24, 100),
    ("B1", "LTE 20 MHz QPSK", 0, "body", 10, None, 20.4, 21, 100),
    ("B41", "LTE 20 MHz QPSK", 1, "all", None, None, 23.1, 24, 62.9, 63.3),
    ("Wi-Fi 2.4", "802.11b", 2, "all", None, 2437, 17.2, 18, 98, 100),
    ("920 MHz", "FSK", 3, "all", None, None, 12.5, 13, 100, None, 920.5, 928.1),
)


def write_template(path: Path) -> None:
    notes = (
        tr("Replace the examples. Give a row to each mode, antenna and exposure, or to each of its channels."),
        tr("An exposure is head, body, limb, all, or a name from the plan. Only unusual bands need their edges."),
    )
    headers = _HEADERS[current_language()]
    rows = [headers, *((*row, *[None] * (len(headers) - len(row))) for row in _EXAMPLES)]
    if path.suffix.lower() not in (".xlsx", ".csv"):
        raise InputError(tr("{path}: a template's name must end in .xlsx or .csv.", path=path))
    with replacing(path) as draft:
        if path.suffix.lower() == ".csv":
            # Without the mark, Excel takes Japanese for another encoding.
            with draft.open("w", encoding="utf-8-sig", newline="") as file:
                csv.writer(file).writerows([*([f"# {note}"] for note in notes), *rows])
            return
        from openpyxl import Workbook
        from openpyxl.styles import Font
        from openpyxl.utils import get_column_letter

        book = Workbook()
        sheet = book.worksheets[0]
        sheet.title = "Bands"
        for row in [*([note] for note in notes), *rows]:
            sheet.append(list(row))
        for place, header in enumerate(headers, 1):
            sheet.cell(len(notes) + 1, place).font = Font(bold=True)
            sheet.column_dimensions[get_column_letter(place)].width = max(len(header.encode()), 14) + 2
        sheet.freeze_panes = f"A{len(notes) + 2}"
        book.save(draft)
