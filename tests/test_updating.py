"""After any series of changes, a knowledge base is what one built anew would be."""

import random
from collections import Counter
from contextlib import suppress
from unittest import mock

import pandas as pd
import pytest
from support.knowledge import facts_from, ids
from support.random_catalogues import RULES, TERMINOLOGY, THINGS, meaningful_queries, outcome, random_facts
from support.rounds import seeds, slow

import efrbr
from efrbr.kb import withdrawn
from efrbr.kb.vocabulary import read_vocabulary
from efrbr.reasoning import reasoner

COLUMNS = ["subject", "property", "value"]
KEYS = ["authority-id", "record-key", "refers-to", "refers-to-work-of", "work-key"]
RARER_VALUES = {
    "isbn": ["978-0486280615", "978-0486280616", "12"],
    "date-of-publication": ["ca. 1884", "1884", "19uu"],
    "broader": ["topic:1", "topic:2", "optics"],
    "class": ["Alpha", "topic:1", "work"],
    "stub": ["yes"],
    "fused": ["yes"],
    **dict.fromkeys(KEYS, ("k1", "k2", "t1")),
    **dict.fromkeys(["bare-id", "refers-to-work", "exemplar-of"], THINGS),
}


@pytest.fixture(autouse=True)
def however_few_the_facts():
    with mock.patch("efrbr.reasoning.updating.update.FEWEST_FACTS", 0):
        yield


@pytest.fixture
def builds():
    with mock.patch.object(reasoner, "build_closure", wraps=reasoner.build_closure) as spy:
        yield spy


def some_facts(pick, count):
    usual = [fact for fact in random_facts(pick) if fact[0] in THINGS]
    subjects = [*THINGS, *THINGS, "topic:1", "topic:2", "book", "Book"]
    rarer = [
        (pick.choice(subjects), p, pick.choice(RARER_VALUES[p]))
        for p in pick.choices([*RARER_VALUES], k=count)
    ]
    frame = pd.DataFrame([*pick.sample(usual, count), *rarer], columns=COLUMNS)
    frame["language"] = [pick.choice([None] * 6 + ["fre", "eng"]) for _ in frame.index]
    frame["start"] = [pick.choice([None] * 9 + ["1900", "19uu"]) for _ in frame.index]
    return frame


def change_something(kb, pick):
    facts = kb.facts()
    present = sorted(set(facts["subject"]).intersection(THINGS))
    kind = pick.choice(
        ["load"] * 3 + ["withdraw"] * 3 + ["add", "drop", "declare", "link", "repair", "rules"]
    )
    if kind == "load":
        kb.load(some_facts(pick, pick.randint(1, 8)), name=pick.choice("abc"), fused=pick.random() < 0.1)
    elif kind == "add":
        kb.add(some_facts(pick, 2))
    elif kind == "declare":
        kb.add(pick.choice(TERMINOLOGY))
    elif kind == "withdraw":
        kb.withdraw(facts[COLUMNS].sample(pick.randint(1, 12), random_state=pick.randrange(99)))
    elif kind == "drop":
        for source in sorted(set(facts["source"]) - {"base"})[:1]:
            kb.drop(source)
    elif kind == "link":
        kb.unlink(decisions=True)
        kb.accept(tuple(pick.sample(present, 2)), tuple(pick.sample(present, 2)))
    elif kind == "repair" and len(kb.withdrawn()):
        kb.undo()
    elif kind == "repair":
        with kb._changing():
            withdrawn.set_aside(
                kb._store, read_vocabulary(kb._store.connection), [(*facts[COLUMNS].iloc[0], None)]
            )
    elif len(kb.rules()):
        kb.remove_rules("mine")
    else:
        kb.add_rules(pick.choice(RULES[:12]), name="mine", save=True)


def built_anew(kb):
    fresh = efrbr.open()
    kb._store.copy_into(fresh._store)
    for name, text in kb._reasoner.rulebook.saved.items():
        fresh.add_rules(text, name=name)
    return fresh


