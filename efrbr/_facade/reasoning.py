"""What the methods that only deal with rules need of a knowledge base, embedded or on Spark."""

import threading
from abc import ABC, abstractmethod
from collections.abc import Mapping
from contextlib import AbstractContextManager
from itertools import count

from efrbr.reasoning.preparer import Preparer


class Reasoning(ABC):
    _reasoner: Preparer

    def __init__(self) -> None:
        self._is_closed = False
        self._texts = count(1)
        self._lock = threading.RLock()

    @abstractmethod
    def _using(self) -> AbstractContextManager[None]:
        """Round all that a caller has it do."""

    @abstractmethod
    def _save_rules(self, texts: Mapping[str, str | None]) -> None:
        """By name, all or none. None removes those of a name."""
