"""Checks with their clause, value, limit and status, and what to do about the one that is selected."""

from collections.abc import Sequence

from PySide6.QtWidgets import QWidget

from compliance.assessment.checks import BASIS_NAMES, STATUS_NAMES, Check
from compliance.facts.base import Verdict
from resources.text import tr
from widgets.basics import column, label
from widgets.text_table import Text, TextTable
from widgets.theme import Tone

STATUS_TONES: dict[str, Tone] = {"pass": "good", "fail": "bad", "pending": "quiet"}
VERDICT_TONES: dict[Verdict, Tone] = {"complies": "good", "exceeds": "bad", "invalid": "bad", "incomplete": "warning"}


class CheckTable(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.checks: list[Check] = []
        self.table = TextTable([tr("Status"), tr("Clause"), tr("Check"), tr("Value"), tr("Limit")], wrap=True)
        self.detail = label(wrap=True, tone="quiet")
        self.setLayout(column((self.table, 1), self.detail, spacing=4))
        self.table.selected.connect(self._explain)

    def show_checks(self, checks: Sequence[Check]) -> None:
        """Failures first, then what is not yet done."""
        self.checks = sorted(checks, key=lambda check: ("fail", "pending", "pass").index(check.status))
        self.table.show_rows(
            [
                (
                    Text(tr(STATUS_NAMES[check.status]), STATUS_TONES[check.status], check.advice),
                    Text(check.clause_name, hint=tr(BASIS_NAMES[check.basis])),
                    check.title,
                    Text(check.value, hint=f"{check.value}\n{check.place}".strip()),
                    check.limit,
                )
                for check in self.checks
            ]
        )
        self._explain()

    def _explain(self) -> None:
        check = self.checks[self.table.current_row or 0] if self.checks else None
        text = ""
        if check is not None and (check.status != "pass" or self.table.current_row is not None):
            reason = tr("Passed over, because: {reason}", reason=check.override_reason) if check.override_reason else ""
            text = "\n".join(filter(None, [check.summary if check.limit else check.title, check.advice, reason]))
        self.detail.setText(text)
        self.detail.setVisible(bool(text))
