"""Random catalogues with cycles and bad data, and queries and rules over them."""

import random

import pandas as pd

import efrbr

THINGS = [f"t{n}" for n in range(9)]
CLASSES = ["work", "novel", "book", "article", "person", "river", "city", "topic", "special", "unheard-of"]
RELATIONS = "subject author creator translation summary part-of affiliation manifestation-of exemplar-of "
RELATIONS = (RELATIONS + "reprint other-format continues broader rival").split()
TEXTS = ["Alpha", "alpha.", "Béta", "beta gamma", 'say "so"', "back\\slash", "two\nlines", "10"]
NUMBERS = ["1", "7", "7.5", "-2.25", "2000", "5000000000", "-5000000000", "many"]
DATES = ["1835", "1835-11", "1835-11-30", "1900", "384 BC", "18uu", "some day"]
VALUES = {
    "title": TEXTS,
    "name": TEXTS,
    "length": NUMBERS,
    "size": NUMBERS,
    "date-of-birth": DATES,
    "start": DATES,
}
VALUES |= {"language": ["fre", "English", "Elvish"], "url": TEXTS, "odd": [*NUMBERS, *DATES]}
TERMINOLOGY = [
    ("special", "fixes", "title"),
    ("special", "title", "Alpha"),
    ("special", "fixes", "subject"),
    ("special", "subject", "t1"),
    ("book", "is-a", "special"),
    ("rival", "characteristic", "transitive"),
    ("rival", "characteristic", "symmetric"),
    ("rival", "characteristic", "passes-to-product"),
    ("rival", "is-a", "subject"),
    ("subject", "is-a", "rival"),
    ("rival", "is-a", "part-of"),
    ("rival", "inverse-of", "summary"),
    ("creator", "rdfs-range", "special"),
    ("rival", "first-step", "part-of"),
    ("rival", "second-step", "subject"),
    ("t1", "same-as", "t2"),
    *((thing, "fused", "yes") for thing in THINGS[:3]),
]
RULES = [
    "holds(A, rival, B) :- holds(A, translation, W), holds(B, derivative_work, W), A != B.",
    "holds(A, subject, S) :- holds(A, derivative_work, B), holds(B, subject, S).",
    "holds(A, part_of, B) :- holds(A, creator, B), not instance(B, person).",
    "holds(A, manifestation_of, B) :- holds(A, rival, B).",
    'holds(A, name, "Untitled") :- instance(A, work), not holds(A, title, _).',
    "holds(A, size, N) :- instance(A, product), N = #count{ S : holds(A, subject, S) }.",
    'instance(A, special) :- holds(A, length, L), L > decimal("7.25").',
    "instance(A, city) :- instance(A, river), not instance(A, special).",
    "holds(A, size, M) :- holds(A, part_of, _), M = #max{ L : holds(A, part_of, B), holds(B, length, L) }.",
    "holds(B, Q, A) :- holds(A, P, B), inverse(P, Q). inverse(author, subject).",
    "holds(summary, is_a, translation).",
    "holds(C, is_a, work) :- holds(_, class, C), C = topic.",
    'stated("t2", title, "Gamma"). stated("t3", exemplar_of, "t2").',
    '{ holds("t1", subject, "t2"); holds("t1", title, "Beta") }.',
    '1 { holds("t4", url, "a"); holds("t4", url, "b") }.',
    '{ instance("t5", novel) }.',
    'holds("t6", author, A) :- A = ("t7";"t8"), B = ("t7";"t8"), A != B, not holds("t6", author, B).',
    "pack:weak-derivation",
]


def random_facts(pick: random.Random):
    facts = [
        ("special", "is-a", "book"),
        ("rival", "is-a", "relation"),
        ("t0", "odd", "7"),
        ("t0", "class", "unheard-of"),
    ]
    facts += pick.sample(TERMINOLOGY, pick.randint(0, 11))
    facts += [(thing, "class", pick.choice(CLASSES)) for thing in pick.choices(THINGS, k=10)]
    facts += [(pick.choice(THINGS), pick.choice(RELATIONS), pick.choice(THINGS)) for _ in range(45)]
    facts += [
        (pick.choice(THINGS), name, pick.choice(VALUES[name])) for name in pick.choices(list(VALUES), k=40)
    ]
    return facts


def random_query(pick: random.Random):
    def quoted(text):
        return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'

    def step():
        return (
            pick.choice(["", "", "^"])
            + pick.choice(["subject", "part-of", "rival"])
            + pick.choice(["", "", "+"])
        )

    def condition():
        root = pick.choice(["", "", "$1.", f"{step()}."])
        equal = pick.choice(["=", "=", "!="])
        order = pick.choice(["=", "!=", "<", "<=", ">", ">="])
        return pick.choice(
            [
                f"{root}type {equal} {pick.choice(['entity', 'product', 'work', 'concept', 'special'])}",
                f"{root}{pick.choice([*RELATIONS, 'derivative-work', 'successor-of', 'identifier'])}",
                f"{root}{step()} {equal} {pick.choice(['$1', '$2', quoted(pick.choice(TEXTS + THINGS))])}",
                f"{root}name {pick.choice([order, '~'])} {quoted(pick.choice(TEXTS))}",
                f"{root}{pick.choice(['length', 'size', 'odd'])} {order} {pick.choice(NUMBERS[:-1])}",
                f"{root}start {order} {pick.choice(DATES[:-2])}",
                f"{root}{(name := pick.choice(['length', 'start', 'name']))} {order} $1.{name}",
                f"{pick.choice(['max', 'min'])}({root}{pick.choice(['length', 'start'])})",
                f"{root}language = French",
            ]
        )

    def formula(depth):
        if depth == 0 or pick.random() < 0.3:
            return condition()
        joined = f" {pick.choice(['and', 'and', 'or'])} ".join(formula(depth - 1) for _ in range(2))
        return f"{pick.choice(['', '', 'not '])}({joined})"

    return formula(2)


def outcome(kb, query, engine):
    try:
        return kb.query(query, select=["title", "length"][: len(query) % 3], engine=engine)
    except efrbr.NoAnswerSetError:
        return pd.DataFrame({"no answer set": []})


def meaningful_queries(kb, pick, count):
    while count:
        query = random_query(pick)
        try:
            yield query, outcome(kb, query, "auto")
            count -= 1
        except efrbr.QueryError:
            continue
