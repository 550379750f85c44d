"""Repairs and certain answers, against stock clingo trying every subset of the stated facts."""

import random
from itertools import product

import pytest
from support.knowledge import stock_clingo
from support.rounds import seeds

ERRORS = "one-class disjoint domain range datatype value-of cardinality fixed-value is-a-cycle part-of-cycle"
ERRORS = [*ERRORS.split(), "derivation-cycle", "own"]
THEMES = [
    """w class work; w title A; w title B; p class book; p manifestation-of w; p title B; p variant-title C;
    c exemplar-of p; c title A; c title B; d exemplar-of c; d title C; p exemplar-of d; p class person;
    p date-of-publication 1900; c date-of-publication 1900-05; d date-of-publication 1901""",
    """x class person; x class work; x class novel; x class agent; x author y; y class city; y class person;
    x date-of-birth 1835; x date-of-birth 1835-11; x date-of-birth 1836; x date-of-birth soon; y author x;
    x gender male; x gender mail; y length 5; person disjoint-with work; x same-as y""",
    """x place-of-birth a; x place-of-birth b; x place-of-birth c; a part-of b; b part-of c; c part-of a;
    b part-of a; a class city; b class country; c class person; a length 5; a length 7.5; b length 6;
    w subject a; w subject b; w class work; a class river""",
    """kind is-a book; kind is-a sort; sort is-a kind; kind fixes title; kind title A; p class kind;
    p title B; q class kind; q title B; q class person; c exemplar-of p; c title B; sort is-a person;
    sort fixes title; sort title B; p date-of-birth 1900; p isbn 1""",
    """a translation b; b summary c; c revision a; b adaptation a; a class work; b class book; c class work;
    a subject s; b subject s; a subject t; a subject u; a author x; b author y; x class person; y class city;
    p manifestation-of a; a language French""",
]
RULES = [
    "",
    "pack:weak-derivation",
    "violation(own, X, N) :- holds(X, subject, _), N = #count{ S : holds(X, subject, S) }, N > 1.",
    'violation(own, X, "") :- holds(X, title, "A"), not holds(X, title, "B"). check_conflict(own).',
    "holds(B, part_of, A) :- holds(W, subject, A), holds(W, subject, B), A < B."
    "instance(X, city) :- holds(X, length, 5).",
]
QUERIES = [
    *("type = Product", "type = Work or type = agent", "title", 'title = "A"', "creator", "start = 1835"),
    *('part-of = "c"', "max(length)", "min(start)", "subject and not creator", "derivative-work.subject"),
    *("length and not part-of", "start != 1836", "subject = $1 and max($1.length)"),
]


def case(seed):
    pick = random.Random(seed)
    pool = [tuple(fact.split()) for fact in THEMES[seed % len(THEMES)].split(";")]
    return pick.sample(pool, pick.randint(7, 11)), pick.choice(RULES), pick.sample(QUERIES, 2)


def brute_force(kb, path, facts, programs):
    """For each minimal set of facts whose withdrawal leaves no error, the answers of each program."""
    kb.export(path, to="asp")
    text = path.read_text(encoding="utf-8")
    for number, fact in enumerate(facts):
        atom = f"stated({','.join(kb._reasoner.vocabulary().typed(*fact))})"
        assert f"\n{atom}.\n" in text
        text = text.replace(f"\n{atom}.\n", f"\n{{ out({number}) }}. {atom} :- not out({number}).\n")
    text += (
        "".join(f":- violation({check.replace('-', '_')}, _, _).\n" for check in ERRORS) + "#show out/1.\n"
    )
    outcomes = []
    for program in programs:
        sound = {
            frozenset(facts[int(atom[4:-1])] for atom in model if atom.startswith("out(")): {
                atom[7:-1].strip('"') for atom in model if atom.startswith("answer(")
            }
            for model in stock_clingo(text + program)
        }
        minimal = []
        for out in sorted(sound, key=len):
            minimal += [out] * (not any(other < out for other in minimal))
        outcomes.append({out: sound[out] for out in minimal})
    return outcomes


def withdrawals(repair):
    return frozenset(map(tuple, repair.facts[["subject", "property", "value"]].to_numpy()))


@pytest.mark.parametrize("seed", seeds(12, one_in=2))
def test_repairs_and_answers_under_them(kb_with, tmp_path, seed):
    facts, rules, queries = case(seed)
    kb = kb_with()
    kb.add(facts)
    kb.add_rules("#show violation/3.")
    kb.add_rules(rules)
    outcomes = brute_force(kb, tmp_path / "all.lp", facts, list(map(kb.compile, queries)))

    conflicts = kb.repairs(limit=0)
    assert bool(conflicts) == (frozenset() not in outcomes[0])
    combined = [frozenset().union(*map(withdrawals, one)) for one in product(*(c.repairs for c in conflicts))]
    assert sorted(map(sorted, combined)) == sorted(map(sorted, outcomes[0]))
    assert conflicts.unmendable.empty
    for conflict in conflicts:
        assert list(map(len, conflict.repairs)) == sorted(map(len, conflict.repairs))
    for query, answers in zip(queries, outcomes, strict=True):
        assert set(kb.query(query, semantics="certain")["id"]) == set.intersection(*answers.values()), query
        assert set(kb.query(query, semantics="possible")["id"]) == set.union(*answers.values()), query

    if conflicts:
        kb.apply(conflict.repairs[-1] for conflict in conflicts)
        assert "error" not in set(kb.check(engine="clingo")["severity"])
