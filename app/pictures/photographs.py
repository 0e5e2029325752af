"""From a camera's file to a photograph that a session can store, and back to an image."""

import hashlib
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QBuffer, QByteArray, QSize, Qt, qInstallMessageHandler
from PySide6.QtGui import QColorSpace, QImage, QImageReader, QImageWriter, QPainter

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
_MARKS = {b"\xff\xd8\xff": "jpeg", b"\x89PNG": "png", b"II*\0": "tiff", b"MM\0*": "tiff", b"RIFF": "webp", b"BM": "bmp"}
_HEIF_BRANDS = (b"heic", b"heix", b"mif1", b"avif")
# The decoder's words for picture data that is lost. It also remarks on padding, which sound cameras write.
_DATA_LOST = ("premature end", "bad huffman", "bad arithmetic", "instead of rst", "inconsistent progression")
_listening = threading.Lock()


def read_photograph(path: Path) -> Photograph:
    """Turned as its EXIF data says, and scaled down. That data, which may tell where it was taken, is left behind."""
    with about_file(path):
        data = read_bytes(path, LARGEST_BYTES)
        with _decoder_remarks() as remarks:
            image = _decoded(data, QSize(STORED_PX, STORED_PX))
        if any(words in remark for remark in remarks for words in _DATA_LOST):
            raise _damaged()
    return Photograph(_as_jpeg(_on_white(image)), path.name, hashlib.sha256(data).hexdigest())


def image_of(jpeg: bytes, within: QSize) -> QImage:
    return _decoded(jpeg, within)


def _decoded(data: bytes, within: QSize) -> QImage:
    kind = next((kind for mark, kind in _MARKS.items() if data.startswith(mark)), None)
    if data[4:8] == b"ftyp" and data[8:12] in _HEIF_BRANDS:
        raise InputError(tr("HEIC and AVIF pictures cannot be read. Save it as a JPEG."))
    if kind is None or (kind == "webp" and data[8:12] != b"WEBP"):
        raise InputError(tr("This is not a picture in JPEG, PNG, TIFF, WebP or BMP."))
    source = QBuffer()
    source.setData(QByteArray(data))
    reader = QImageReader(source, QByteArray(kind.encode()))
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
    if size.isEmpty() or (kind == "jpeg" and not _reaches_its_end(data)) or _is_short_bitmap(kind, data):
        raise _damaged()
    if size.width() > within.width() or size.height() > within.height():
        reader.setScaledSize(size.scaled(within, Qt.AspectRatioMode.KeepAspectRatio).expandedTo(QSize(1, 1)))
        reader.setQuality(100)
    if (image := reader.read()).isNull():
        raise _damaged()
    return image


def _damaged() -> InputError:
    return InputError(tr("The picture is damaged or cut short. Copy it from the camera again."))


def _reaches_its_end(jpeg: bytes) -> bool:
    """Qt would fill the rest with grey. Segments are stepped over, since a thumbnail in one has an end of its own."""
    at = 2
    while 0 <= (at := jpeg.find(b"\xff", at)) < len(jpeg) - 3 and jpeg[at + 1] != 0xDA:
        at += 1 if jpeg[at + 1] in (0x00, 0xFF) else 2 + int.from_bytes(jpeg[at + 2 : at + 4])
    return at >= 0 and jpeg.find(b"\xff\xd9", at) > 0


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


def _as_jpeg(image: QImage) -> bytes:
    target = QBuffer()
    writer = QImageWriter(target, QByteArray(b"jpeg"))
    writer.setQuality(_QUALITY)
    if not writer.write(image):
        raise InputError(writer.errorString())
    return bytes(target.data().data())
