"""The few things that Spark spells differently in the SQL that it shares with DuckDB."""

import re

_LITERAL = re.compile(r"'((?:[^']++|'')*+)'")
# Spark reads escapes in a literal, and replaces ${…} with a setting before it parses anything.
_ESCAPES = str.maketrans({"\\": "\\\\", "'": "\\'", "$": "\\u0024"})
_WORDS = {"starts_with(": "startswith(", " AS VARCHAR)": " AS STRING)"}
_NAME = re.compile(r"\w+")


def for_spark(statement: str) -> tuple[str, set[str]]:
    r"""With the names that it has outside its literals.

    >>> print(for_spark(r"SELECT starts_with(c0, 'it''s \ ${x} AS VARCHAR)')")[0])
    SELECT startswith(c0, 'it\'s \\ \u0024{x} AS VARCHAR)')
    """
    parts = _LITERAL.split(statement)
    names = set(_NAME.findall(" ".join(parts[::2])))
    for number, part in enumerate(parts):
        if number % 2:
            parts[number] = "'" + part.replace("''", "'").translate(_ESCAPES) + "'"
            continue
        for word, spelt in _WORDS.items():
            parts[number] = parts[number].replace(word, spelt)
    return "".join(parts), names
