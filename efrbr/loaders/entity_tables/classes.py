"""What a table's rows are, where nothing says so, and which properties such rows can have."""

from collections.abc import Collection

from efrbr.kb.terminology import Terminology

PRODUCT = "product"
ENTITY = "entity"

# A language or a URL is no proof of documents: tables of people and bodies have them too.
_MARKS_OF_DOCUMENTS = {"title", "creator", "contributor", "publisher", "isbn", "issn", "doi"}


def class_from(properties: Collection[str], terminology: Terminology) -> str:
    """The widest class that can have the most of these properties."""
    domains = {domain for property_ in properties for domain in terminology.domain(property_)}
    candidates = [c for c in sorted(domains | {ENTITY}) if c != "thing" and not is_document(c, terminology)]
    if any(_MARKS_OF_DOCUMENTS.intersection(terminology.above(property_)) for property_ in properties):
        candidates.append(PRODUCT)

    def rank(candidate: str) -> tuple[int, bool, bool, int]:
        fitting = sum(can_have(candidate, property_, terminology) for property_ in properties)
        # Beside a name, a title is as likely to be "Dr".
        is_likely = (candidate == PRODUCT) != ("name" in properties)
        return fitting, is_likely, candidate == ENTITY, -len(terminology.above(candidate))

    return max(candidates, key=rank)


def is_product(class_: str, terminology: Terminology) -> bool:
    return PRODUCT in terminology.above(class_)


def is_document(class_: str, terminology: Terminology) -> bool:
    return is_product(class_, terminology) or "work" in terminology.above(class_)


def can_have(class_: str, property_: str, terminology: Terminology) -> bool:
    """A product's row also describes its work, and may well be of a narrower class than is known."""
    domain = terminology.domain(property_)
    if not domain or not domain.isdisjoint([*terminology.above(class_), "thing"]):
        return True
    return is_product(class_, terminology) and any(is_document(each, terminology) for each in domain)