def stored_rows(kb):
    found = {}
    for signature, relation in kb._reasoner.closure().stored.items():
        rows = kb._store.connection.execute(f"FROM {relation.table}").fetchall()
        keys = Counter("" if relation.key_position is None else row[relation.key_position] for row in rows)
        assert {key: size.rows for key, size in relation.sizes.items()} == keys, signature
        found[signature] = set(rows)
    return found


@pytest.mark.filterwarnings("ignore::efrbr.RuleWarning")
@pytest.mark.parametrize("seed", seeds(2))
@pytest.mark.parametrize("steps", [2, slow(6)])
def test_any_series_of_changes(tmp_path, monkeypatch, seed, steps):
    monkeypatch.setattr("efrbr.reasoning.updating.update.SHARE_DERIVED_WHOLE", [-1, 0.01][seed % 2])
    pick, kb = random.Random(seed), efrbr.open(tmp_path / "changing.kb")
    kb.load(
        [pd.DataFrame(random_facts(pick), columns=COLUMNS), some_facts(pick, 15)][seed // 2 % 2], name="base"
    )
    kb.load(some_facts(pick, 20), name="a")
    for step in range(steps):
        for _ in range(pick.choice([1, 1, 3])):
            change_something(kb, pick)
        if pick.random() < 0.3:
            kb.close()
            kb = efrbr.open(tmp_path / "changing.kb")
        with built_anew(kb) as fresh:
            assert stored_rows(kb) == stored_rows(fresh), step
            for query, answers in meaningful_queries(fresh, pick, 1):
                pd.testing.assert_frame_equal(outcome(kb, query, "auto"), answers, obj=query)
    kb.close()


def test_a_small_change_does_not_build_anew(kb_with, builds):
    kb = kb_with("w,class,novel\nw,author,twain\ntopic:1,broader,topic:0")
    kb.load(
        facts_from("p,class,book\np,manifestation-of,w\nw,subject,topic:2\ntopic:2,broader,topic:1"),
        name="more",
    )
    assert ids(kb, 'creator = twain and subject = "topic:0"') == "p w"
    kb.withdraw("w", "author", "twain")
    kb.add("w", "author", "clemens")
    assert ids(kb, "creator = clemens") == "p w"
    kb.drop("more")
    assert ids(kb, "creator") == "w"
    assert builds.call_count == 1


@pytest.mark.parametrize(
    ("change", "query"),
    [
        (("rival", "is-a", "subject"), "subject = b"),
        (("depth", "range", "float"), "depth = 3.7"),
        (("b", "broader", "c"), "rival = b"),
    ],
)
def test_a_change_to_what_the_words_mean_reaches_the_old_facts(kb_with, change, query):
    kb = kb_with('a,rival,b\na,depth,"3,7"')
    kb.add(change)
    assert ids(kb, query) == "a"


def test_many_changes_in_all_build_anew(kb_with, builds):
    kb = kb_with("a,name,A")
    share = kb._reasoner.closure().stored["stated", 3].size(None, 3).rows // 10
    counts = []
    for batch in range(4):
        kb.add([(f"thing:{batch}:{n}", "class", "book") for n in range(share)])
        assert len(kb.query("type = book")) == share * (batch + 1)
        counts.append(builds.call_count)
    assert counts == [1, 1, 1, 2]


def test_changes_that_were_saved_but_never_inferred_are_caught_up_with(tmp_path, builds):
    with suppress(ZeroDivisionError), efrbr.open(tmp_path / "left.kb") as kb:
        kb.load(facts_from("w,author,twain"))
        kb.add("p", "manifestation-of", "w")
        raise ZeroDivisionError
    with efrbr.open(tmp_path / "left.kb") as kb:
        kb.add("q", "exemplar-of", "p")
        assert ids(kb, "creator = twain") == "p q w"
    assert builds.call_count == 1
