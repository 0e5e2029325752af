"""Choosing each role's driver and address, and testing the connections."""

from functools import partial
from typing import get_args

from PySide6.QtWidgets import QComboBox, QGridLayout, QSizePolicy, QWidget

from app.bench.bench_file import drop_simulated_facts
from app.files.settings import Place
from app.procedure.commissioning import Connection, check_connections
from app.screens.models.background import Background
from app.screens.models.drafts import Drafts
from app.screens.models.run import RunModel
from app.screens.models.session import SessionModel
from app.screens.parts.draft_tab import BenchTab
from app.screens.parts.form import Field, Marks, Spot
from app.screens.parts.revision_dialog import enter_setup
from compliance.facts.bench import ROLES, Bench
from compliance.facts.names import role_name
from instruments.discovery import search_visa, serial_ports
from resources.text import later, tr
from widgets.basics import button, card, column, label, row, set_tone
from widgets.theme import MARKS, Tone

_DRIVER_NAMES = {
    "simulated": later("Simulated"),
    "manual": later("By hand"),
}
_MODELS = {
    "grbl": "Grbl 1.1, grblHAL",
    "34970a": "Keysight 34970A, 34972A",
    "cmw500": "R&S CMW500",
    "keysight": "Keysight",
    "rohde-schwarz": "Rohde & Schwarz",
    "nrp": "R&S NRP",
    "ena": "Keysight ENA",
    "pna": "Keysight PNA",
    "fieldfox": "Keysight FieldFox",
    "copper-mountain": "Copper Mountain",
    "nanovna": "NanoVNA-H, H4",
}
_TONES: dict[bool | None, Tone] = {True: "good", False: "bad", None: "quiet"}


class _RoleRow:
    def __init__(self, role: str) -> None:
        settings = Bench.model_fields[role].annotation
        assert settings is not None
        self.driver, self.address, self.status = QComboBox(), QComboBox(), label(wrap=True)
        for driver in get_args(settings.model_fields["driver"].annotation):
            self.driver.addItem(_MODELS.get(driver) or tr(_DRIVER_NAMES[driver]), driver)
        self.address.setEditable(True)
        self.address.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.driver.setAccessibleName(role_name(role))
        self.address.setAccessibleName(f"{role_name(role)}, {tr('Address')}")


class InstrumentsTab(BenchTab):
    def __init__(self, drafts: Drafts, session: SessionModel, run: RunModel, background: Background) -> None:
        super().__init__(drafts, tr("Instruments"))
        self._session, self._run, self._background = session, run, background
        self.rows = {role: _RoleRow(role) for role in ROLES}
        self._found_visa: list[str] = []
        # By role: the driver and address that were tested, and whether they worked.
        self._tested: dict[str, tuple[str, str, bool]] = {}
        grid = QGridLayout()
        grid.setHorizontalSpacing(12)
        for place, text in enumerate((tr("Role"), tr("Driver"), tr("Address"), tr("Last test"))):
            grid.addWidget(label(text, "caption"), 0, place)
        for line, (role, each) in enumerate(self.rows.items(), 1):
            widgets: tuple[QWidget, ...] = label(role_name(role)), each.driver, each.address, each.status
            for place, widget in enumerate(widgets):
                grid.addWidget(widget, line, place)
            grid.setRowMinimumHeight(line, 48)
            each.driver.activated.connect(lambda _, role=role: self._choose_driver(role))
            each.address.editTextChanged.connect(lambda text, role=role: self._store_address(role, text))
        grid.setColumnStretch(2, 2)
        grid.setColumnStretch(3, 3)
        self.test = button(
            tr("Test the connections"),
            lambda: self.attempt(self._test),
            hint=tr("Nothing moves, and each source that answers is switched off."),
        )
        search = button(tr("Search the network and buses"), self._search)
        self.setLayout(column(card(tr("Who does what"), grid, row(self.test, search, None), None), margin=8))

    def show_draft(self) -> None:
        ports = serial_ports()
        for role, each in self.rows.items():
            driver = Field(f"{role}.driver", "").read(self.draft)
            serial = driver in ("grbl", "nanovna")
            each.driver.setCurrentIndex(each.driver.findData(driver))
            each.address.blockSignals(True)
            each.address.clear()
            each.address.addItems(
                ports if serial else [*self._found_visa, *(f"ASRL{p.removeprefix('COM')}::INSTR" for p in ports)]
            )
            each.address.setEditText(Field(f"{role}.address", "").read(self.draft) or "")
            each.address.blockSignals(False)
            each.address.setEnabled(driver in _MODELS)
            if line := each.address.lineEdit():
                line.setPlaceholderText(
                    "" if driver not in _MODELS else "COM3, /dev/ttyUSB0" if serial else "TCPIP::host::5025::SOCKET"
                )

    def working(self, bench: Bench) -> dict[str, bool]:
        """Of the roles that were tested as this bench has them."""
        links = {role: (bench.drivers[role], getattr(bench, role).address) for role in ROLES}
        return {role: works for role, (*link, works) in self._tested.items() if tuple(link) == links[role]}

    def locate(self, place: Place) -> Spot | None:
        if place == ("connections",):
            return Spot(self.test.text(), self.test.setFocus)
        if len(place) != 2 or place[0] not in ROLES or place[1] not in ("driver", "address"):
            return None
        each, role = self.rows[str(place[0])], role_name(str(place[0]))
        name, editor = (tr("Driver"), each.driver) if place[1] == "driver" else (tr("Address"), each.address)
        return Spot(f"{role}, {name}", editor.setFocus)

    def mark(self, marks: Marks) -> None:
        for role, each in self.rows.items():
            if line := each.address.lineEdit():
                set_tone(line, marks.get((role, "address")))

    def _choose_driver(self, role: str) -> None:
        driver = self.rows[role].driver.currentData()
        if driver != "simulated" and self.draft[role]["driver"] == "simulated":
            drop_simulated_facts(self.draft, role)
            if role == "positioner" and self.drafts.saved_bench[role]["driver"] == "simulated":
                # What was taught on the simulator says nothing of where a real shell lies.
                for point in self.drafts.points:
                    point.pop("machine_mm", None)
        Field(f"{role}.driver", "").write(self.draft, driver)
        self.rows[role].status.clear()
        self.replaced.emit()

    def _store_address(self, role: str, text: str) -> None:
        Field(f"{role}.address", "").write(self.draft, text.strip())
        self.rows[role].status.clear()
        self.edited.emit()

    def _test(self) -> None:
        def test() -> None:
            self._run.start_unrecorded(check_connections, partial(self._show_connections, bench))

        bench = self.drafts.valid_bench()
        enter_setup(self, self._session, bench, None, test)

    def _show_connections(self, bench: Bench, connections: list[Connection]) -> None:
        for each in connections:
            status, tone = self.rows[each.role].status, _TONES[each.working]
            status.setText(f"{MARKS[tone]} {each.detail}")
            set_tone(status, tone)
            self._tested[each.role] = each.driver, getattr(bench, each.role).address, each.working is not False
        self.edited.emit()

    def _search(self) -> None:
        def offer(addresses: list[str]) -> None:
            self._found_visa = addresses
            self.show_draft()
            self.told.emit(tr("Found {count}; they are in the lists of addresses.", count=len(addresses)))

        self.told.emit(tr("Searching…"))
        self._background.submit("search", search_visa, offer)
