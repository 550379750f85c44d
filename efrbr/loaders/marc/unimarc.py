"""UNIMARC records, rewritten as MARC 21 by the tables `unimarc-*.csv`, so that one mapping serves both."""

import re
from functools import cache

from efrbr.kb.facts import Fact
from efrbr.loaders.marc import tables
from efrbr.loaders.marc.materials import material
from efrbr.loaders.marc.places import place
from efrbr.loaders.marc.record import DELIMITER, Field, MarcRecord

_CODED_TAGS = ("001", "003", "100", "120")
_BNF_NUMBER = re.compile(r"FRBNF(\d{8})")
# The digits that are not known in "19..-1985" or "1901-198.".
_UNKNOWN_DIGITS = re.compile(r"(?<!\d)(?:\d\.{3}|\d\d\.\.|[12]\d\d\.)")
# The 008 gathers what UNIMARC has in several fields.
_CODED_IN = {"language": "101", "genre-form": "105", "format": "106", "frequency": "110", "regularity": "110"}
_NUMBERS = "wxz0"
_RELATIONSHIPS = set("abgh")


class _Tag(str):
    """A MARC 21 tag that remembers the UNIMARC one, all the way into a fact."""

    origin: str

    def __new__(cls, tag: str, origin: str) -> "_Tag":
        made = super().__new__(cls, tag)
        made.origin = origin
        return made


def converted(record: MarcRecord, kind: str) -> tuple[MarcRecord, list[str]]:
    """The record in MARC 21, and the tags of the fields that have no place in that."""
    leader = "".join(_with_codes([" "] * 24, {"LDR": record.leader}))
    if kind == "authority":
        leader = f"{record.leader[:6]}z".ljust(24)
    result = MarcRecord(leader, [], record.notes)
    agency, number = _agency(record)
    fields = [Field(_Tag("001", "001"), record.control_number)]
    if agency:
        fields.append(Field.of(_Tag("035", "001"), "  ", [("a", f"({agency}){number}")]))
    if kind == "authority":
        gender = tables.codes("unimarc-gender").get(_coded(record, "120")[:1], "")
        fields.append(Field.of(_Tag("375", "120"), "  ", [("a", gender)]))
    else:
        fields.append(Field(_Tag("008", "100"), _fixed_data(record)))
    left_out = []
    for field in record.fields:
        row = next((row for row in _rows(kind).get(field.tag, ()) if _applies(row, field, record)), None)
        if row and (subfields := _subfields(field, row, agency)):
            indicators = field.indicators if row["indicators"] == "=" else row["indicators"].replace("#", " ")
            subfields += _additions(field, row, kind, result)
            fields.append(Field.of(_Tag(row["marc21"], field.tag), indicators.ljust(2), subfields))
        elif field.tag not in _CODED_TAGS and (kind == "authority" or field.tag not in _coded_tags()):
            left_out.append(field.tag)
    return MarcRecord(leader, fields, record.notes), left_out


def with_own_tags(facts: list[Fact], record: MarcRecord) -> list[Fact]:
    """The facts of a converted record, each with the UNIMARC field that it came from."""
    origins = {field.tag: _origin(field.tag, {}) for field in reversed(record.fields)} | {"245": "200"}
    return [
        fact._replace(
            field=_CODED_IN.get(fact.property, "100") if fact.field == "008" else _origin(fact.field, origins)
        )
        for fact in facts
    ]


def in_own_terms(notes: list[str], record: MarcRecord) -> list[str]:
    """What the mapping noted of a converted record, with UNIMARC's tags."""
    origins = {field.tag: _origin(field.tag, {}) for field in reversed(record.fields)}
    origins |= {"245": "200", "008": "101"}
    return [
        re.sub(r"^\d{3}\b|(?<=\()245(?=\))", lambda tag: origins.get(tag[0], tag[0]), note) for note in notes
    ]


def _origin(tag: str, origins: dict[str, str]) -> str:
    return tag.origin if isinstance(tag, _Tag) else origins.get(tag, tag)


def _agency(record: MarcRecord) -> tuple[str, str]:
    """Whose numbers $0 and $3 hold, if that is known, and the record's own in that form."""
    if number := _BNF_NUMBER.match(record.control_number):
        return "FrPBN", number[1]
    is_sudoc = re.search(r"\b(?:sudoc|idref)\.fr/", record.control("003"))
    return ("IdRef", record.control_number) if is_sudoc else ("", "")


def _coded(record: MarcRecord, tag: str) -> str:
    """A field's $a with its leading blanks, since positions count."""
    field = record.first(tag)
    return field.text.partition(DELIMITER + "a")[2].partition(DELIMITER)[0] if field else ""


def _fixed_data(record: MarcRecord) -> str:
    coded = {tag: _coded(record, tag) for tag in _coded_tags() - {"LDR"}}
    fixed = _with_codes(["|"] * 40, coded)
    years = [coded["100"][at : at + 4] for at in (9, 13)]
    fixed[7:15] = "".join(re.sub(r"\D", "u", year.ljust(4)) for year in years)
    fixed[35:38] = _coded(record, "101").strip()[:3].ljust(3)
    return "".join(fixed)


def _with_codes(positions: list[str], coded: dict[str, str]) -> list[str]:
    for tag, position, target, codes in _codes():
        if tag in coded:
            positions[target] = codes.get(coded[tag][position : position + 1], positions[target])
    return positions


