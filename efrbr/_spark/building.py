"""Building the closure on Spark."""

from collections.abc import Collection
from contextlib import closing
from functools import partial

from efrbr._spark import tasks
from efrbr._spark.folder import Folder
from efrbr._spark.relations import Relations
from efrbr._spark.session import SparkWork
from efrbr._spark.settling import AS_TEXT
from efrbr.kb import inputs
from efrbr.kb.headings import HEADING
from efrbr.kb.sql import literal
from efrbr.kb.store import Store
from efrbr.kb.terminology import built_in_facts
from efrbr.kb.vocabulary import Vocabulary
from efrbr.loaders import models
from efrbr.reasoning.backend import Embedded
from efrbr.reasoning.building import TIE, Builder, EmbeddedBuilder
from efrbr.reasoning.language.syntax import Signature, general_atom
from efrbr.reasoning.mapping import Rows, models_in
from efrbr.reasoning.packs import built_in_packs
from efrbr.reasoning.sql.session import Table
from efrbr.reasoning.updating.rules import terminology_properties

_OF_VALUES = (inputs.FOLDED, inputs.DECIMAL, inputs.DAYS, inputs.SPAN, inputs.MALFORMED)


class SparkBuilder(Builder):
    def __init__(
        self,
        session: SparkWork,
        notes_session: SparkWork,
        folder: Folder,
        vocabulary: Vocabulary,
        noted: Collection[int],
    ) -> None:
        packs = built_in_packs(models_in(session.spark, vocabulary))
        super().__init__(session.spark, session, packs, vocabulary)
        self.relations = Relations(session.spark, folder, self.stored)
        self.vocabulary_text = vocabulary.as_json()
        self.notes = Table("", 0)
        """On the values of the `noted` sources that were kept as text. They last as `notes_session` does."""
        self._work = session
        self._notes_session = notes_session
        self._noted = list(map(str, noted))
        self._terminology: dict[Signature, Rows] = {}

    def infer(self, signature: Signature) -> None:
        if signature not in self._packs.terminology:
            super().infer(signature)
            return
        self._terminology = self._terminology or self._inferred_terminology()
        self.write_rows(signature, self._terminology[signature])

    def _inferred_terminology(self) -> dict[Signature, Rows]:
        """The planner needs all of it on the driver, so it is inferred there."""
        scan = self.stored[inputs.STATED].scan(terminology_properties())
        with closing(Store(None)) as store:
            local = EmbeddedBuilder(store, Embedded(store).dialect, self._packs, self.vocabulary, models.read)
            local.write_rows(inputs.STATED, self._work.execute(f"SELECT * FROM {scan}").fetchall())
            local.write_listed()
            for signature in filter(self._packs.terminology.__contains__, self._packs.lowest_first):
                local.infer(signature)
            return {
                signature: store.connection.execute(f"FROM {local.stored[signature].table}").fetchall()
                for signature in self._packs.terminology
            }

    def write_rows(self, signature: Signature, rows: Rows) -> None:
        self.relations.write_rows(signature, self._packs.key_positions.get(signature), rows)

    def _write(self, signature: Signature, select: str) -> None:
        self.relations.write(signature, self._packs.key_positions.get(signature), select, self._work)

    def _write_nothing(self, signature: Signature) -> None:
        self.write_rows(signature, [])

    def _write_distinct(self, signatures: Collection[Signature], tables: dict[str, Table]) -> None:
        for signature in signatures:
            name, rows = tables[signature[0]]
            if few := self._work.spark.held(name):
                self.write_rows(signature, few.fetchall())
            elif rows:
                self._write(signature, f"SELECT DISTINCT * FROM {name}")
            else:
                self._write_nothing(signature)

    def _write_inputs(self) -> None:
        # Several ids may spell one concept, and all statements of a fact must meet to tell if it is in doubt.
        self._work.spark.register("concept_ids", tasks.as_table(self.vocabulary.concept_ids.items(), 2))
        facts = f"""SELECT {AS_TEXT}, coalesce(c1, subject) AS thing
                    FROM facts LEFT JOIN concept_ids ON subject = c0"""
        arities = dict([inputs.STATED, inputs.QUALIFIER, inputs.DOUBTFUL, (tasks.NOTES, 3)])
        work = partial(tasks.typed, self.vocabulary_text, self._noted)
        typed = self._notes_session.mapped(facts, work, arities, by="thing")
        self.notes, stated = typed[tasks.NOTES], typed[inputs.STATED[0]].name
        if few := self._work.spark.held(stated):
            self.write_rows(inputs.STATED, [*few.fetchall(), *built_in_facts()])
        else:
            built_in = self._work.upload(built_in_facts(), 3).name
            self._write(inputs.STATED, f"SELECT * FROM {stated} UNION ALL SELECT * FROM {built_in}")
        self._write_distinct([inputs.QUALIFIER, inputs.DOUBTFUL], typed)
        self._write_nothing(TIE)

    def _write_values(self, facts: str, qualifiers: str) -> None:
        rows = f"SELECT * FROM {facts} UNION ALL SELECT '', '', c5 FROM {qualifiers}"
        self._write_distinct(
            _OF_VALUES, self._work.mapped(rows, partial(tasks.values, self.vocabulary_text), dict(_OF_VALUES))
        )
        broader, named = (self.stored[inputs.STATED].scan([key]) for key in ("broader", "name"))
        if not broader:
            self._write_nothing(HEADING)
            return
        # A heading's names meet each link that it is an end of.
        ends = f"(SELECT DISTINCT explode(array(c0, c2)) AS c0 FROM {broader})"
        rows = f"SELECT c0, {literal('broader')} AS c1, c0 AS c2 FROM {ends}"
        rows += f" UNION ALL SELECT * FROM {named} named SEMI JOIN {ends} ends USING (c0)" if named else ""
        self._write_distinct([HEADING], self._work.mapped(rows, tasks.headings, dict([HEADING]), by="c0"))

    def _answer(self, request: Signature, readings: list[Signature]) -> None:
        if not (select := self._evaluator().select(general_atom(request))):
            for signature in readings:
                self._write_nothing(signature)
            return
        work = partial(tasks.readings, self.vocabulary_text, request[0], dict(readings))
        self._write_distinct(readings, self._work.mapped(select, work, dict(readings)))
