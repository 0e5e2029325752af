"""The rules on what is measured and how the handset is set up: 3(2), 4(2) and 5."""

from compliance.assessment.combinations import Combination
from compliance.assessment.needs import Need
from compliance.facts.plan import Omission, Plan
from compliance.rules.editions import Edition
from compliance.rules.limits import Finding, bounded, declared, worst
from resources.text import tr


def plan_findings(plan: Plan, edition: Edition) -> dict[str, Finding]:
    said = plan.declarations
    edges_mhz = [edge_mhz for band in plan.bands for edge_mhz in (band.low_mhz, band.high_mhz)]
    findings = {
        "scope": worst([bounded(edge_mhz, edition.rules["scope"], "MHz") for edge_mhz in edges_mhz]),
        "makers_parts": declared(said.makers_parts),
        "highest_power": declared(said.highest_power),
        "continuous_signal": declared(said.continuous_signal),
    }
    if not said.all_states_listed:
        findings["states"] = Finding(said.all_states_listed, tr("the list is not confirmed"), tr("every state"))
    return {key: finding for key, finding in findings.items() if key in edition.rules}


def coverage_findings(
    plan: Plan, omissions: list[Omission], needs: list[Need], combinations: list[Combination]
) -> dict[str, Finding]:
    centres = [need for need in needs if need.at_centre]
    further = [need for need in needs if not need.at_centre and (need.required or need.owed)]
    centres_done = not any(need.owed for need in centres)
    states = {need.cell.condition.state for need in centres}
    unfinished = {need.cell.condition.state for need in centres if need.owed}
    states_value = tr(
        "{done} of {count} measured, {left_out} left out",
        done=len(states - unfinished),
        count=len(states),
        left_out=len(omissions),
    )
    if bounded_ones := sum(need.bounded for need in centres):
        states_value += "; " + tr("{count} positions bounded by screening", count=bounded_ones)
    findings = {
        "states": Finding(centres_done or None, states_value, tr("every state")),
        "positions": _count([not need.owed for need in centres]),
        "frequencies": _count([not need.owed for need in further], centres_done),
        "antenna": Finding(True, tr("no retractable antenna"), "–"),
        "multiband": Finding(True, tr("none"), "–"),
    }
    if plan.device.retractable_antenna:
        findings["antenna"] = _count([not need.owed for need in (*centres, *further)], centres_done)
    if combinations:
        findings["multiband"] = _count([combination.settled for combination in combinations])
    return findings


def _count(done: list[bool], known: bool = True) -> Finding:
    """`known`: the list can no longer grow."""
    value = tr("{done} of {count}", done=sum(done), count=len(done))
    return Finding((all(done) and known) or None, value if known else tr("{value} so far", value=value), tr("all"))
