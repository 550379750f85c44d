"""efrbr, through its public interface."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from efrbr import open as open_knowledge_base


def steps(calls: list[list[Any]]) -> Iterator[Any]:
    """A step for each call: the name of a method, and its arguments."""
    for call in calls:
        answer = None
        match call:
            case ["open", *path]:
                kb = open_knowledge_base(*path)
            case ["open within", memory_limit, path]:
                kb = open_knowledge_base(path, memory_limit=memory_limit)
            case ["load", path]:
                report = kb.load(path)
                answer = {"records": report.records, "facts": report.facts}
            case ["query", text, *select]:
                answer = kb.query(text, select=select)
            case ["check", checks]:
                answer = kb.check(checks=checks)[["check", "entity"]]
            case ["withdraw", path]:
                kb.withdraw(pd.read_parquet(path))
            case [method, *arguments]:
                getattr(kb, method)(*arguments)
        yield answer
