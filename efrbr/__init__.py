"""Datalog and answer-set reasoning over library catalogues.

The names in `__all__` are public. Every module inside the package is private.
"""

from efrbr._explanations import Explanation
from efrbr._knowledge_base import KnowledgeBase, open
from efrbr._repairs import Conflict, Repair, Repairs
from efrbr._reports import AnswerSet, Info, LoadReport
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

__all__ = [
    "AnswerSet",
    "Conflict",
    "Error",
    "Explanation",
    "Info",
    "KnowledgeBase",
    "LoadError",
    "LoadReport",
    "NoAnswerSetError",
    "QueryError",
    "Repair",
    "Repairs",
    "RuleError",
    "RuleWarning",
    "StoreError",
    "TimeLimitError",
    "open",
]
