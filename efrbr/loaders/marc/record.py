"""A MARC record, whatever file format it came in."""

from collections.abc import Iterable
from typing import NamedTuple

DELIMITER = "\x1f"


class Field:
    """`text` is as in ISO 2709: a control field's data, or indicators and then delimited subfields.

    Most fields are never looked into, so the subfields are split only on demand.
    """

    __slots__ = ("_subfields", "tag", "text")

    def __init__(self, tag: str, text: str) -> None:
        self.tag = tag
        self.text = text
        self._subfields: list[tuple[str, str]] | None = None

    @classmethod
    def of(cls, tag: str, indicators: str, subfields: Iterable[tuple[str, str]]) -> "Field":
        return cls(tag, indicators + "".join(DELIMITER + code + value for code, value in subfields))

    @property
    def indicators(self) -> str:
        """Two characters, blank for any that is missing."""
        return self.text[:2].partition(DELIMITER)[0].ljust(2)

    @property
    def subfields(self) -> list[tuple[str, str]]:
        """The code and value of each subfield that is not empty."""
        if self._subfields is None:
            self._subfields = found = []
            for part in self.text.split(DELIMITER)[1:]:
                if value := part[1:].strip():
                    found.append((part[0], value))
        return self._subfields

    def has(self, code: str) -> bool:
        return DELIMITER + code in self.text and bool(self.first(code))

    def first(self, code: str) -> str:
        _, found, rest = self.text.partition(DELIMITER + code)
        if not found:
            return ""
        return rest.partition(DELIMITER)[0].strip() or "".join(self.values(code)[:1])

    def values(self, codes: str) -> list[str]:
        # In Python 3.11 a comprehension costs a call, which is more than the few subfields do.
        found = []
        for code, value in self._subfields or self.subfields:
            if code in codes:
                found.append(value)
        return found

    def joined(self, codes: str) -> str:
        return " ".join(self.values(codes))


class MarcRecord:
    """`notes` say what had to be repaired to read the record."""

    def __init__(self, leader: str, fields: list[Field], notes: list[str]) -> None:
        is_indented = len(leader) > 24 and leader.lstrip()[:5].isdigit()
        self.leader = (leader.lstrip() if is_indented else leader).ljust(24)
        self.fields = fields
        self.notes = notes
        by_tag: dict[str, list[Field]] = {}
        for field in fields:
            if field.tag in by_tag:
                by_tag[field.tag].append(field)
            else:
                by_tag[field.tag] = [field]
        self.by_tag = by_tag

    def all(self, *tags: str) -> list[Field]:
        by_tag, found = self.by_tag, []
        for tag in tags:
            if tag in by_tag:
                found += by_tag[tag]
        return found

    def first(self, *tags: str) -> Field | None:
        for tag in tags:
            if tag in self.by_tag:
                return self.by_tag[tag][0]
        return None

    def control(self, tag: str) -> str:
        fields = self.by_tag.get(tag)
        return fields[0].text.replace(DELIMITER, " ") if fields else ""

    @property
    def control_number(self) -> str:
        return self.control("001").strip()


class Unreadable(NamedTuple):
    """What stands in a file where a record should."""

    cause: str
    control_number: str = ""
    identifier: str = ""
    """What an OAI-PMH repository calls it."""
