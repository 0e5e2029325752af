"""The bench: the probe's certificate, the equipment, the alignment, the budget and the lab's practice."""

from compliance.assessment.assess import Assessment
from compliance.basics.errors import InputError
from compliance.facts.bench import ROLES, Bench, Shell
from compliance.facts.names import distribution_names, role_name, section_name
from compliance.facts.records import InstrumentsIdentified
from compliance.geometry.alignment import WORST_RESIDUAL_MM, fit_alignment
from compliance.history.index import History
from compliance.review.inputs.fact_sheets import pairs_of, table_of
from compliance.review.sheets import Cell, Line, Sheet, figure, figures
from compliance.rules.uncertainty import combine, divisor_of, standard_percent
from resources.text import tr, translated_if_known


def probe_sheets(bench: Bench) -> list[Sheet]:
    if bench.probe is None:
        return []
    factors = table_of(tr("Probe calibration"), bench.probe.conversions, "probe.conversions.")
    return [pairs_of(tr("Probe"), bench.probe, "probe."), factors._replace(narrow=True)]


def equipment_sheets(bench: Bench, history: History) -> list[Sheet]:
    said = {each for entry in history.all(InstrumentsIdentified) for each in entry.record.identities.items()}
    identities = [(role_name(role), name) for role, name in sorted(said)]
    return [
        table_of(tr("Dipoles"), bench.dipoles, "dipoles."),
        table_of(tr("Equipment"), bench.equipment, "equipment."),
        Sheet(tr("As the instruments named themselves"), (tr("Role"), tr("Instrument")), identities),
        pairs_of(tr("Laboratory"), bench, without=("format", "simulation")),
        pairs_of(tr("Holder"), bench.holder, "holder."),
        *(pairs_of(role_name(role), getattr(bench, role), f"{role}.") for role in ROLES),
    ]


def alignment_sheets(bench: Bench) -> list[Sheet]:
    shell = bench.shell
    headers = tr("Section"), tr("On the shell (mm)"), tr("On the machine (mm)"), tr("Off the fit (mm)")
    return [
        Sheet(tr("Taught points"), headers, _taught_points(shell)),
        pairs_of(tr("Shell"), shell, "shell."),
        *([pairs_of(tr("Mesh"), shell.mesh, "shell.mesh.")] if shell.mesh else []),
    ]


def _taught_points(shell: Shell) -> list[Line]:
    lines: list[Line] = []
    for section in dict.fromkeys(point.section for point in shell.alignment):
        points = [point for point in shell.alignment if point.section == section]
        try:
            misses_mm = fit_alignment(shell, section).residuals_mm.tolist()
            misses = [Cell(f"{each:.2f}", passed=each <= WORST_RESIDUAL_MM) for each in misses_mm]
        except InputError as error:
            misses = [Cell(str(error), passed=False), *[Cell("–")] * (len(points) - 1)]
        for point, miss in zip(points, misses, strict=True):
            places = figures(point.shell_mm, "z.2f"), figures(point.machine_mm, "z.2f")
            lines.append((section_name(section), *places, miss))
    return lines


def budget_sheets(assessment: Assessment) -> list[Sheet]:
    """The one that the result uses, with the allowances that were added to it."""
    found = assessment.uncertainty or combine(assessment.bench.budget if assessment.bench else ())
    if not found.rows:
        return []
    totals = [
        (tr("Combined uncertainty"), f"{found.combined_percent:.2f} %"),
        (tr("Effective degrees of freedom"), f"{found.degrees_of_freedom:.0f}".replace("inf", "∞")),
        (tr("Expanded uncertainty"), f"{found.expanded_percent:.2f} % (k = {found.coverage_factor:.2f})"),
        (tr("Uncertainty rule"), f"× {assessment.raising_factor:.3f}"),
    ]
    lines = [
        (
            translated_if_known(row.component),
            f"{row.tolerance_percent:.4g}",
            distribution_names()[row.distribution],
            f"{divisor_of(row):.3g}",
            figure(row.sensitivity),
            f"{standard_percent(row):.2f}",
            figure(row.degrees_of_freedom) if row.degrees_of_freedom else "∞",
        )
        for row in found.rows
    ]
    headers = tr("Component"), "± %", tr("Distribution"), tr("Divisor"), tr("Sensitivity"), "u (%)", "ν"
    return [Sheet("", None, totals), Sheet("", headers, lines)]


def practice_sheets(bench: Bench) -> list[Sheet]:
    practice = bench.practice
    own, usual = (pairs_of("", each, "practice.", ("grids",)).lines for each in (practice, practice.usual()))
    lines: list[Line] = [
        (name, Cell(str(value), strong=value != normal), normal)
        for (name, value), (_, normal) in zip(own, usual, strict=True)
    ]
    headers = (
        tr("Up to (MHz)"), tr("Area step (mm)"), tr("Zoom step (mm)"), tr("Depth step (mm)"),
        tr("First graded step (mm)"), tr("Zoom edge (mm)"), tr("First layer (mm)"), tr("Probe angle (°)"),
    )  # fmt: skip
    grids = [
        [Cell(figure(value), strong=rule not in practice.usual().grids) for _, value in rule] for rule in practice.grids
    ]
    return [Sheet("", ("", tr("This laboratory"), tr("Usual")), lines), Sheet(tr("Scan grids"), headers, grids)]