def _applies(row: tables.Row, field: Field, record: MarcRecord) -> bool:
    first, second = field.indicators[0], field.indicators[1]
    holds = ("", f"1={first}", f"2={second}", f"level={record.leader[7]}")
    return row["when"] in holds or (row["when"] == "repeated" and len(record.by_tag[field.tag]) > 1)


def _subfields(field: Field, row: tables.Row, agency: str) -> list[tuple[str, str]]:
    """UNIMARC leaves ISBD's punctuation to the display, and MARC 21 has it in the data."""
    layout = _layout(row["subfields"])
    made: list[list[str]] = []
    for code, text in _unembedded(field) if field.has("1") and row["marc21"][0] in "578" else field.subfields:
        rule = layout.get(code)
        value = _value(rule, text, agency) if rule else ""
        if not (rule and value):
            continue
        same = next((each for each in reversed(made) if each[0] == rule["marc21"]), None)
        if same and rule["joins"]:
            same[1] = f"{_ended(same[1], rule['after'])} {value}"
            continue
        if made and made[-1][0] not in _NUMBERS:
            made[-1][1] = _ended(made[-1][1], rule["after"])
        made.append(
            [
                _subdivision(rule["marc21"], value) if rule["layout"] == "subdivisions" else rule["marc21"],
                value,
            ]
        )
    return [(code, value) for code, value in made]


def _subdivision(code: str, text: str) -> str:
    """Some national variants keep MARC 21's $y and $z, which UNIMARC has the other way round."""
    if code == "z" and re.match(r"\d{4}|\d\d?(?:st|nd|rd|th|e)\b", text):
        return "y"
    known = place(text) if code == "y" else None
    return "z" if known and ("class", "location") not in known.statements else code


def _value(rule: tables.Row, text: str, agency: str) -> str:
    if rule["code"] == "o":
        return re.sub(r"^ISNI", "(isni)", text) if text.startswith("ISNI") else ""
    if rule["marc21"] in "0w":
        return f"({agency}){text}" if agency and text[0].isdigit() else text
    if rule["marc21"] == "d":
        text = _UNKNOWN_DIGITS.sub(lambda year: year[0].replace(".", "u"), text)
        return text.replace("-....", "-").replace("....-", "-")
    return rule["form"].format(text) if rule["form"] and not text.startswith("(") else text.lstrip("= ")


def _ended(text: str, punctuation: str) -> str:
    return (
        text if not punctuation or text.endswith(punctuation.strip()) else text.rstrip(" ,;:/") + punctuation
    )


def _unembedded(link: Field) -> list[tuple[str, str]]:
    """A link made of whole fields of the other record, each in a $1, as one with standard subfields."""
    made: list[tuple[str, str]] = []
    tag = ""
    for code, value in link.subfields:
        if code == "1":
            # Some systems put the other record's bare number there.
            is_number = value[:3] < "010" or len(value.rstrip()) > 5
            tag = "" if is_number else value[:3]
            made += [("0", value.removeprefix("001"))] if is_number else []
        elif (
            (becomes := _embedded().get((tag, code)) if tag else code) == "a" and made and made[-1][0] == "a"
        ):
            made[-1] = ("a", f"{_ended(made[-1][1], ',')} {value}")
        elif becomes and not (becomes == "t" and tag and any(each == "t" for each, _ in made)):
            made.append((becomes, value))
    return made


def _additions(field: Field, row: tables.Row, kind: str, record: MarcRecord) -> list[tuple[str, str]]:
    if row["adds"] == "main-role":
        return [] if field.has("4") else [("4", material(record)["main-role"])]
    if kind == "authority" and (relationship := field.first("5")[:1]) in _RELATIONSHIPS:
        return [("w", relationship)]
    return [(row["adds"][0], row["adds"][1:])] if row["adds"] else []


@cache
def _rows(kind: str) -> dict[str, list[tables.Row]]:
    by_tag: dict[str, list[tables.Row]] = {}
    for row in tables.rows("unimarc-fields"):
        for tag in tables.several(row["tags"]) if row["format"] == kind else ():
            by_tag.setdefault(tag, []).append(row)
            # See, see-also and parallel headings are built like the heading.
            for block in "457" if kind == "authority" and tag[0] == "2" else "":
                by_tag.setdefault(block + tag[1:], []).append(row | {"marc21": block + row["marc21"][1:]})
    return by_tag


@cache
def _layout(names: str) -> dict[str, tables.Row]:
    return {
        row["code"]: row for row in tables.rows("unimarc-subfields") if row["layout"] in tables.several(names)
    }


@cache
def _embedded() -> dict[tuple[str, str], str]:
    rows = tables.rows("unimarc-embedded")
    return {(tag, row["code"]): row["becomes"] for row in rows for tag in tables.several(row["tags"])}


@cache
def _codes() -> list[tuple[str, int, int, dict[str, str]]]:
    return [
        (
            row["tag"],
            int(row["position"]),
            int(row["marc21"]),
            {pair[0]: pair[2] for pair in tables.several(row["codes"])},
        )
        for row in tables.rows("unimarc-codes")
    ]


@cache
def _coded_tags() -> frozenset[str]:
    return frozenset(tag for tag, *_ in _codes())
