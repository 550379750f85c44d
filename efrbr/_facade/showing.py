"""Entities, pictures and the search form."""

from pathlib import PurePath

from efrbr._arguments import as_choice, as_limit, as_name, as_seconds
from efrbr._entities import Entity, describe_entity
from efrbr._facade.handle import Handle
from efrbr._info import describe
from efrbr._pictures.drawing import draw_graph
from efrbr._pictures.picture import Picture
from efrbr._pictures.views import VIEWS, graph_of
from efrbr.reasoning.deadline import Deadline


class Showing(Handle):
    def entity(self, id: str, *, timeout: float | None = None) -> Entity:
        """A thing with its properties, how each is known, and where it is stated."""
        with self._using():
            return describe_entity(
                self._reasoner.prepared(), as_name(id, "an id"), Deadline(as_seconds(timeout))
            )

    def draw(
        self, id: str, view: str = "neighbourhood", *, limit: int = 30, timeout: float | None = None
    ) -> Picture:
        """A thing's `neighbourhood`, a work's `family`, a serial's `history` or a concept's `terminology`.

        Past `limit` things, the rest are folded.
        """
        spelt = "neighbourhood" if view in (None, "neighborhood") else view
        name, limit = as_choice(spelt, "view", list(VIEWS)) or "", as_limit(limit)
        with self._using():
            deadline = Deadline(as_seconds(timeout))
            graph = graph_of(self._reasoner.prepared(), as_name(id, "an id"), name, limit, deadline)
        return Picture(draw_graph(graph))

    def _repr_html_(self) -> str | None:
        from efrbr._notebook.displays import knowledge_base

        if self._is_closed:
            return None
        with self._using():
            name = PurePath(self._store.name).name if self._is_file else "Knowledge base in memory"
            info = describe(self._store, self._reasoner.stated_vocabulary())
            return knowledge_base(name, info, self._reasoner.rulebook.names)
