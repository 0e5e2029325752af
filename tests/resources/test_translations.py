import ast
import re
from string import Formatter

import pytest

from resources.text import catalogue, tr
from tests.support.translations import calls, literals, rewrite, sources, translations

UPDATE = "Run `python -m tests.support.translations`, and translate what it prints."
JAPANESE_LETTER = re.compile("[ぁ-ヿ一-鿿]")
# Symbols and names that Japanese writes as English does.
SAME_IN_BOTH = {"10 g SAR", "1 g SAR", "DMSO", "No.", "No. {number}"}
ONLY_PUNCTUATED = {"{field}: {cause}.", "{finding}. {advice}"}
NOT_ENGLISH = re.compile(r"sarbench|ConvF|Norm|\S+_\S+|--\S+|\*?\.\w+|/dev/\S+|\S+::\S+")

# The places of the arguments that users read.
SHOWN = {
    "Action": (0, 2),
    "Block": (1,),
    "Field": (1, 3),
    "Finding": (1, 2),
    "HeatMap": (0, 1, 2),
    "InputError": (0,),
    "InstrumentError": (1, 2),
    "QAction": (0,),
    "QCheckBox": (0,),
    "QLabel": (0,),
    "QPushButton": (0,),
    "SeriesPlot": (0, 1, 2),
    "Text": (0, 2),
    "TextTable": (0,),
    "addAction": (0,),
    "addItem": (0,),
    "addItems": (0,),
    "addMenu": (0,),
    "addTab": (1,),
    "ask_reason": (1, 2),
    "button": (0, 3),
    "card": (0,),
    "file_to_open": (1,),
    "file_to_save": (1,),
    "folder_to_use": (1,),
    "label": (0,),
    "paragraph": (0,),
    "setAccessibleName": (0,),
    "setPlaceholderText": (0,),
    "setText": (0,),
    "setToolTip": (0,),
    "setWindowTitle": (0,),
}


@pytest.fixture(scope="module")
def used():
    return sources()


def fields(text):
    return {field[1:] for field in Formatter().parse(text) if field[1] is not None}


def untranslated_words(name, call):
    shown = [argument for place, argument in enumerate(call.args) if place in SHOWN.get(name, ())]
    shown += [keyword.value for keyword in call.keywords if keyword.arg == "hint"]
    texts = (text for argument in shown for text in literals(argument))
    return [text for text in texts if re.search("[A-Za-z][a-z]{2}", NOT_ENGLISH.sub("", text))]


def test_every_text_is_translated(used):
    finished = {source for source, each in translations().items() if each.text and not each.get("type")}
    assert [source for source in used if source not in finished] == [], UPDATE


def test_no_translation_outlives_its_source(used):
    assert [source for source in translations() if source not in used] == [], UPDATE


def test_translations_are_in_japanese():
    assert {
        source for source, text in catalogue("ja").items() if not JAPANESE_LETTER.search(text)
    } <= SAME_IN_BOTH | ONLY_PUNCTUATED


def test_translations_keep_every_field_with_its_format():
    assert [source for source, text in catalogue("ja").items() if fields(source) != fields(text)] == []


def test_translations_keep_options_and_mnemonics():
    for source, text in catalogue("ja").items():
        assert set(re.findall("--[a-z-]+", source)) == set(re.findall("--[a-z-]+", text))
        assert all(f"(&{key.upper()})" in text for key in re.findall(r"&(\w)", source))


@pytest.mark.parametrize(
    ("english", "japanese"),
    [
        ("specific absorption rate", "比吸収率"),
        ("phantom's liquid", "ファントム液剤"),
        ("^shell$", "ファントム外殻"),
        ("^probe$", "電界プローブ"),
        ("volume scan", "立方体走査"),
        ("expanded uncertainty", "拡張不確かさ"),
        ("holder", "保持器"),
        ("antenna", "空中線"),
        ("(?<!-)permittivity", "比誘電率"),
        ("loss tangent", "誘電正接"),
        ("ambient noise", "周囲雑音"),
        ("Table 2", "別表(2)"),
        ("cheek", "頬"),
        ("(left|right) tilt", "傾斜"),
        ("simulated", "模擬"),
    ],
)
def test_the_notices_terms_are_used(english, japanese):
    texts = [text for source, text in catalogue("ja").items() if re.search(english, source, re.IGNORECASE)]
    assert texts
    assert [text for text in texts if japanese not in text] == []


def test_no_other_verdict_can_be_taken_for_compliance():
    complies, *others = (catalogue("ja")[name] for name in ("Complies", "Exceeds", "Invalid", "Incomplete"))
    assert complies == "適合"
    assert len(set(others)) == 3
    assert not any(complies in other for other in others)


def test_no_english_reaches_the_user_past_tr():
    found = [f"{file}:{call.lineno}: {text}" for file, name, call in calls() for text in untranslated_words(name, call)]
    assert found == []


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ('label("Ready", "heading")', ["Ready"]),
        ('label(f"{count} points" if count else tr("None."))', [" points"]),
        ('label(tr("Ready"), hint="Press it")', ["Press it"]),
        ('label(f"{sar} W/kg, {frequency} MHz")', []),
    ],
)
def test_english_is_told_from_units_and_translated_text(code, words):
    assert untranslated_words("label", ast.parse(code, mode="eval").body) == words


def test_rewriting_keeps_translations_adds_new_sources_and_drops_old_ones(tmp_path):
    path = tmp_path / "ja.ts"
    assert rewrite({"&File": "a.py", "Gone": "a.py"}, path) == ["&File", "Gone"]
    text = path.read_text(encoding="utf-8").replace(' type="unfinished">', ">ファイル(&amp;F)", 1)
    path.write_text(text, encoding="utf-8")
    assert rewrite({"New": "a.py", "&File": "b.py"}, path) == ["New"]
    found = {source: (each.text, each.get("type")) for source, each in translations(path).items()}
    assert found == {"New": (None, "unfinished"), "&File": ("ファイル(&F)", None)}


def test_one_of_a_thing_is_in_the_singular():
    assert [tr("{count} points", count=count) for count in (0, 1, 2)] == ["0 points", "1 point", "2 points"]
