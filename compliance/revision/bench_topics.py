"""How a new bench differs from the recorded one, and how far back a correction of it reaches."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from operator import attrgetter
from typing import Any, Literal

from compliance.facts import records
from compliance.facts.base import Sense
from compliance.facts.bench import Bench
from compliance.facts.probe import Probe
from compliance.facts.records import Difference
from compliance.history.dependence import fact_name, role_of
from compliance.history.differences import differences
from compliance.history.index import History
from compliance.revision.topic import Topic

# What each of these holds is one thing, which is replaced or corrected as a whole.
_WHOLES = ("probe", "shell", "holder", "budget")
_BY_ENTRY = ("shell.alignment", "dipoles")
_NAMESAKE = re.compile(r" #\d+$")
# With another of these, and other figures too, it is another piece of equipment.
_IDENTITIES = ("shell.model", "shell.serial", "holder.model", "dipoles.serial", "equipment.serial")
_DATES = (".calibrated_on", ".valid_until")


@dataclass(frozen=True)
class BenchTopic(Topic):
    # The two benches that hold the thing as it was entered, and as it is.
    old: Bench
    new: Bench

    def corrected(self, earlier: Bench) -> Bench:
        """An earlier bench as it truly was. The correction reaches wherever the same wrong entry stands."""
        if _part(earlier, self.key) != _part(self.old, self.key):
            return earlier
        return _with_part(earlier, self.key, _part(self.new, self.key))


def bench_topics(history: History, earlier: Sequence[Bench], new: Bench) -> list[BenchTopic]:
    """`earlier` are the session's benches so far, the latest last."""
    old, grouped = earlier[-1], defaultdict(list)
    for difference in differences(old, new):
        grouped[_key_of(difference)].append(difference)
    topics = list(_probe_topics(history, earlier, new)) if grouped.pop("probe", None) else []
    for key, found in grouped.items():
        fact, _, entry = key.partition(" ")
        sense, shown = _likeliest(history, fact, found)
        topics.append(BenchTopic(key, fact_name(fact, [entry] if entry else []), tuple(found), sense, shown, old, new))
    return topics


def unexplained_topics(history: History) -> list[tuple[int, BenchTopic]]:
    """Format 1 took every new bench for a change. These are its corrections, each with the record that made it."""
    snapshots, topics = history.all(records.BenchRecorded), []
    for place, entry in enumerate(snapshots if not history.all(records.Revised) else ()):
        measured_before = min(history.measurements, default=math.inf) < entry.number
        if measured_before and history.plan and history.rules_at(entry.number) is None:
            found = bench_topics(history, [each.record.bench for each in snapshots[:place]], entry.record.bench)
            topics += [(entry.number, topic) for topic in found if topic.sense == "correction"]
    return topics


def _key_of(difference: Difference) -> str:
    if difference.fact.startswith("equipment"):
        return f"equipment {_NAMESAKE.sub('', difference.keys[0])}"
    for start in _BY_ENTRY:
        if difference.fact.startswith(start):
            return f"{start} {difference.keys[0].split()[0]}"
    return next((start for start in _WHOLES if difference.fact.partition(".")[0] == start), difference.fact)


def _calibrated_again(history: History, found: list[Difference]) -> bool:
    """In the course of the test, so that what was measured before keeps the earlier certificate."""
    begun = history.moment(history.log[0].time_s).date().isoformat()
    dates = ((str(each.old or ""), str(each.new or "")) for each in found if each.fact.endswith(".calibrated_on"))
    return any(old and old < new and begun <= new for old, new in dates)


