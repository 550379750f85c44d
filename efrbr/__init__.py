"""Datalog and answer-set reasoning over library catalogues.

The names in `__all__` are public. Every module inside the package is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from efrbr.kb.errors import (
    Error,
    LoadError,
    NoAnswerSetError,
    QueryError,
    RuleError,
    RuleWarning,
    StoreError,
    TimeLimitError,
)

if TYPE_CHECKING:
    from efrbr._cases.report import CaseReport, run_cases
    from efrbr._changes import Changes
    from efrbr._datalog.session import Datalog
    from efrbr._entities import Entity
    from efrbr._explanations import Explanation
    from efrbr._knowledge_base import KnowledgeBase, open
    from efrbr._pictures.picture import Picture
    from efrbr._repairs import Conflict, Repair, Repairs
    from efrbr._reports import AnswerSet, Info, LoadReport
    from efrbr._spark.knowledge_base import SparkKnowledgeBase, open_spark

__all__ = [
    "AnswerSet",
    "CaseReport",
    "Changes",
    "Conflict",
    "Datalog",
    "Entity",
    "Error",
    "Explanation",
    "Info",
    "KnowledgeBase",
    "LoadError",
    "LoadReport",
    "NoAnswerSetError",
    "Picture",
    "QueryError",
    "Repair",
    "Repairs",
    "RuleError",
    "RuleWarning",
    "SparkKnowledgeBase",
    "StoreError",
    "TimeLimitError",
    "open",
    "open_spark",
    "run_cases",
]

# Imported on first use: pytest loads this package in every project that has it installed.
_MODULES = {
    "_cases.report": ("CaseReport", "run_cases"),
    "_changes": ("Changes",),
    "_datalog.session": ("Datalog",),
    "_entities": ("Entity",),
    "_explanations": ("Explanation",),
    "_knowledge_base": ("KnowledgeBase", "open"),
    "_pictures.picture": ("Picture",),
    "_repairs": ("Conflict", "Repair", "Repairs"),
    "_reports": ("AnswerSet", "Info", "LoadReport"),
    "_spark.knowledge_base": ("SparkKnowledgeBase", "open_spark"),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        for module, names in _MODULES.items():
            if name in names:
                return globals().setdefault(name, getattr(import_module(f"efrbr.{module}"), name))
        raise AttributeError(f"module 'efrbr' has no attribute '{name}'")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})


def load_ipython_extension(shell: Any) -> None:
    """For `%load_ext efrbr`, which brings `%%efrbr` and `%%rules`."""
    from efrbr._notebook.magics import Magics

    shell.register_magics(Magics(shell))
