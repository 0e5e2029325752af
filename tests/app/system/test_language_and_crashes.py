import pytest

from app.system.folders import error_log_file
from app.system.language import wanted_language


@pytest.mark.parametrize(
    ("variables", "preference", "language"),
    [
        ({"LANG": "ja_JP.UTF-8"}, "system", "ja"),
        ({"LANG": "ja_JP.UTF-8", "LC_ALL": "C"}, "system", "en"),
        ({"LANG": "de_DE.UTF-8"}, "system", "en"),
        ({"LANG": "ja_JP.UTF-8"}, "en", "en"),
        ({"LANG": "C", "SARBENCH_LANGUAGE": "ja"}, "en", "ja"),
    ],
)
def test_the_variable_outranks_the_choice_which_outranks_the_system(monkeypatch, variables, preference, language):
    for name in ("SARBENCH_LANGUAGE", "LANGUAGE", "LC_ALL", "LC_MESSAGES"):
        monkeypatch.delenv(name, raising=False)
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    assert wanted_language(preference) == language


def test_an_unexpected_error_in_a_command_is_logged_and_keeps_the_readings(sarbench, tmp_path, monkeypatch):
    monkeypatch.setattr("app.procedure.measure.result_of", lambda _: 1 / 0)
    failed = sarbench("scan", "--frequency-mhz", 900, "--session", tmp_path / "s.sar")
    assert failed.status == 4
    assert str(error_log_file()) in failed.err
    assert "Traceback" not in failed.err
    assert "ZeroDivisionError" in error_log_file().read_text(encoding="utf-8")
    assert sarbench("verify", tmp_path / "s.sar", "--json").json["intact"]