def _likeliest(
    history: History, fact: str, found: list[Difference]
) -> tuple[Sense, Literal["fixed", "likely", "unsure"]]:
    roles = {role_of(difference.fact) for difference in found}
    replaced = any(each.fact in _IDENTITIES and each.old and each.new for each in found)
    replaced &= roles != {"label"} or any(each.fact.endswith(_DATES) and each.old for each in found)
    replaced |= _calibrated_again(history, found)
    if roles == {"setting"}:
        return "change", "fixed"
    if replaced or fact == "laboratory" or (fact == "dipoles" and any(each.fact == fact for each in found)):
        return "change", "likely"
    if all(each.old is None for each in found):
        return "correction", "likely"
    either = "steering" in roles or fact.startswith(("practice", "power_meter"))
    return "correction", "unsure" if either else "likely"


def _probe_topics(history: History, earlier: Sequence[Bench], new: Bench) -> Iterator[BenchTopic]:
    """A test may have used several probes, and the one that is mounted again may be corrected too."""
    last, name = earlier[-1], fact_name("probe")
    same = _with_same_certificate(history, earlier, new.probe)
    if same is None or same.probe != last.probe:
        found = differences(last.probe, new.probe, "probe")
        brief = [each for each in found if not each.fact.startswith("probe.conversions")] or found
        yield BenchTopic(
            "probe" if same is None else "probe mounted",
            name,
            tuple(brief),
            "change",
            "likely" if same is None else "fixed",
            last,
            new,
        )
    if same is not None and same.probe != new.probe:
        yield BenchTopic(
            "probe", name, tuple(differences(same.probe, new.probe, "probe")), "correction", "likely", same, new
        )


def _with_same_certificate(history: History, earlier: Sequence[Bench], new: Probe | None) -> Bench | None:
    """A probe that was calibrated again has several. Its date tells which is meant; failing that, its figures."""

    def unlikeness(bench: Bench) -> tuple[bool, bool]:
        if bench.probe is None or new is None:
            return True, True
        return bench.probe.calibrated_on != new.calibrated_on, _figures(bench.probe) != _figures(new)

    of_this_probe = (bench for bench in reversed(earlier) if _same_probe(history, bench.probe, new))
    same = min(of_this_probe, key=unlikeness, default=None)
    return None if same and same.probe and new and new.calibrated_on > same.probe.calibrated_on else same


def _figures(probe: Probe) -> object:
    return probe.norm_uv, probe.dcp_mv, probe.conversions


def _same_probe(history: History, old: Probe | None, new: Probe | None) -> bool:
    if old is None or new is None:
        return old is None
    if _figures(old) == _figures(new):
        return True
    used_mhz = {
        measurement.job.signal.frequency_mhz
        for measurement in history.measurements.values()
        if measurement.bench.probe == old and measurement.job.purpose != "ambient"
    }
    # With none of the factors that were in use, it is a probe for other bands.
    centres_mhz = [conversion.frequency_mhz for conversion in map(old.conversion_at, used_mhz) if conversion]
    for_the_same = not used_mhz or any(map(new.conversion_at, [*used_mhz, *centres_mhz]))
    renamed = bool(old.serial and new.serial and old.serial != new.serial)
    return not renamed and (for_the_same or bool(set(old.conversions) & set(new.conversions)))


def _part(bench: Bench, key: str) -> Any:
    fact, _, entry = key.partition(" ")
    if fact == "shell.alignment":
        return tuple(point for point in bench.shell.alignment if point.section == entry)
    if fact == "dipoles":
        return tuple(dipole for dipole in bench.dipoles if dipole.frequency_mhz == float(entry))
    if fact == "equipment":
        return tuple(each for each in bench.equipment if _NAMESAKE.sub("", each.name) == entry)
    return bench.shell.model_copy(update={"alignment": ()}) if fact == "shell" else attrgetter(fact)(bench)


def _with_part(bench: Bench, key: str, part: Any) -> Bench:
    fact, _, entry = key.partition(" ")
    if entry:
        part = (*(each for each in attrgetter(fact)(bench) if each not in _part(bench, key)), *part)
    elif fact == "shell":
        part = part.model_copy(update={"alignment": bench.shell.alignment})
    table, _, name = fact.partition(".")
    return bench.model_copy(update={table: getattr(bench, table).model_copy(update={name: part}) if name else part})
