"""The paper's queries, the cases of the rule packs and the checks give on Spark what they give embedded."""

import io
from contextlib import nullcontext
from ipaddress import ip_address
from pathlib import Path
from unittest import mock

import pandas as pd
import pytest
from marc.samples import SHARED
from support import paper
from support.cluster import as_if_large, executors, listening, losing_an_executor, processes_of, same_rows
from support.knowledge import LONGEST_RIVER, loaded
from support.rounds import slow

import efrbr
from efrbr._cases.reading import case_files
from efrbr._cases.running import Run
from efrbr.kb.links import ties
from efrbr.reasoning.building import TIE

QUERIES = {
    "huckleberry-finn": [(query, None) for query, _ in paper.ON_FINN],
    "aristotle": [(paper.BORN_IN_STAGIRA, ["publication date", "language", "author.name"])],
    "king-james-bible": [(paper.EDITED_BY_X, ["editor", "collocation"]), (paper.HELD_BY_Y, None)],
    "rivers": [(paper.LONG_RIVERS, None), (LONGEST_RIVER, ["subject.length", "name"])],
}
CASES = [(file, case) for file in case_files(Path(__file__).parents[1] / "packs") for case in file.cases]
SOME_OF_GPO = ["basic-collection-marcxml.xml", "microfiche-serials.mrc.gz"]


def test_the_executors_are_processes_of_their_own_and_all_listen_on_loopback(spark, rivers):
    assert rivers.query("type = river").count() == 7
    addresses = {ip_address(each.ip) for process in processes_of(spark) for each in listening(process)}
    assert executors(spark)
    assert addresses and all((getattr(each, "ipv4_mapped", None) or each).is_loopback for each in addresses)


@pytest.mark.parametrize("example", QUERIES)
def test_the_queries_of_the_paper(spark, new_kb, example):
    kb = new_kb(f"example:{example}")
    losing = losing_an_executor(spark, after_stages=5) if example == "rivers" else nullcontext()
    with loaded(f"example:{example}") as embedded, losing:
        for query, select in QUERIES[example]:
            assert len(expected := embedded.query(query, select))
            assert same_rows(kb.query(query, select), expected)


class _AsEmbedded:
    """What a case calls, on Spark."""

    def __init__(self, kb, folder):
        self._kb, self._folder, self._reasoner, self.solve = kb, folder, kb._reasoner, kb.solve

    def load(self, sources):
        self._files = [self._as_file(n, source) for n, source in enumerate(sources)]
        return self._kb.load(self._files)

    def link(self, **_):
        """That is not offered on Spark, but the rules that read links can be given the embedded ones."""
        from efrbr._spark.building import SparkBuilder

        with loaded(*self._files) as embedded:
            embedded.link()
            links = ties(embedded._store, embedded._reasoner.stated_vocabulary())

        def write_nothing(builder, signature):
            builder.write_rows(signature, links if signature == TIE else [])

        with mock.patch.object(SparkBuilder, "_write_nothing", write_nothing):
            self._kb.load(self._files)

    def _as_file(self, number, source):
        if isinstance(source, io.StringIO):
            (path := self._folder / f"{number}.csv").write_text(source.getvalue(), "utf-8")
            return path
        return source

    def query(self, query, **_):
        return _as_pandas(self._kb.query(query))

    def predicate(self, atom, *_, **__):
        return _as_pandas(self._kb.predicate(atom))

    def check(self, checks, **_):
        return _as_pandas(self._kb.check(checks))


def _as_pandas(frame):
    return pd.DataFrame(list(map(tuple, frame.collect())), columns=frame.columns, dtype=object)


@pytest.mark.parametrize(
    ("file", "case"),
    [slow(file, case) if case.settings[1].link else (file, case) for file, case in CASES],
    ids=[case.name for _, case in CASES],
)
def test_the_cases_of_the_rule_packs(spark, new_kb, tmp_path, file, case):
    """`tests/packs` holds the embedded engine to the same expectations."""
    run, kb = Run(file), _AsEmbedded(new_kb(), tmp_path)
    with losing_an_executor(spark, after_stages=10) if case is CASES[-1][1] else nullcontext():
        run._set_up(kb, case)
        assert list(run._differences(kb, case)) == []


def test_the_ways_that_are_taken_for_a_large_catalogue(new_kb):
    sources, query = ["example:imported-records", "example:imported-authors"], "type = Product"
    with loaded(*sources) as embedded, as_if_large():
        kb = new_kb(*sources)
        assert same_rows(
            kb.query(query, ["creator.name", "start"]), embedded.query(query, ["creator.name", "start"])
        )
        assert same_rows(kb.count(query, "language"), embedded.count(query, "language"))
        assert len(expected := embedded.check("identifier"))
        assert same_rows(kb.check("identifier"), expected)


@pytest.mark.slow
@pytest.mark.parametrize("model", ["bibframe", "edm", "frbr", "lrmoo"])
def test_a_bibliographic_model(new_kb, model):
    kb = new_kb(f"example:don-quixote/{model}")
    with loaded(f"example:don-quixote/{model}") as embedded:
        assert len(expected := embedded.query("type = Product", ["creator.name", "language"]))
        assert same_rows(kb.query("type = Product", ["creator.name", "language"]), expected)


@pytest.mark.parametrize("names", [SOME_OF_GPO, slow([""])], ids=["some files", "all files"])
def test_all_checks_on_real_records_while_executors_are_killed(spark, new_kb, monkeypatch, names):
    if not (SHARED / "gpo").exists():
        pytest.skip("the real catalogues in ../shared/data/marc/gpo are not here")
    if names is SOME_OF_GPO:
        # So that these too are shuffled between the executors.
        monkeypatch.setattr("efrbr._spark.database.ONE_TASK_ROWS", 20_000)
    sources, kb = [SHARED / "gpo" / name for name in names], new_kb()
    with efrbr.open() as embedded:
        expected = embedded.load(sources)
        with losing_an_executor(spark, after_stages=1):
            report = kb.load(sources)
        for part in ("sources", "rejected", "warnings"):
            pd.testing.assert_frame_equal(getattr(report, part), getattr(expected, part))
        with losing_an_executor(spark, after_stages=100):
            findings = kb.check()
        expected = embedded.check()
        assert len(expected)
        assert same_rows(findings, expected)
