"""Records that outlive the program that wrote them."""

import json

from app.session import reproduction
from compliance.measurement.procedure import result_of
from compliance.review import what_if
from compliance.rules.editions import Rule, edition_named
from compliance.rules.version import rules_in_force
from tests.released.cases import unpack
from tests.support.lab import CLEAN_SAR, PLAN, near, probe, result
from tests.support.sessions import ask, tamper

DIGESTS = "SELECT group_concat(hex(digest)) FROM records"


def computing_more(monkeypatch, factor):
    def scaled(scan):
        found = result_of(scan)
        return found.model_copy(update={"sar_10g": found.sar_10g * factor})

    for module in (reproduction, what_if):
        monkeypatch.setattr(module, "result_of", scaled)


def test_a_version_that_computes_a_little_more_verifies_approves_and_says_so(whole, monkeypatch):
    lab = whole()
    issued = lab.show()["reported_sar_10g"]
    computing_more(monkeypatch, 1.011)
    assert lab.sarbench("approve", lab.session, "--name", "S").status == 2
    computing_more(monkeypatch, 1.002)
    approved = lab.sarbench("approve", lab.session, "--name", "S", "--json")
    assert approved.status == 0
    assert all(f"Complies, {sar:.3f} W/kg" in approved.json["warnings"][0] for sar in (issued, issued * 1.002))
    assert lab.show()["reported_sar_10g"] == issued


def test_the_session_holds_its_rules_and_a_verdict_that_other_rules_would_change_is_shown_as_issued(whole, monkeypatch):
    lab = whole()
    stored = json.loads(ask(lab.session, "SELECT body FROM records WHERE kind = 'rules'"))
    assert (stored["method_version"], stored["tables"]["amended"]["rules"]["room_temperature"]["at_most"]) == (2, 25)
    assert ask(lab.session, "PRAGMA user_version") == 2

    monkeypatch.setitem(edition_named("amended").rules, "room_temperature", Rule(clause="1(1)a", at_most=22))
    monkeypatch.setitem(rules_in_force().tables, "amended", {})
    found = lab.show()
    assert (found["verdict"], found["current_verdict"]) == ("complies", "invalid")
    assert found["warnings"][0].startswith("TODAY’S RULES GIVE ANOTHER VERDICT.")
    assert found["warnings"][0].endswith("Judged otherwise now: Room temperature. Rule tables changed since: amended.")
    verified = lab.sarbench("verify", lab.session, "--json")
    assert (verified.status, "ANOTHER VERDICT" in verified.json["message"]) == (0, True)
    continued = lab.run().json
    assert (continued["verdict"], "had issued: Complies" in continued["warnings"][0]) == ("invalid", True)


def test_no_older_rules_excuse_a_pass_of_less_than_was_measured(lab):
    session = unpack("finished", lab.folder)
    tamper(session, "UPDATE records SET body = json_set(body, '$.reported_sar_10g', 1.2) WHERE kind = 'verdict'", True)
    assert lab.sarbench("verify", session, "--json").json["reproduced"] is False


def test_a_released_session_is_approved_as_it_is(lab):
    lab.starting_from(unpack("finished", lab.folder))
    before = lab.session.read_bytes(), ask(lab.session, DIGESTS)
    assert (result(lab.run()), lab.show()["warnings"]) == (near("complies", CLEAN_SAR), [])
    assert ask(lab.session, DIGESTS) == before[1]
    assert lab.sarbench("approve", lab.session, "--name", "S").status == 0
    assert (ask(lab.session, DIGESTS).startswith(before[1]), ask(lab.session, "PRAGMA user_version")) == (True, 1)


def test_a_released_session_is_corrected_and_continued_with_its_digests_unchanged(lab):
    lab.starting_from(unpack("interrupted", lab.folder))
    digests, first = ask(lab.session, DIGESTS), lab.show()["reported_sar_10g"]
    found = lab.run(bench=probe(norm_uv=[norm / 1.05 for norm in (0.46, 0.51, 0.43)]), plan=PLAN)
    assert result(found) == near("complies", first * 1.05, 0.003)
    assert (ask(lab.session, DIGESTS).startswith(digests), ask(lab.session, "PRAGMA user_version")) == (True, 2)
    assert lab.verifies()


def test_a_correction_that_the_release_took_for_a_change_is_warned_of_and_applied_on_continuing(lab):
    lab.starting_from(unpack("finished", lab.folder))
    corrected = "json_set(body, '$.bench.probe.norm_uv', json('[0.414, 0.459, 0.387]'))"
    verdict = "SELECT max(number) FROM records"
    tamper(
        lab.session,
        f"""INSERT INTO records SELECT number + 1, time_s, scope, kind, body, digest FROM records
        WHERE number = ({verdict});
        UPDATE records SET kind = 'bench', body = (SELECT {corrected} FROM records WHERE number = 1)
        WHERE number = ({verdict}) - 1""",
        rechain=True,
    )
    found = lab.show()
    assert (found["verdict"], "Today that is a correction" in found["warnings"][0]) == ("complies", True)
    assert result(lab.run()) == near("exceeds", CLEAN_SAR / 0.9)


def test_only_a_digest_kept_elsewhere_shows_that_the_end_was_cut_off(whole):
    lab = whole()
    reported = ask(lab.session, "SELECT lower(hex(digest)) FROM head")
    rejected = lab.sarbench("approve", lab.session, "--name", "S", "--reject", "--comment", "No", "--json").json[
        "digest"
    ]
    assert (
        lab.sarbench("verify", lab.session, "--digest", reported[:16].upper(), "--json").json["records_since_digest"]
        == 1
    )
    tamper(
        lab.session,
        """DELETE FROM records WHERE kind = 'review';
        UPDATE head SET (number, digest) = (SELECT number, digest FROM records ORDER BY number DESC LIMIT 1)""",
    )
    assert "Only a digest kept elsewhere" in lab.sarbench("verify", lab.session).out
    cut = lab.sarbench("verify", lab.session, "--digest", rejected, "--json")
    assert (cut.status, cut.json["intact"], "cut off" in cut.json["message"]) == (1, False, True)
    assert lab.sarbench("verify", lab.session, "--digest", "9f2c").status == 2
