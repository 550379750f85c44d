"""Random safe programs that end: joins, every kind of recursion, negation, arithmetic, aggregates, search."""

import random

TERMS = [
    "0",
    "1",
    "2",
    "3",
    "-2",
    "a",
    "b",
    "-a",
    '"a"',
    '"10"',
    '"q\\"\\\\\\n"',
    "f(1)",
    'f("x,y")',
    "f(g(a),2)",
]
TERMS += ["(1,2)", "(a,)", "()", "date(1835,11,0)", "date(-384,0,0)", "#sup", "#inf"]
COMPARISONS = ["=", "!=", "<", "<=", ">", ">="]
OPERATORS = ["+", "-", "*", "/", "\\", "&", "?", "^", "**"]
AGGREGATES = ["#count", "#sum", "#sum+", "#min", "#max"]


class ProgramMaker:
    def __init__(self, seed, with_search):
        self.pick = pick = random.Random(seed)
        self.with_search = with_search
        self.terms = ["0", "1", "2", *pick.sample(TERMS, pick.randint(1, 4))]
        # Rules recur within a layer, and negate or aggregate only over the layers below.
        self.layers = [
            [(f"p{layer}{n}", pick.choice([0, 1, 1, 2, 2, 2, 3])) for n in range(2)] for layer in range(4)
        ]
        self.layers[0] = [("e", 2), ("g", 2), ("n", 1)]

    def program(self):
        pick = self.pick
        facts = [f"{self.atom(p, self.terms)}." for p in self.layers[0] for _ in range(pick.randint(3, 7))]
        rules = [
            self.rule(layer, p)
            for layer in (1, 2, 3)
            for p in self.layers[layer]
            for _ in range(pick.randint(1, 3))
        ]
        return "\n".join([*facts, *rules, self.closure(), *(self.search() if self.with_search else [])])

    def atom(self, predicate, choices):
        name, arity = predicate
        return f"{name}({','.join(self.pick.choices(choices, k=arity))})" if arity else name

    def below(self, layer):
        return self.pick.choice([p for lower in self.layers[:layer] for p in lower] + self.layers[0])

    def rule(self, layer, head):
        pick = self.pick
        may_recur = pick.random() < 0.5
        read = [
            pick.choice(self.layers[layer]) if may_recur and pick.random() < 0.5 else self.below(layer)
            for _ in range(pick.randint(1, 3))
        ]
        patterns = [
            *"XYZXYZXYZ",
            "_",
            pick.choice(self.terms),
            *(["f(X)", "(X,Y)", "date(Y,_,0)"] * (pick.random() < 0.2)),
        ]
        body = [self.atom(p, patterns) for p in read]
        bound = [name for name in "XYZ" if any(name in atom for atom in body)] or ["1"]
        for _ in range(pick.randint(0, 2)):
            body.append(self.extra(layer, bound))
        # Only the last layer builds terms, and without recursion, so that every program ends.
        built = [f"f({bound[0]})", f"({bound[0]},{bound[-1]})", f"-{bound[0]}"] if layer == 3 else []
        choices = bound * 3 + [pick.choice(self.terms)]
        if built and pick.random() < 0.3:
            return f"out({pick.choice(built)},{pick.choice(choices)}) :- {'; '.join(body)}."
        return f"{self.atom(head, choices)} :- {'; '.join(body)}."

    def extra(self, layer, bound):
        pick = self.pick
        one, other = pick.choice(bound), pick.choice([*bound, pick.choice(self.terms)])
        inner = self.atom(self.below(layer), ["L", "L", "M", one])
        local = [name for name in "LM" if name in inner] or ["1"]
        kind = pick.randrange(9)
        if kind == 0:
            return (
                f"{pick.choice(['not', 'not', 'not not'])} {self.atom(self.below(layer), [*bound, '_', '1'])}"
            )
        if kind == 1:
            return f"{pick.choice(['', '', 'not'])} {one} {pick.choice(COMPARISONS)} {other}"
        if kind == 2:
            chain = f"0 {pick.choice(COMPARISONS[2:])} {one} {pick.choice(COMPARISONS)} {other}"
            return f"{pick.choice(['', 'not'])} {chain}"
        if kind == 3:
            return f"{inner} : {self.atom(self.layers[0][0], ['L', 'M'])}, n(L), g(M,_)"
        if kind == 4:
            return f"{pick.choice(['', 'not'])} 1 {{ {inner} }} {pick.randint(1, 3)}"
        elements = f"{','.join(local)} : {inner}" + pick.choice(
            ["", "; 2 : n(_)", f"; L,a : e(L,_), L != {one}"]
        )
        aggregate = f"{pick.choice(AGGREGATES)}{{ {elements} }}"
        if kind == 5:
            return f"{pick.choice(['', 'not'])} {aggregate} {pick.choice(COMPARISONS)} {other}"
        new = f"N{len(bound)}"
        bound.append(new)
        if kind == 6:
            return f"{new} = {aggregate}"
        if kind == 7:
            return f"{new} = (|{one}| \\ 3)..2"
        return f"{new} = ({one} {pick.choice(OPERATORS)} {pick.choice([other, '2', '-3'])}) \\ 4"

    def closure(self):
        """Asked from one end, the other, or both, however it is written."""
        step = self.pick.choice(
            ["t(X,Y), e(Y,Z)", "e(X,Y), t(Y,Z)", "t(X,Y), t(Y,Z)", "t(X,Y), g(Y,Z)", "t(Y,X), e(Y,Z)"]
        )
        asked = self.pick.choice(["t(X,Y), n(X)", "t(X,Y), n(Y)", "t(1,X), Y = 0", "g(X,Y), not t(X,Y)"])
        return f"t(X,Y) :- e(X,Y). t(X,Z) :- {step}. asked(X,Y) :- {asked}."

    def search(self):
        pick = self.pick
        chosen = self.atom(self.layers[1][0], ["X"])
        options = [
            f"{{ {chosen} : n(X), X < 2 }} 1.",
            "left :- n(_), not right. right :- not left.",
            "up(X) ; down(X) :- n(X), X < 2.",
            f":- {self.atom(self.below(4), ['1', '2'])}, not n(0).",
            "-n(X) :- e(X,X), not n(X).",
            "big :- #count{ X : up(X) } > 0, asked(_,_).",
        ]
        return pick.sample(options, pick.randint(1, 3))


def random_program(seed, with_search):
    maker = ProgramMaker(seed, with_search)
    program = maker.program()
    # Showing only some predicates makes the engine compute the others on demand.
    shown = [("asked", 2), ("out", 2), *maker.layers[3]]
    return program + "".join(f"\n#show {name}/{arity}." for name, arity in shown * (seed % 2))
