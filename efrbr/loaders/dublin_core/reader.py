"""The statements of one Dublin Core record."""

from xml.etree.ElementTree import Element

from efrbr.loaders.description import dublin_core_statements
from efrbr.loaders.xml_records import (
    DC_NAMESPACE,
    NotThisFormat,
    Reading,
    XmlRecord,
    attribute,
    local_name,
    text_of,
)

_DSPACE_FIELDS = ("field", "dcvalue")
_CONTAINERS = ("dc", "qualifieddc")


def read_record(record: XmlRecord) -> Reading:
    container = next((each for each in record.body.iter() if _holds_fields(each, record)), None)
    if container is None:
        raise NotThisFormat("it holds no Dublin Core elements")
    reading = Reading([], [])
    for element in container:
        identifier = attribute(element, "resource") or attribute(element, "authority")
        value = text_of(element) or attribute(element, "resource")
        if not value:
            continue
        field = _dspace_field(element, container) or element.tag
        term = field if _is_dspace_field(element) else _term(element, record)
        language = (
            attribute(element, "lang") or attribute(element, "language") or attribute(container, "lang")
        )
        # DSpace's own authority keys are bare numbers, which mean nothing outside that repository.
        identifier = identifier if ":" in identifier or identifier.startswith("0000-") else ""
        found = dublin_core_statements(term, value, field, language, identifier) if term else None
        reading.statements.extend(found or [])
        if found is None:
            reading.unmapped.append(field)
    if not (reading.statements or reading.unmapped):
        raise NotThisFormat("all its Dublin Core elements are empty")
    return reading


def _holds_fields(element: Element, record: XmlRecord) -> bool:
    fields = [child for child in element if local_name(child) not in _CONTAINERS]
    if local_name(element) in _CONTAINERS and fields:
        return True
    return any(_is_dspace_field(child) or _is_dublin_core(child, record) for child in fields)


def _is_dublin_core(element: Element, record: XmlRecord) -> bool:
    prefix = element.tag.rpartition(":")[0]
    namespace = record.namespaces.get(prefix)
    return bool(DC_NAMESPACE.match(namespace)) if namespace else prefix in ("dc", "dcterms")


def _term(element: Element, record: XmlRecord) -> str:
    """An encoding scheme acts as a qualifier: a subject of type DDC is a class number."""
    if ":" in element.tag and not _is_dublin_core(element, record):
        return ""
    name, scheme = local_name(element), attribute(element, "type").rpartition(":")[2]
    return f"{name}.{scheme}" if scheme and name in ("subject", "identifier") else name


def _is_dspace_field(element: Element) -> bool:
    return local_name(element) in _DSPACE_FIELDS and "element" in element.attrib


def _dspace_field(element: Element, container: Element) -> str:
    if not _is_dspace_field(element):
        return ""
    schema = attribute(element, "mdschema") or attribute(container, "schema") or "dc"
    parts = [schema, attribute(element, "element"), attribute(element, "qualifier")]
    return ".".join(part for part in parts if part and part != "none")
