"""Reading a user's file, in whatever encoding it was saved."""

import codecs
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from compliance.basics.errors import InputError
from resources.text import tr

LARGEST_FILE_BYTES = 600 * 2**20
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Western text read as Shift_JIS gives lone kanji and half-width kana; Japanese has kana, wide signs or kanji in runs.
# Japanese Windows also saves an English table so, in which only signs such as ± and √ give it away.
_JAPANESE = re.compile(
    r"[\u3000-\u30ff\uff01-\uff5e\u0391-\u03c9\u2010-\u26ff±°×÷§´¨¶計]|[\u4e00-\u9fff]{2}|[\uff66-\uff9f]{3}"
)


class FileError(InputError):
    """An InputError that already names its file."""


@contextmanager
def about_file(path: Path) -> Iterator[None]:
    """Put the file's name before any complaint, the system's included."""
    try:
        yield
    except FileError:
        raise
    except InputError as error:
        raise FileError(f"{path}: {error}") from error
    except FileNotFoundError as error:
        raise FileError(f"{path}: " + tr("There is no such file or folder.")) from error
    except OSError as error:
        raise FileError(f"{path}: {error.strerror or error}.") from error


def read_bytes(path: Path, largest: int = LARGEST_FILE_BYTES) -> bytes:
    if path.stat().st_size <= largest:
        with path.open("rb") as file:
            data = file.read(largest + 1)
        if not data:
            raise InputError(tr("The file is empty."))
        if len(data) <= largest:
            return data
    raise InputError(tr("The file is larger than the limit of {size:g} MB.", size=largest / 2**20))


def decode(data: bytes) -> str:
    """UTF-8, -16 or -32, Shift_JIS or Windows-1252, with every line ending as \\n."""
    for encoding in _candidates(data):
        with suppress(UnicodeDecodeError):
            text = data.decode(encoding)
            if "\0" not in text.rstrip("\0") and (encoding != "cp932" or _JAPANESE.search(text)):
                return text.replace("\r\n", "\n").replace("\r", "\n").replace("\ufeff", "").rstrip("\0\x1a")
    raise InputError(tr("The file is not text in UTF-8, UTF-16, Shift_JIS or Windows-1252."))


def _candidates(data: bytes) -> list[str]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return [encoding]
    head = data[:2000]
    if head.count(0) > len(head) / 5:
        return ["utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"]
    return ["utf-8", "cp932", "cp1252"]
