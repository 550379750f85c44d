"""Rows of GeoNames as places.

A row names the places above it only by their codes. So a country or division has its code for its id, and
every file states the chain that a code spells out: US.VT.007, US.VT, US. No file then needs another.
"""

from collections.abc import Iterator, Sequence
from functools import cache

from efrbr.kb.facts import Fact
from efrbr.loaders.geonames.layouts import Layout, Row
from efrbr.loaders.marc.tables import rows, several

Code = tuple[str, ...]

_NO_DIVISION = "00"
_CODE_COLUMNS = ("country code", "admin1 code", "admin2 code", "admin3 code", "admin4 code")
# For a division or settlement, a further country is a sovereign or a claimant, not a place that it lies in.
_POLITICAL = ("A", "P")


class Gazetteer:
    """Reads the rows of one file, and states each chain of codes once."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._chained: set[Code] = set()
        self._owners: dict[Code, str] = {}
        self._place = {"dump": self._feature, "divisions": self._division, "countries": self._country}

    def facts(self, row: Row) -> list[Fact]:
        facts = list(self._place[self._layout.name](row))
        place = facts[0].subject
        if row["geonameid"]:
            facts.append(Fact(place, "authority-id", _id(row["geonameid"]), "geonameid"))
        stated = set()
        for column in self._layout.mapped:
            cell = row[column.name]
            for value in map(str.strip, cell.split(column.separator) if column.separator else [cell]):
                key = ("name" if column.property == "variant-name" else column.property, value)
                if value and value != column.unknown and key not in stated:
                    stated.add(key)
                    facts.append(Fact(place, column.property, value, column.name))
        return list({fact[:3]: fact for fact in facts}.values())

    def _feature(self, row: Row) -> Iterator[Fact]:
        place_class, level = _features().get(row["feature code"], ("location", None))
        code = tuple(row[column] or _NO_DIVISION for column in _CODE_COLUMNS) if row["country code"] else ()
        if level is not None:
            code = code[: level + 1]
        is_division = level is not None and code == _trimmed(code) and self._claims(code, row)
        place = _id(*code) if is_division else _id(row["geonameid"])
        yield Fact(place, "class", place_class, "feature code")
        if is_division:
            yield from self._chain(code, _CODE_COLUMNS[len(code) - 1])
        elif larger := _trimmed(code):
            yield from self._inside(place, larger, _CODE_COLUMNS[len(larger) - 1])
        if row["feature class"] not in _POLITICAL:
            for country in _listed(row["cc2"]):
                if country != row["country code"]:
                    yield from self._inside(place, (country,), "cc2")

    def _division(self, row: Row) -> Iterator[Fact]:
        code = tuple(part or _NO_DIVISION for part in row["code"].split("."))
        is_owner = self._claims(code, row)
        place = _id(*code) if is_owner else _id(row["geonameid"])
        yield Fact(place, "class", _features()[f"ADM{len(code) - 1}"][0], "code")
        yield from self._chain(code, "code") if is_owner else self._inside(place, _trimmed(code[:-1]), "code")

    def _country(self, row: Row) -> Iterator[Fact]:
        place = _id(row["ISO"])
        yield Fact(place, "class", "country", "ISO")
        yield from self._chain((row["ISO"],), "ISO")
        known = next(found for found in rows("continents", "geonames") if found["code"] == row["Continent"])
        continent = _id(known["geonameid"])
        yield Fact(place, "part-of", continent, "Continent")
        yield Fact(continent, "class", "continent", "Continent")
        yield Fact(continent, "name", known["name"], "Continent")
        yield Fact(continent, "authority-id", continent, "Continent")
        for neighbour in _listed(row["neighbours"]):
            yield Fact(place, "borders", _id(neighbour), "neighbours")

    def _claims(self, code: Code, row: Row) -> bool:
        """Two places that a file gives one code stay two."""
        return bool(code) and self._owners.setdefault(code, row["geonameid"]) == row["geonameid"]

    def _inside(self, place: str, larger: Code, field: str) -> Iterator[Fact]:
        yield Fact(place, "part-of", _id(*larger), field)
        yield from self._chain(larger, field)

    def _chain(self, code: Code, field: str) -> Iterator[Fact]:
        if code in self._chained:
            return
        self._chained.add(code)
        place = _id(*code)
        if len(code) > 1:
            yield from self._inside(place, _trimmed(code[:-1]), field)
        else:
            yield Fact(place, "class", "country", field)
            yield from (Fact(place, property_, name, field) for property_, name in _iso_names(code[0]))


def _id(*parts: str) -> str:
    return "geonames:" + ".".join(parts)


def _trimmed(code: Code) -> Code:
    return _trimmed(code[:-1]) if len(code) > 1 and code[-1] == _NO_DIVISION else code


def _listed(cell: str) -> list[str]:
    return cell.replace(",", " ").split()


@cache
def _features() -> dict[str, tuple[str, int | None]]:
    return {
        code: (row["class"], int(row["level"]) if row["level"] else None)
        for row in rows("features", "geonames")
        for code in several(row["codes"])
    }


def _iso_names(code: str) -> Sequence[tuple[str, str]]:
    """What a country is called where countryInfo is not loaded."""
    import pycountry

    country = pycountry.countries.get(alpha_2=code)
    if country is None:
        return [("place-code", code)]
    name = getattr(country, "common_name", country.name)
    return [("place-code", code), ("place-code", country.alpha_3), ("variant-name", name)]
