"""The mapping tables in `rules/rdf`, by the full IRI of each term."""

from functools import cache, lru_cache

from efrbr.loaders.marc.tables import Row, rows


@cache
def prefixes() -> dict[str, str]:
    return {row["prefix"]: row["namespace"] for row in rows("prefixes", "rdf")}


@cache
def iri(term: str) -> str:
    prefix, _, name = term.partition(":")
    return prefixes()[prefix] + name


@cache
def table(name: str) -> dict[str, Row]:
    return {iri(row["term"]): row for row in rows(name, "rdf")}


def label_terms() -> set[str]:
    """The predicates whose values are the texts of SKOS labels."""
    plain = (term for term, row in table("properties").items() if row["reading"] == "label")
    return {*plain, iri("skosxl:literalForm")}


def local_name(term: str) -> str:
    return term[max(map(term.rfind, "/#:")) + 1 :]


def namespace(term: str) -> str:
    """
    >>> namespace("http://example.org/terms/12/"), namespace("http://example.org/terms#a")
    ('http://example.org/terms/', 'http://example.org/terms#')
    """
    term = term.rstrip("/")
    return term.removesuffix(local_name(term))


@lru_cache(maxsize=4096)
def short(term: str) -> str:
    """
    >>> short("http://purl.org/dc/terms/title"), short("http://example.org/p")
    ('dcterms:title', 'http://example.org/p')
    """
    name = local_name(term)
    known = (prefix for prefix, start in prefixes().items() if start + name == term)
    return next((f"{prefix}:{name}" for prefix in known), term)
