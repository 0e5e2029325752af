"""From a camera's file into the session, and out again."""

import hashlib
import shutil
import zlib
from pathlib import Path

import pytest
from PySide6.QtCore import QSize
from PySide6.QtGui import QImage

from app.pictures.photographs import for_print, image_of, read_photograph
from app.screens.models.background import Background
from app.screens.parts.photographs import PhotographPanel
from app.session.journal import Journal
from app.session.photographs import stored_jpeg
from app.session.reader import SessionReader
from compliance.basics.errors import InputError
from compliance.history.photographs import photographs_of
from compliance.review.issued import issued_result
from instruments.clock import VirtualClock
from tests.support.sessions import ask, tamper


def test_a_photograph_is_turned_upright_and_scaled_down_and_loses_its_exif(camera_file):
    photograph = read_photograph(path := camera_file(width=2400, height=120))
    image = QImage.fromData(photograph.jpeg)
    assert image.size() == QSize(100, 2000)
    assert (image.pixelColor(50, 100).red() > 200, image.pixelColor(50, 1900).blue() > 200) == (True, True)
    assert b"Exif" not in photograph.jpeg
    assert photograph.file_sha256 == hashlib.sha256(path.read_bytes()).hexdigest()


@pytest.mark.parametrize("name", ["a.JPG", "a.png", "a.tiff", "a.webp", "a.bmp"])
def test_each_format_is_read_whatever_a_camera_put_at_its_end(camera_file, name):
    data = (path := camera_file(name)).read_bytes()
    path.write_bytes(data[:-2] + bytes(500) + data[-2:] + b"a film" if name == "a.JPG" else data)
    assert QImage.fromData(read_photograph(path).jpeg).pixelColor(20, 20).red() > 200


def test_a_photograph_keeps_to_its_share_of_the_report(camera_file):
    jpeg, room = read_photograph(camera_file(width=900)).jpeg, QSize(2000, 2000)
    assert for_print(jpeg, room, 10**6).height() == 900 > for_print(jpeg, room, 2000).height()


def claiming_a_gigapixel(png):
    header = b"IHDR" + (40_000).to_bytes(4) * 2 + png[24:29]
    return png[:12] + header + zlib.crc32(header).to_bytes(4) + png[33:]


@pytest.mark.parametrize(
    ("name", "spoil", "cause"),
    [
        ("a.JPG", lambda data: data[:-300], "damaged or cut short"),
        ("a.JPG", lambda data: data[:-900] + data[-300:], "damaged or cut short"),
        ("a.JPG", lambda data: data[:-2] + data[-500:], "damaged or cut short"),
        ("a.tiff", lambda data: data[:-200], "damaged or cut short"),
        ("a.png", lambda data: data[:-200], "damaged or cut short"),
        ("a.bmp", lambda data: data[:-200], "damaged or cut short"),
        ("a.png", claiming_a_gigapixel, "40000 × 40000 pixels"),
        ("a.JPG", lambda data: data + bytes(50 * 2**20), "larger than the limit of 50 MB"),
        ("a.JPG", lambda data: b"\0\0\0\x18ftypheic" + data, "Save it as a JPEG"),
        ("a.JPG", lambda data: b"<svg/>", "not a picture"),
        ("a.JPG", lambda data: b"", "empty"),
    ],
)
def test_what_is_no_sound_picture_is_refused_by_name(camera_file, name, spoil, cause):
    path = camera_file(name)
    path.write_bytes(spoil(path.read_bytes()))
    with pytest.raises(InputError, match=f"{name}: .*{cause}"):
        read_photograph(path)


def test_the_command_stores_it_under_the_chain_and_withdraws_it(sarbench, one_band, camera_file, tmp_path):
    picture = camera_file()
    assert "needs a caption" in sarbench("photo", one_band, picture).err
    sarbench("photo", one_band, picture, "--caption", "Holder", "--subject", "setup")
    listed = sarbench("photo", one_band, picture, "--caption", "Front", "--json").json["photographs"]
    assert [(each["number"], each["caption"]) for each in listed] == [(1, "Front"), (2, "Holder")]
    assert "needs a reason" in sarbench("photo", one_band, "--withdraw", 1).err
    assert "no such photograph" in sarbench("photo", one_band, "--withdraw", 3, "--reason", "blurred").err
    sarbench("photo", one_band, "--withdraw", 1, "--reason", "blurred")
    sarbench("copy", one_band, "-o", copy := tmp_path / "copy.sar")
    with SessionReader.open(copy) as reader:
        (left,) = photographs_of(reader.history)
        assert image_of(stored_jpeg(reader, left.number), QSize(999, 999)).size() == QSize(200, 300)
        assert issued_result(reader.history).verdict == "complies"
    sarbench("export", copy, "-o", tmp_path / "out")
    assert [path.name for path in (tmp_path / "out" / "photographs").iterdir()] == [f"{left.number}.jpg"]
    assert sarbench("approve", one_band, "--name", "S").status == 0
    assert "is closed" in sarbench("photo", one_band, picture, "--caption", "Late").err
    tamper(copy, "UPDATE records SET body = replace(body, 'A', 'B') WHERE kind = 'picture'")
    assert "(picture) has been changed" in sarbench("report", copy, "-o", tmp_path / "r.pdf").err


def test_a_session_of_format_1_is_marked_as_newer_once_it_holds_one(sarbench, camera_file, tmp_path):
    session = shutil.copy(Path(__file__).parents[2] / "released" / "format_1" / "session.sar", tmp_path)
    tamper(session, "DELETE FROM records WHERE kind = 'review'", rechain=True)
    assert sarbench("photo", session, camera_file(), "--caption", "Front").status == 0
    assert (ask(session, "PRAGMA user_version"), sarbench("show", session, "--json").json["verdict"]) == (2, "complies")


def test_the_panel_asks_for_each_caption_and_names_a_refused_file(qtbot, one_band, camera_file, tmp_path):
    (tmp_path / "notes.jpg").write_text("notes")
    qtbot.addWidget(panel := PhotographPanel(background := Background(), editable=True))
    with Journal.reopen(one_band, VirtualClock()) as journal:
        panel.show_session(journal)
        panel.attach_files([tmp_path / "notes.jpg", camera_file()])
        qtbot.waitUntil(lambda: panel.question is not None)
        panel.question.confirm.click()
        assert ("not a picture" in panel.complaint.text(), "caption" in panel.question.complaint.text()) == (True, True)
        qtbot.keyClicks(panel.question.form.editors["caption"], "<b>Back")
        panel.question.confirm.click()
        qtbot.waitUntil(lambda: not panel.picture.image.isNull())
        assert panel.list.item(0).text() == "1. Device\n<b>Back"
        panel.show_session(None)
        assert (panel.list.count(), panel.picture.image.isNull(), panel.attach.isEnabled()) == (0, True, False)
        background.close()
