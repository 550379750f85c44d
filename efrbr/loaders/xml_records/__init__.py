"""Records in XML, by themselves, in a collection, or in an OAI-PMH or SRU response.

As in MARCXML, each record is cut out and parsed by itself. So a broken record spoils no other, and no
document type is ever read, which leaves nothing that could fetch or expand an entity.
"""

from efrbr.loaders.xml_records.describing import NotThisFormat, Reading, describe_records
from efrbr.loaders.xml_records.elements import XmlRecord, attribute, local_name, text_of
from efrbr.loaders.xml_records.layout import DC_NAMESPACE, layout_of

__all__ = [
    "DC_NAMESPACE",
    "NotThisFormat",
    "Reading",
    "XmlRecord",
    "attribute",
    "describe_records",
    "layout_of",
    "local_name",
    "text_of",
]
