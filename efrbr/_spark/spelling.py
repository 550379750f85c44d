"""The few things that Spark spells differently in the SQL that it shares with DuckDB."""

import re

_LITERAL = re.compile(r"'((?:[^']++|'')*+)'")
# Spark reads escapes in a literal, and replaces ${…} with a setting before it parses anything.
_ESCAPES = str.maketrans({"\\": "\\\\", "'": "\\'", "$": "\\u0024"})
_WORDS = {
    "starts_with(": "startswith(",
    " AS VARCHAR)": " AS STRING)",
    "unnest(json_keys(": "explode(json_object_keys(",
}
_NAME = re.compile(r"\w+")


def for_spark(statement: str) -> tuple[str, set[str]]:
    """With the names that it has outside its literals."""
    parts = _LITERAL.split(statement)
    names = set(_NAME.findall(" ".join(parts[::2])))
    for number, part in enumerate(parts):
        if number % 2:
            parts[number] = "'" + part.replace("''", "'").translate(_ESCAPES) + "'"
            continue
        for word, spelt in _WORDS.items():
            parts[number] = parts[number].replace(word, spelt)
    return "".join(parts), names
