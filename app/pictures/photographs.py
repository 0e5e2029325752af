"""From a camera's file to a photograph that a session can store, and back to an image."""

import hashlib
import math
import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QBuffer, QByteArray, QSize, Qt, qInstallMessageHandler
from PySide6.QtGui import QColorSpace, QImage, QImageReader, QPainter

from app.files.text import about_file, read_bytes
from app.session.photographs import Photograph
from compliance.basics.errors import InputError
from resources.text import tr

PATTERNS = "*.jpg *.jpeg *.png *.tif *.tiff *.webp *.bmp"
LARGEST_BYTES = 50 * 2**20
# Qt decodes no more than 256 MB.
MOST_PIXELS = 65_000_000
# 290 dots to the inch, across a page.
STORED_PX = 2000
_QUALITY = 88
# What Qt's PDF writer uses.
_PDF_QUALITY = 94
_MARKS = {b"\xff\xd8\xff": "jpeg", b"\x89PNG": "png", b"II*\0": "tiff", b"MM\0*": "tiff", b"RIFF": "webp", b"BM": "bmp"}
_HEIF_BRANDS = (b"heic", b"heix", b"mif1", b"avif")
# The decoder's words for picture data that is lost.
_DATA_LOST = ("premature end", "bad huffman", "bad arithmetic", "instead of rst", "inconsistent progression")
_HARMLESS_BYTES = 32
_listening = threading.Lock()


def read_photograph(path: Path) -> Photograph:
    """Turned as its EXIF data says, and scaled down. That data, which may tell where it was taken, is left behind."""
    with about_file(path):
        data = read_bytes(path, LARGEST_BYTES)
        with _decoder_remarks() as remarks:
            image = _decoded(data, QSize(STORED_PX, STORED_PX))
        if any(_tells_of_damage(remark, data) for remark in remarks):
            raise _damaged()
    return Photograph(_as_jpeg(_on_white(image)), path.name, hashlib.sha256(data).hexdigest())


def image_of(jpeg: bytes, within: QSize) -> QImage:
    return _decoded(jpeg, within)


def for_print(jpeg: bytes, within: QSize, most_bytes: int) -> QImage:
    """Smaller still, if a PDF would spend more than that on it."""
    image = _decoded(jpeg, within)
    while (size := len(_as_jpeg(image, _PDF_QUALITY))) > most_bytes:
        image = _decoded(jpeg, image.size() * (0.95 * math.sqrt(most_bytes / size)))
    return image


def _decoded(data: bytes, within: QSize) -> QImage:
    kind = next((kind for mark, kind in _MARKS.items() if data.startswith(mark)), None)
    if data[4:8] == b"ftyp" and data[8:12] in _HEIF_BRANDS:
        raise InputError(tr("HEIC and AVIF pictures cannot be read. Save it as a JPEG."))
    if kind is None or (kind == "webp" and data[8:12] != b"WEBP"):
        raise InputError(tr("This is not a picture in JPEG, PNG, TIFF, WebP or BMP."))
    source = QBuffer()
    source.setData(QByteArray(data))
    reader = QImageReader(source, QByteArray(kind.encode()))
    try:
        return _read(reader, within, whole=_end_of(data) > 0 if kind == "jpeg" else not _is_short_bitmap(kind, data))
    finally:
        # The TIFF decoder touches its source as it goes, and Python may free that first.
        reader.setDevice(None)  # type: ignore[arg-type]


def _read(reader: QImageReader, within: QSize, whole: bool) -> QImage:
    reader.setAutoTransform(True)
    size = reader.size()
    if size.width() * size.height() > MOST_PIXELS:
        raise InputError(
            tr(
                "The picture has {width} × {height} pixels, over the limit of {most} million. Save a smaller copy.",
                width=size.width(),
                height=size.height(),
                most=MOST_PIXELS // 10**6,
            )
        )
    if size.isEmpty() or not whole:
        raise _damaged()
    if size.width() > within.width() or size.height() > within.height():
        reader.setScaledSize(size.scaled(within, Qt.AspectRatioMode.KeepAspectRatio).expandedTo(QSize(1, 1)))
        reader.setQuality(100)
    if (image := reader.read()).isNull():
        raise _damaged()
    return image


def _damaged() -> InputError:
    return InputError(tr("The picture is damaged or cut short. Copy it from the camera again."))


def _tells_of_damage(remark: str, jpeg: bytes) -> bool:
    if left_over := re.search(r"(\d+) extraneous bytes before marker 0xd9", remark):
        # Sound cameras pad the end. Picture data there means that the decoder lost its place.
        count, end = int(left_over[1]), _end_of(jpeg)
        return count > _HARMLESS_BYTES and len(set(jpeg[end - count + _HARMLESS_BYTES : end])) > 2
    return any(words in remark for words in _DATA_LOST)


def _end_of(jpeg: bytes) -> int:
    """-1 if it is cut short, when Qt fills it up with grey. A thumbnail's segment has an end of its own."""
    at = 2
    while 0 <= (at := jpeg.find(b"\xff", at)) < len(jpeg) - 3 and jpeg[at + 1] != 0xDA:
        at += 1 if jpeg[at + 1] in (0x00, 0xFF) else 2 + int.from_bytes(jpeg[at + 2 : at + 4])
    return jpeg.find(b"\xff\xd9", at) if at >= 0 else -1


def _is_short_bitmap(kind: str, data: bytes) -> bool:
    return kind == "bmp" and len(data) < int.from_bytes(data[2:6], "little")


@contextmanager
def _decoder_remarks() -> Iterator[list[str]]:
    """Damage inside a JPEG is no error to Qt, and shows only in its log."""
    remarks: list[str] = []
    with _listening:
        earlier = qInstallMessageHandler(lambda kind, context, message: remarks.append(message.lower()))
        try:
            yield remarks
        finally:
            qInstallMessageHandler(earlier)


def _on_white(image: QImage) -> QImage:
    if image.colorSpace().isValid():
        converted = image.convertedToColorSpace(QColorSpace(QColorSpace.NamedColorSpace.SRgb))
        image = image if converted.isNull() else converted
    sheet = QImage(image.size(), QImage.Format.Format_RGB32)
    sheet.fill(Qt.GlobalColor.white)
    with QPainter(sheet) as painter:
        painter.drawImage(sheet.rect(), image)
    return sheet


def _as_jpeg(image: QImage, quality: int = _QUALITY) -> bytes:
    target = QBuffer()
    if not image.save(target, "jpeg", quality):  # type: ignore[call-overload]
        raise _damaged()
    return bytes(target.data().data())
