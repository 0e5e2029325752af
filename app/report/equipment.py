"""The report's section on the equipment: each piece that was used, once, with its certificate."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from app.report.blocks import Block, pairs, shown, table
from app.report.exposures import uses_body_or_limb, uses_head
from compliance.assessment.assess import Assessment
from compliance.facts import records
from compliance.facts.bench import Bench
from compliance.facts.names import role_name
from compliance.facts.probe import Probe
from compliance.history.index import History
from compliance.review.paperwork import equipment_used
from resources.text import tr, translated_if_known


def equipment(assessment: Assessment) -> Iterator[Block]:
    history = assessment.history
    measurements = history.measurements.values()
    benches = list({id(each.bench): each.bench for each in measurements}.values()) or [*filter(None, [history.bench])]
    facts = [_facts(bench, assessment) for bench in benches]
    yield _certificates(history)
    if facts:
        yield Block("caption", tr("Phantom, holder and positioner"))
        yield pairs(*((name, "\n".join(dict.fromkeys(each[name] for each in facts))) for name in facts[0]))
    frequencies_mhz: dict[Probe | None, set[float]] = defaultdict(set)
    for each in (each for each in measurements if each.job.purpose != "ambient"):
        frequencies_mhz[each.bench.probe].add(each.job.signal.frequency_mhz)
    for probe in dict.fromkeys(filter(None, (bench.probe for bench in benches))):
        yield from _probe(probe, sorted(frequencies_mhz[probe]))
    identities = {
        (role, name)
        for entry in history.all(records.InstrumentsIdentified)
        for role, name in entry.record.identities.items()
    }
    if identities:
        yield Block("caption", tr("Instruments, as they identified themselves"))
        yield table((tr("Role"), tr("Instrument")), [(role_name(role), name) for role, name in sorted(identities)])


def _certificates(history: History) -> Block:
    rows, marks = [], {}
    for place, used in enumerate(equipment_used(history)):
        each, days = used.equipment, " – ".join(dict.fromkeys(map(str, used.days[:1] + used.days[-1:])))
        if used.days_out_of_date:
            days, marks[place] = f"{days}\n{tr('out of calibration')}", "bad"
        papers = (f"{each.maker} {each.model}".strip(), each.serial, each.calibrated_on, each.valid_until, days)
        rows.append((each.name, *map(shown, papers)))
    headers = (tr("Equipment"), tr("Model"), tr("Serial number"), tr("Calibrated on"), tr("Calibration due"))
    return replace(table((*headers, tr("Used on")), rows, marks=marks), text_columns=(1, 2))


def _facts(bench: Bench, assessment: Assessment) -> dict[str, str]:
    shell, holder, own = bench.shell, bench.holder, bench.practice.changed_figures()
    # The model then names only the built-in head.
    unused = shell.mesh is None and not shell.flat_only and not uses_head(assessment) and uses_body_or_limb(assessment)
    model = tr("Flat phantom") if unused else translated_if_known(shell.model)
    head = {tr("Shell is the SAM"): shown(shell.declared_sam and shell.mesh is not None)}
    shape = tr("elliptical") if shell.flat_shape == "elliptical" else tr("rectangular")
    model = shown(f"{model} {shell.serial}".strip())
    flat = {tr("Flat phantom"): f"{' × '.join(map(shown, shell.flat_size_mm))} mm, {shape}"}
    return {
        tr("Shell"): f"{model}; εr {shown(shell.permittivity)}, tan δ {shown(shell.loss_tangent)}",
        **(head if uses_head(assessment) else {}),
        **(flat if uses_body_or_limb(assessment) else {}),
        tr("Holder"): f"{shown(holder.model)}; εr {shown(holder.permittivity)}, tan δ {shown(holder.loss_tangent)}",
        tr("Positioning accuracy (mm)"): shown(bench.positioner.accuracy_mm),
        tr("The lab's own practice figures"): shown("; ".join(f"{n} = {getattr(bench.practice, n)}" for n in own)),
    }


def _probe(probe: Probe, frequencies_mhz: list[float]) -> Iterator[Block]:
    yield Block("caption", " ".join(filter(None, [f"{tr('Probe')}:", probe.model, probe.serial])))
    yield pairs(
        (tr("Used at (MHz)"), ", ".join(map(shown, frequencies_mhz))),
        (tr("Probe calibration"), f"{probe.calibrated_on} – {probe.valid_until}"),
        (tr("Tip diameter (mm)"), probe.tip_diameter_mm),
        (
            "Norm (µV/(V/m)²); DCP (mV)",
            f"{', '.join(map(shown, probe.norm_uv))}; {', '.join(map(shown, probe.dcp_mv))}",
        ),
    )
    rows = [
        (f"{c.frequency_mhz:g} ± {c.valid_mhz:g}", ", ".join(map(shown, c.conv_f)), shown(c.boundary_alpha))
        for c in dict.fromkeys(filter(None, map(probe.conversion_at, frequencies_mhz)))
    ]
    if rows:
        yield table(("MHz", "ConvF", tr("Boundary effect α")), rows)
