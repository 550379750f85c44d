"""The built-in rule packs, and the notes in them that guide the SQL engine."""

import hashlib
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from efrbr.kb.errors import RuleError
from efrbr.kb.terminology import RULES_FOLDER
from efrbr.reasoning.language.parser import parse
from efrbr.reasoning.language.source_text import SourceText
from efrbr.reasoning.language.syntax import Rule, Signature

# A stored predicate is computed after those of the packs before it.
_ORDER = (
    *("terminology", "ontology", "links", "fusion"),
    *("facts", "inheritance", "subsumption", "chains", "search"),
)
_NOTE = re.compile(r"^%! (terminology|stored|keyed) (\w+)/(\d+)(?: by (\d+))?$", re.MULTILINE)


@dataclass(frozen=True)
class Packs:
    text: str
    rules: tuple[Rule, ...]
    terminology: tuple[Signature, ...]
    """Small, stored, and looked up while planning."""
    stored: tuple[Signature, ...]
    """Computed when facts change, in this order. Includes `terminology`."""
    key_positions: dict[Signature, int]
    """The argument by whose value a predicate is analysed and stored."""


@cache
def built_in_packs() -> Packs:
    sources = [SourceText(f"{name}.lp", (RULES_FOLDER / f"{name}.lp").read_text("utf-8")) for name in _ORDER]
    text = "\n".join(source.text for source in sources)
    notes = [(kind, (name, int(arity)), position) for kind, name, arity, position in _NOTE.findall(text)]
    return Packs(
        text=text,
        rules=tuple(rule for source in sources for rule in parse(source, built_in=True).rules),
        terminology=tuple(signature for kind, signature, _ in notes if kind == "terminology"),
        stored=tuple(signature for kind, signature, _ in notes if kind != "keyed"),
        key_positions={
            signature: int(position) - 1 for kind, signature, position in notes if kind == "keyed"
        },
    )


def optional_pack(name: str) -> Path:
    paths = {path.stem: path for path in (RULES_FOLDER / "optional").glob("*.lp")}
    if name not in paths:
        raise RuleError(f"there is no rule pack '{name}'; there is: {', '.join(sorted(paths))}")
    return paths[name]


@cache
def fingerprint() -> str:
    """Changes with anything that a stored closure depends on, besides the facts."""
    package = RULES_FOLDER.parent
    files = [
        *RULES_FOLDER.glob("*.lp"),
        *RULES_FOLDER.glob("terminology/*.csv"),
        *package.glob("kb/*.py"),
        *package.glob("reasoning/**/*.py"),
    ]
    return hashlib.sha256(b"\0".join(path.read_bytes() for path in sorted(files))).hexdigest()
