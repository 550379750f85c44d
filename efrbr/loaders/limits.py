"""Bounds on input, far above real use, so that a broken or hostile file is refused quickly."""

from efrbr.kb.errors import LoadError

LARGEST_RECORD = 32 * 2**20
"""Bytes in one record, row or line."""
DEEPEST_NESTING = 200
"""Levels of XML elements, JSON values or RDF brackets."""
GREATEST_EXPANSION = 300
"""Times its own size that a compressed file, or an XML file with entities, may grow to."""
ALWAYS_ALLOWED_SIZE = 64 * 2**20
"""Bytes that any such file may grow to."""
DEEPEST_ARCHIVE = 3
"""Levels of zip files within zip files."""


class LimitError(LoadError):
    """Ends the whole load, also within a folder or an archive."""


def largest_expansion(compressed_size: int) -> int:
    return max(ALWAYS_ALLOWED_SIZE, GREATEST_EXPANSION * compressed_size)


def expansion_error(name: object) -> LimitError:
    return LimitError(
        f"{name}: it unpacks to more than {GREATEST_EXPANSION} times its size, which no catalogue does; "
        "if you trust it, unpack it yourself"
    )
