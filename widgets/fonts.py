"""Fonts that can draw Japanese, and whose text stays searchable in a PDF."""

from functools import cache

from PySide6.QtGui import QFont, QFontDatabase, QFontInfo

from compliance.basics.errors import InputError
from resources import resource_path

# Noto Sans CJK and IPAexGothic make 比吸収率 unsearchable, and BIZ UDPGothic draws ≤ as ≥: they are a last resort.
_PREFERRED = (
    "BIZ UDGothic",
    "BIZ UDゴシック",
    "IPAPGothic",
    "IPA Pゴシック",
    "Yu Gothic",
    "Meiryo",
    "MS Gothic",
    "Hiragino Sans",
)
# In English only, since Japanese would come out as boxes.
NO_JAPANESE_FONT = (
    "This machine has no Japanese font. Install BIZ UDGothic or IPAPGothic; "
    "on Debian or Ubuntu: sudo apt-get install fonts-morisawa-bizud-gothic"
)


@cache
def _load_bundled_fonts() -> None:
    """The standalone program carries one; a checkout takes the system's."""
    for path in resource_path("fonts").glob("*.ttf"):
        QFontDatabase.addApplicationFont(str(path))


def japanese_family() -> str | None:
    _load_bundled_fonts()
    families = QFontDatabase.families(QFontDatabase.WritingSystem.Japanese)
    ranked = [family for name in _PREFERRED for family in families if family.startswith(name)]
    return next(iter([*ranked, *sorted(families, key=lambda family: "UDP" in family)]), None)


def font_for(language: str) -> QFont:
    """The system's font, with the Japanese one behind it: English text may hold Japanese names too."""
    font, japanese = QFontDatabase.systemFont(QFontDatabase.SystemFont.GeneralFont), japanese_family()
    if japanese is None and language == "ja":
        raise InputError(NO_JAPANESE_FONT)
    own = QFontInfo(font).family()
    # A Japanese system font may be one of those that spoil a PDF.
    usable = [] if own in QFontDatabase.families(QFontDatabase.WritingSystem.Japanese) else [own]
    font.setFamilies([*usable, japanese] if japanese else [own])
    return font
