"""The driver and the simulator against a recording of the real Grbl 1.1h firmware."""

import ast
import re

import pytest

from instruments.errors import InstrumentError
from instruments.grbl_protocol import parse_contact
from instruments.grbl_session import GrblSession
from tests.support.benches import simulated
from tests.support.scripts import ScriptedLink


@pytest.fixture(scope="module")
def exchanges(shared):
    """By heading: (seconds, what was sent, all that came back before the next message)."""
    parts, heading = {}, ""
    for line in (shared / "grbl-1.1h-transcript.txt").read_text().splitlines():
        if line.startswith("#"):
            heading = line[2:]
            continue
        seconds, way, text = line.split(maxsplit=2)
        part, text = parts.setdefault(heading, []), ast.literal_eval(text).decode("latin-1")
        if way == ">" or not part:
            part.append([float(seconds), text if way == ">" else "", "" if way == ">" else text])
        else:
            part[-1][2] += text
    return parts


def test_the_driver_understands_every_exchange(exchanges):
    counts = dict.fromkeys(("ok", "error", "alarm", "status", "greeting", "silence"), 0)
    for _, sent, reply in (exchange for part in exchanges.values() for exchange in part):
        link = ScriptedLink([(sent, reply), ("\n", "ok\r\n")])
        session = GrblSession(link.wire("positioner"))
        session.wire.open()
        if "Grbl" in reply:
            session.wire.write(sent)
            assert (session.await_greeting(), session.greeting) == (True, "Grbl 1.1h")
            counts["greeting"] += 1
        elif sent == "?":
            status = session.status(lenient=True)
            found = re.match(r"<([^|]+)\|MPos:([^|]+)", reply)
            assert (status and (status.state, status.joints)) == (found and (found[1], ast.literal_eval(found[2])))
            counts["status" if found else "silence"] += 1
        elif sent.endswith("\n") and (trouble := re.match(r"error:\d+|ALARM:\d+", reply)):
            with pytest.raises(InstrumentError, match=trouble[0]):
                session.command(sent[:-1])
            counts[trouble[0].partition(":")[0].lower()] += 1
        elif sent.endswith("\n") and reply:
            contact = parse_contact(session.command(sent[:-1]))
            assert contact == ((-50.696, -10, -20) if ":1]" in reply else None)
            counts["ok"] += 1
    assert all(counts.values()), counts


def test_the_simulator_answers_as_the_firmware_did(exchanges, tmp_path):
    def gist(text):
        return re.findall(r"^(ok|error:\d+|ALARM:\d+|Grbl|<[^|]+|\[MSG:[^\]]+)", text, re.MULTILINE)

    headings = [
        "move, ok comes early, sync",
        "dwell on same line",
        "step quantisation",
        "feed hold, resume",
        "hold then reset keeps position",
    ]
    with simulated(tmp_path / "s.sar", {"positioner": {"axes": 3}}) as bench:
        bench.rig.station.positioner.connect()
        bench.rig.station.positioner.home()
        machine = bench.simulation.devices["positioner"]
        for heading in (*headings, "reset while moving", "soft limit"):
            part = [exchange for exchange in exchanges[heading] if not exchange[1].startswith("$J")]
            for place, (seconds, sent, reply) in enumerate(part):
                machine.receive(sent.encode("latin-1"))
                machine.clock.sleep(part[place + 1][0] - seconds + 0.001 if place + 1 < len(part) else 2)
                answer = machine.collect()[0].decode()
                if sent == "G4 P0\n" and not answer:
                    # Its moves end a moment later than the firmware's.
                    machine.clock.sleep(0.3)
                    answer = machine.collect()[0].decode()
                assert gist(answer) == gist(reply), (heading, sent)
