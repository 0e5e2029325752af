from itertools import permutations

import pytest

from resources import text
from resources.retranslation import retranslated


def said(monkeypatch, language):
    monkeypatch.setattr(text, "_language", language)
    blind = text.tr("{band} was not scanned at the highest point.", band="Wi-Fi 2.4")
    return f"{blind} {text.tr('The maximum method does not apply: use the sum, area or volume method.')}"


@pytest.mark.parametrize(("stored_in", "read_in"), list(permutations(text.LANGUAGES)))
def test_a_stored_warning_is_read_in_the_readers_language_and_unknown_words_stay(monkeypatch, stored_in, read_in):
    stored, wanted = said(monkeypatch, stored_in), said(monkeypatch, read_in)
    assert stored != wanted
    assert retranslated(f"{stored} Error 12.5.") == f"{wanted} Error 12.5."
    assert retranslated(wanted) == wanted
