"""The knowledge base: facts, rules, and the questions that can be put to them."""

from os import PathLike
from typing import TYPE_CHECKING, Any

from efrbr._facade.asking import Asking
from efrbr._facade.checking import Checking
from efrbr._facade.linking import Linking
from efrbr._facade.showing import Showing
from efrbr._facade.trying import Trying
from efrbr.kb.errors import Error

if TYPE_CHECKING:
    from efrbr._datalog.session import Datalog


class KnowledgeBase(Asking, Checking, Linking, Trying, Showing):
    """Stated facts with their sources, and all that rules infer from them. See `efrbr.open`."""

    def datalog(self) -> "Datalog":
        """A new, empty set of pyDatalog rules that reads this knowledge base. No other sees its rules."""
        from efrbr._datalog.session import Datalog

        return Datalog(self)

    def explore(self) -> Any:
        """A search form for a notebook. It has the `query` that it built, and its `results`."""
        try:
            from efrbr._notebook.explorer import Explorer
        except ModuleNotFoundError as error:
            raise Error(
                f"the search form needs {error.name}; install efrbr with its extra 'notebook'"
            ) from None
        return Explorer(self)


def open(
    path: str | PathLike[str] | None = None, *, read_only: bool = False, memory_limit: str | int | None = None
) -> KnowledgeBase:
    """Open a knowledge base file, which is made if it is absent. With no path it lives in memory.

    Any number of processes can have one file open with `read_only=True`, as long as none writes. Under a
    `memory_limit`, such as "4GB", work in bulk spills to disk.
    """
    return KnowledgeBase(path, read_only=read_only, memory_limit=memory_limit)
