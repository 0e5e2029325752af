import pytest
from PySide6.QtGui import QColor, QImage


@pytest.fixture
def camera_file(tmp_path):
    """Writes a picture that lies on its side: red on the left, blue on the right, and EXIF's "turn clockwise"."""

    def write(name="IMG_1.JPG", width=300, height=200):
        image = QImage(width, height, QImage.Format.Format_RGB32)
        image.fill(QColor("blue"))
        for x in range(width // 2):
            for y in range(min(height, 200)):
                image.setPixel(x, y, 0xFF0000)
        image.save(str(path := tmp_path / name))
        if path.suffix == ".JPG":
            exif = b"Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0"
            data = path.read_bytes()
            path.write_bytes(data[:2] + b"\xff\xe1" + (len(exif) + 2).to_bytes(2) + exif + data[2:])
        return path

    return write
