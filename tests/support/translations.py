"""Collect the text that users read. `python -m tests.support.translations` brings the Japanese file up to date."""

import ast
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

from resources import read_resource

ROOT = Path(__file__).parents[2]
JAPANESE = ROOT / "resources/translations/sarbench_ja.ts"
PACKAGES = ("app", "compliance", "instruments", "resources", "widgets")


def calls() -> Iterator[tuple[str, str, ast.Call]]:
    """Every call in the product, in reading order: its file, the last name of what it calls, and the call."""
    for name in sorted(p.relative_to(ROOT).as_posix() for package in PACKAGES for p in (ROOT / package).rglob("*.py")):
        tree = ast.parse((ROOT / name).read_text(encoding="utf-8"))
        found = [node for node in ast.walk(tree) if isinstance(node, ast.Call)]
        for call in sorted(found, key=lambda node: (node.lineno, node.col_offset)):
            yield name, getattr(call.func, "id", getattr(call.func, "attr", "")), call


def literals(node: ast.expr) -> Iterator[str]:
    """The fixed text in an argument, which may choose between texts or join them."""
    match node:
        case ast.Constant(value=str(text)):
            yield text
        case ast.IfExp(body=first, orelse=second) | ast.BinOp(left=first, right=second):
            yield from literals(first)
            yield from literals(second)
        case ast.BoolOp(values=parts) | ast.JoinedStr(values=parts) | ast.List(elts=parts) | ast.Tuple(elts=parts):
            for part in parts:
                yield from literals(part)


def sources() -> dict[str, str]:
    """Each source text, with the file that uses it first."""
    found: dict[str, str] = {}
    for file, name, call in calls():
        if name in ("tr", "later") and call.args:
            for text in literals(call.args[0]):
                found.setdefault(text, file)
    for row in read_resource("tables/budget.toml")["budget"]:
        found.setdefault(row["component"], "resources/tables/budget.toml")
    bench = "examples/simulated_bench.toml"
    return found | {read_resource(bench)["shell"]["model"]: f"resources/{bench}"}


def translations(path: Path = JAPANESE) -> dict[str, ElementTree.Element]:
    messages = ElementTree.parse(path).iter("message") if path.exists() else ()
    return {m.findtext("source", ""): text for m in messages if (text := m.find("translation")) is not None}


def rewrite(wanted: dict[str, str], path: Path = JAPANESE) -> list[str]:
    """Make the file hold just the `wanted` sources, and return those that are still to be translated."""
    known = translations(path)
    root = ElementTree.Element("TS", version="2.1", language="ja_JP", sourcelanguage="en")
    contexts: dict[str, ElementTree.Element] = {}
    unfinished = []
    for source, file in wanted.items():
        if file not in contexts:
            contexts[file] = ElementTree.SubElement(root, "context")
            ElementTree.SubElement(contexts[file], "name").text = file
        message = ElementTree.SubElement(contexts[file], "message")
        ElementTree.SubElement(message, "source").text = source
        translation = known.get(source, ElementTree.Element("translation"))
        message.append(translation)
        if not translation.text or translation.get("type"):
            translation.set("type", "unfinished")
            unfinished.append(source)
    ElementTree.indent(root)
    body = ElementTree.tostring(root, encoding="unicode", short_empty_elements=False)
    path.write_text(f'<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n{body}\n', encoding="utf-8", newline="\n")
    return unfinished


if __name__ == "__main__":
    for text in rewrite(sources()):
        print(repr(text))
