"""How a file was understood. Every reader returns this beside its value, for the preview and the commands."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from pathlib import Path
from typing import Generic, NamedTuple, TypeVar

from app.files.text import FileError
from resources.text import tr

Value = TypeVar("Value")
_MOST_LISTED = 12


class ColumnTaken(NamedTuple):
    header: str
    # Its name in JSON, and in the user's language.
    key: str
    title: str
    unit: str = ""

    def __str__(self) -> str:
        return (f"“{self.header}” → " if self.header else "") + self.title + f" [{self.unit}]" * bool(self.unit)


@dataclass(frozen=True)
class Account:
    path: Path
    # The name that chooses the table taken; empty if the file gives it none.
    table: str = ""
    # The names of all that could be chosen.
    tables: Sequence[str] = ()
    header_row: int | None = None
    columns: Sequence[ColumnTaken] = ()
    rows: Sequence[int] = ()
    columns_left_out: Sequence[str] = ()
    # By row number, how each begins.
    rows_left_out: Mapping[int, str] = field(default_factory=dict)
    # Whatever else a reader has to tell, each with its title.
    details: Sequence[tuple[str, str]] = ()
    warnings: Sequence[str] = ()

    @property
    def source(self) -> str:
        """For a record of where values came from."""
        return f"{self.path.name} ({self.table})" if len(self.tables) > 1 else self.path.name

    def lines(self) -> list[tuple[str, str]]:
        """Each with its title."""
        place = tr("header in row {row}", row=self.header_row) if self.header_row else ""
        left_out = [f"{number} “{shortened(text)}”" for number, text in self.rows_left_out.items()]
        lines = [
            (tr("Table"), ", ".join(filter(None, [self.table and f"“{self.table}”", place]))),
            (tr("Columns taken"), "; ".join(map(str, self.columns))),
            (tr("Rows taken"), f"{runs_of(self.rows)} ({len(self.rows)})" if self.rows else ""),
            *self.details,
            (tr("Tables left out"), quoted(name for name in self.tables if name != self.table)),
            (tr("Columns left out"), quoted(self.columns_left_out)),
            (tr("Rows left out"), "; ".join(_first_few(left_out))),
        ]
        return [(title, text) for title, text in lines if text]

    def line(self) -> str:
        return f"{self.path.name} | " + " | ".join(f"{title}: {text}" for title, text in self.lines())

    def as_json(self) -> dict[str, object]:
        return {
            "file": str(self.path),
            "table": self.table or None,
            "tables": list(self.tables),
            "header_row": self.header_row,
            "columns": [{"header": c.header, "read_as": c.key, "unit": c.unit} for c in self.columns],
            "rows": len(self.rows),
            "columns_left_out": list(self.columns_left_out),
            "rows_left_out": list(self.rows_left_out),
            "text": self.line(),
        }


@dataclass(frozen=True, eq=False)
class Understood(Generic[Value]):
    value: Value
    account: Account


class TableError(FileError):
    """One table cannot be used. `names` are all that the file holds, since another may be the one meant."""

    def __init__(self, message: str, names: Sequence[str], name: str = "") -> None:
        super().__init__(message)
        self.names, self.name = list(names), name

    @staticmethod
    def about(path: Path, name: str, names: Sequence[str], cause: Exception) -> "TableError":
        return TableError(f"{path}: " + f"“{name}”: " * (len(names) > 1) + str(cause), names, name)


class ChoiceError(TableError):
    """The file holds several tables, and none is plainly the one meant, or none has the name that was given."""

    def __init__(self, path: Path, names: Sequence[str], asked: str | None = None) -> None:
        if asked is None:
            cause = tr("It holds several tables: {names}. Choose one with --sheet.", names=quoted(names))
        elif names:
            cause = tr("It has no table called “{name}”; it has: {names}.", name=asked, names=quoted(names))
        else:
            cause = tr("It has no table called “{name}”, only one with no name. Leave out --sheet.", name=asked)
        super().__init__(f"{path}: {cause}", names)


def quoted(names: Iterable[str]) -> str:
    return ", ".join(_first_few([f"“{name}”" for name in names]))


def shortened(text: str, most: int = 30) -> str:
    text = " ".join(text.split())
    return text[:most] + "…" * (len(text) > most)


def runs_of(numbers: Iterable[int]) -> str:
    """As in "2–5, 8"."""
    runs = [[n for _, n in run] for _, run in groupby(enumerate(numbers), lambda each: each[1] - each[0])]
    texts = [f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs]
    return ", ".join(texts if len(texts) < 8 else [*texts[:5], "…", texts[-1]])


def _first_few(texts: list[str]) -> list[str]:
    return texts if len(texts) <= _MOST_LISTED else [*texts[: _MOST_LISTED - 1], f"… ({len(texts)})"]
