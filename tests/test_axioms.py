"""What RDFS and OWL axioms infer, here stated as facts."""

import pytest
from support.knowledge import facts_from, ids, loaded

FACTS = """
    teaches,is-a,relation
    teaches,inverse-of,taught-by
    taught-by,is-a,relation
    tutors,is-a,teaches
    teaches,rdfs-domain,teacher
    taught-by,rdfs-domain,pupil
    teacher,is-a,person
    pupil,is-a,person
    admires,is-a,relation
    admires,rdfs-range,idol
    idol,is-a,person
    inside,is-a,relation
    inside,characteristic,transitive
    around,is-a,relation
    around,inverse-of,inside
    lives-in,is-a,relation
    resident-of,is-a,relation
    lives-inside,first-step,lives-in
    lives-inside,second-step,inside
    lives-inside,is-a,resident-of
    knows,is-a,relation
    knows,characteristic,symmetric
    knows,rdfs-domain,acquaintance
    acquaintance,is-a,person
    socrates,tutors,plato
    aristotle,taught-by,platon
    platon,same-as,plato
    plato,admires,socrates
    plato,lives-in,academy
    academy,inside,athens
    athens,inside,attica
    crito,knows,phaedo
    unclassed,author,nobody
"""


@pytest.fixture(scope="module")
def kb():
    with loaded(facts_from(FACTS)) as kb:
        yield kb


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("taught-by = socrates", "plato platon"),
        ("teaches = aristotle", "plato platon"),
        ("type = teacher", "plato platon socrates"),
        ("type = pupil", "aristotle plato platon"),
        ("type = idol", "socrates"),
        ("around = academy", "athens attica"),
        ("resident-of = attica", "plato platon"),
        ("type = acquaintance", "crito phaedo"),
        # The schema's own domains and ranges infer nothing.
        ("type = Work or type = agent and ^author", ""),
    ],
)
def test_axioms(kb, engine, query, expected):
    assert ids(kb, query, engine) == expected


def test_axioms_apply_to_what_users_rules_derive(kb_with, engine):
    kb = kb_with(
        FACTS, 'holds("crito", tutors, "phaedo"). holds(A, same_as, "kriton") :- holds(A, knows, "phaedo").'
    )
    assert ids(kb, "type = teacher and knows", engine) == "crito kriton"


def test_a_recursion_starts_from_a_property_below_one_of_its_own(kb_with, engine):
    kb = kb_with(
        "rival,is-a,relation\nsubject,is-a,rival\nrival,inverse-of,summary\na,subject,b",
        'holds("c", subject, "d").',
    )
    assert ids(kb, "summary", engine) == "b d"
