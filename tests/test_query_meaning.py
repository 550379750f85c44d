"""The engines share the query compiler, so it is compared with trying every value of every variable."""

import operator
from collections import defaultdict
from itertools import product
from random import Random

import pytest
from support.knowledge import facts_from, ids, loaded

THINGS = [f"t{n}" for n in range(6)]
ORDERS = {"<": operator.lt, ">=": operator.ge, "=": operator.eq, "!=": operator.ne}


def random_facts(pick):
    facts = [(thing, "class", pick.choice(["red", "blue"])) for thing in THINGS]
    facts += [(pick.choice(THINGS), pick.choice("pq"), pick.choice(THINGS)) for _ in range(14)]
    return facts + [(pick.choice(THINGS), "n", pick.choice([1, 2, 2.5, 3])) for _ in range(7)]


def random_formula(pick, depth):
    if depth and pick.random() < 0.8:
        kind = pick.choice(["and", "and", "or", "not"])
        return (kind, *(random_formula(pick, depth - 1) for _ in range(1 if kind == "not" else 2)))
    root, variable = pick.choice(["", "", "$1", "$2"]), pick.choice(["$1", "$2"])
    path = [pick.choice(["p", "q", "^p", "q+"]) for _ in range(pick.choice([1, 1, 2]))]
    return pick.choice(
        [
            ("test", root, path, "=", variable),
            ("test", root, path, pick.choice(["=", "!="]), pick.choice([variable, *THINGS])),
            ("test", root, path, None, None),
            ("test", root, [*path[1:], "n"], pick.choice(list(ORDERS)), pick.choice([2, 2.5])),
            ("test", root, ["class"], "=", "red"),
            ("test", "$1", [], pick.choice(["=", "!="]), "$2"),
        ]
    )


def text(formula):
    kind, *parts = formula
    if kind == "test":
        root, path, sign, operand = parts
        return ".".join(filter(None, [root, *path])) + (f" {sign} {operand}" if sign else "")
    return f"not ({text(parts[0])})" if kind == "not" else "(" + f" {kind} ".join(map(text, parts)) + ")"


def mentions(formula):
    if formula[0] == "test":
        return [name for name in (formula[1], formula[4]) if name in ("$1", "$2")]
    return [name for part in formula[1:] for name in mentions(part)]


class BruteForce:
    def __init__(self, facts):
        self.next = defaultdict(set)
        for subject, property_, value in facts:
            self.next[subject, property_].add(value)
            self.next[value, f"^{property_}"].add(subject)

    def values(self, thing, path):
        here = {thing}
        for step in path:
            here = {value for one in here for value in self.next[one, step.rstrip("+")]}
            for _ in THINGS if step.endswith("+") else ():
                here |= {value for one in here for value in self.next[one, step[:-1]]}
        return here

    def holds(self, formula, given):
        """A variable is chosen at the smallest `and` or condition that has all its mentions."""
        kind, *parts = formula
        if kind == "not":
            return not self.holds(parts[0], given)
        if kind == "or":
            return any(self.holds(part, given) for part in parts)
        shared = mentions(formula) if kind == "test" else set(mentions(parts[0])) & set(mentions(parts[1]))
        free = sorted(set(shared) - set(given))
        choices = (given | dict(zip(free, c, strict=True)) for c in product(THINGS, repeat=len(free)))
        if kind == "and":
            return any(all(self.holds(part, chosen) for part in parts) for chosen in choices)
        root, path, sign, operand = parts
        return any(
            not sign or ORDERS[sign](value, chosen.get(operand, operand))
            for chosen in choices
            for value in self.values(chosen[root], path)
        )

    def extreme(self, function, condition, root):
        meeting = [thing for thing in THINGS if self.holds(condition, {root: thing})]
        best = function((n for thing in meeting for n in self.values(thing, ["n"])), default=None)
        return {thing for thing in meeting if best in self.values(thing, ["n"])}


@pytest.fixture(scope="module", params=range(3))
def world(request):
    facts = random_facts(Random(request.param))
    declared = "p,is-a,relation\nq,is-a,relation\nn,range,float\nred,is-a,entity\nblue,is-a,entity\n"
    with loaded(facts_from(declared + "\n".join(",".join(map(str, fact)) for fact in facts))) as kb:
        yield kb, BruteForce(facts), request.param


def test_and_or_not_and_variables(world):
    kb, brute_force, seed = world
    pick = Random(seed)
    for _ in range(80):
        formula = ("and", ("test", "", ["class"], None, None), random_formula(pick, 4))
        expected = [thing for thing in THINGS if brute_force.holds(formula, {"": thing})]
        assert ids(kb, text(formula)).split() == expected, text(formula)


def test_extremes_are_among_all_that_meet_the_conditions_on_their_variable(world):
    kb, brute_force, seed = world
    pick = Random(seed)
    for _ in range(25):
        function, step = pick.choice([max, min]), pick.choice(["p", "q", "^p"])
        to_other = ("test", "$1", [pick.choice(["p", "q+", "^q"])], "=", "$2")
        on_other = ("test", "$2", ["n"], pick.choice(list(ORDERS)), 2)
        condition = ("and", to_other, pick.choice([on_other, ("not", on_other)]))
        condition = pick.choice([condition, ("not", condition)])
        winners = brute_force.extreme(function, condition, "$1")
        parts = [f"{step} = $1", text(condition), f"{function.__name__}($1.n)"]
        query = " and ".join(pick.sample(parts, 3))
        assert ids(kb, query).split() == [t for t in THINGS if brute_force.values(t, [step]) & winners], query
