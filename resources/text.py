"""The one gate for text that users read, so that code without Qt can be translated too."""


def tr(source: str, /, **values: object) -> str:
    """`source` in the user's language, with its {fields} filled in."""
    return source.format(**values)


def later(source: str) -> str:
    """Mark text in a table, to be passed through `tr` when it is shown."""
    return source
