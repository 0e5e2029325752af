import pytest

from instruments.errors import InstrumentError
from instruments.scpi import Scpi
from instruments.scpi_settings import Setting, establish
from tests.support.scripts import ScriptedLink

ERRORS = "SYST:ERR?\n"
NO_ERROR = (ERRORS, '+0,"No error"\n')
UNKNOWN, CONFLICT = (ERRORS, '-113,"Undefined header"\n'), (ERRORS, '-221,"Settings conflict"\n')
SET, UNANSWERED = ("A:B 0\n", ""), ("A:B?\n", "")


def scripted(*steps):
    link = ScriptedLink(steps)
    scpi = Scpi(link.wire("generator"))
    scpi.wire.open()
    return scpi, link


@pytest.mark.parametrize(
    ("value", "reply", "same"),
    [
        ("OFF", "0", True), ("OFF", "+1", False), ("ON", "ON", True), ("16", "+1.60000000E+01", True),
        ("IMM", "IMMediate", True), ("IMM", "BUS", False), ("CW", "FIX", True), ("ASC", "ASC,0", True),
        ("N1,QPSK,KEEP", "N1,QPSK,T5", True), ("N1,QPSK,KEEP", "N100,QPSK,T5", False), ("OB1", "OB19", False),
        ("OFF,ON", "OFF", False), ("18300", "18301", False), ("0", "", False), ("DBM", '"dBm"', True),
    ],
)  # fmt: skip
def test_an_answer_is_compared_by_its_meaning(value, reply, same):
    assert Setting("A", value).is_shown_by(reply) == same


def test_a_query_without_an_answer_is_put_once_and_leaves_no_error_behind():
    scpi, link = scripted(UNANSWERED, UNKNOWN, NO_ERROR)
    assert (scpi.ask("A:B?"), scpi.ask("A:B?"), link.steps) == (None, None, [])


def test_a_slow_answer_is_heard_and_is_not_taken_for_the_next():
    scpi, _ = scripted(UNANSWERED, (ERRORS, "-10\n" + NO_ERROR[1]), ("C?\n", "5\n"))
    assert (scpi.ask("A:B?"), scpi.query("C?")) == ("-10", "5")


def test_an_answer_that_the_next_query_discarded_is_asked_for_again():
    scpi, _ = scripted(UNANSWERED, (ERRORS, '-410,"Query INTERRUPTED"\n'), NO_ERROR, ("A:B?\n", "-10\n"))
    assert scpi.ask("A:B?") == "-10"


@pytest.mark.parametrize(
    ("need", "steps"),
    [
        ("if_possible", [UNKNOWN, NO_ERROR]),
        ("if_possible", [CONFLICT, NO_ERROR, UNANSWERED, NO_ERROR]),
        ("if_known", [UNKNOWN, NO_ERROR, UNANSWERED, UNKNOWN, NO_ERROR]),
        ("always", [NO_ERROR, UNANSWERED, NO_ERROR]),
        ("always", [CONFLICT, NO_ERROR, ("A:B?\n", "0\n"), ("A:B?\n", "0\n")]),
    ],
)
def test_what_does_not_stop_a_bench(need, steps):
    scpi, link = scripted(SET, *steps)
    establish(scpi, [Setting("A:B", "0", need)])
    assert link.steps == []


@pytest.mark.parametrize(
    ("need", "steps", "cause"),
    [
        ("if_possible", [NO_ERROR, ("A:B?\n", "-10\n")], "After “A:B 0” it reports “-10”"),
        ("if_possible", [CONFLICT, NO_ERROR, ("A:B?\n", "-10\n")], "reports “-10”"),
        ("if_known", [CONFLICT, NO_ERROR, UNANSWERED, NO_ERROR], "refused a setting: A:B 0: -221"),
        ("always", [UNKNOWN, NO_ERROR, UNANSWERED, UNKNOWN, NO_ERROR], "refused a setting: A:B 0: -113"),
    ],
)
def test_what_does(need, steps, cause):
    with pytest.raises(InstrumentError, match=cause):
        establish(scripted(SET, *steps)[0], [Setting("A:B", "0", need)])
