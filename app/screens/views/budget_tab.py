"""The uncertainty budget, on the Bench page and in Setup."""

from app.bench.bench_file import typical_budget
from app.files.account import Understood
from app.screens.models.drafts import Drafts, draft_of
from app.screens.parts.dialogs import TABLES, file_to_open
from app.screens.parts.draft_tab import BenchTab
from app.screens.parts.form import Field
from app.screens.parts.previews import preview_budget
from compliance.assessment.assess import Assessment
from compliance.facts.bench import Bench, BudgetRow
from compliance.facts.names import distribution_names
from compliance.rules.uncertainty import Uncertainty, combine, standard_percent, with_allowances
from resources.text import tr
from widgets.basics import button, card, label, row
from widgets.text_table import TextTable


class BudgetTab(BenchTab):
    def __init__(self, drafts: Drafts) -> None:
        super().__init__(drafts, tr("Uncertainty"))
        fields = [
            Field("component", tr("Component"), "text"),
            Field("tolerance_percent", "± %"),
            Field("distribution", tr("Distribution"), "choice", choices=distribution_names()),
            Field("divisor", tr("Divisor"), hint=tr("Empty for the distribution's own.")),
            Field("sensitivity", tr("Sensitivity")),
            Field("degrees_of_freedom", "ν", hint=tr("Degrees of freedom; empty for infinite.")),
        ]
        self.load = button(tr("Load a table…"), lambda: self.attempt(self._load))
        self.typical = button(
            tr("Start from a typical budget"), lambda: self.ask_first(self.rows_lost("budget"), self._use_typical)
        )
        blank = {"distribution": "rectangular", "sensitivity": 1}
        editor = self.table("budget", fields, blank, self.load, self.typical)
        self.expanded, self._detail, self.allowances = label(role="figure"), label(wrap=True), label(wrap=True)
        self._largest = TextTable([tr("Largest parts"), "%"])
        summary = card(tr("Expanded uncertainty"), self.expanded, self._detail, self.allowances, (self._largest, 1))
        self.setLayout(row((editor, 2), (summary, 1), margin=8))

    def show_preview(self, preview: Assessment | None) -> None:
        if preview is not None:
            check = preview.check("uncertainty")
            self._show(preview.uncertainty, preview.bench, f"1(2): {check.value} ({check.limit}) {check.advice}")

    def show_bench(self, bench: Bench | None) -> None:
        found = None
        if bench is not None and combine(bench.budget).combined_percent:
            found = combine(with_allowances(bench.budget, bench.reflections_w_per_kg, None))
        self._show(found, bench, "")

    def _show(self, found: Uncertainty | None, bench: Bench | None, judged: str) -> None:
        self.expanded.setText(f"{found.expanded_percent:.1f} %" if found else "–")
        combined = (
            tr("Combined {combined:.2f} %, k = {k:.2f}.", combined=found.combined_percent, k=found.coverage_factor)
            if found
            else ""
        )
        self._detail.setText(f"{combined} {judged}".strip())
        rows, typed = found.rows if found else (), bench.budget if bench else ()
        added = [f"{row.component}: ±{row.tolerance_percent:.3g} %" for row in rows if row not in typed]
        self.allowances.setText(tr("Taken in by themselves: {rows}", rows="; ".join(added)) if added else "")
        largest = sorted(rows, key=standard_percent, reverse=True)[:10]
        self._largest.show_rows([(row.component, f"{standard_percent(row):.2f}") for row in largest])

    def _load(self) -> None:
        def choose() -> None:
            if path := file_to_open(self, tr("Uncertainty budget"), TABLES):
                preview_budget(self, path, self._take)

        self.ask_first(self.rows_lost("budget"), choose)

    def _take(self, found: Understood[tuple[BudgetRow, ...]]) -> None:
        self.draft["budget"] = [draft_of(row) for row in found.value]
        self.replaced.emit()

    def _use_typical(self) -> None:
        self.draft["budget"] = [{"sensitivity": 1} | row for row in typical_budget()]
        self.replaced.emit()
