"""Rules as plain immutable values. `str` gives clingo's syntax."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from itertools import count
from typing import Any, NamedTuple, TypeVar, cast

from efrbr.kb.terms import split

Signature = tuple[str, int]
_Node = TypeVar("_Node")

SCRIPT_DIRECTIVE = "#script"
MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "=": "=", "!=": "!="}


@dataclass(frozen=True, slots=True)
class Variable:
    name: str

    def __str__(self) -> str:
        return self.name


@dataclass(frozen=True, slots=True)
class Constant:
    """An integer, a string, a name, `()`, `#inf` or `#sup`."""

    text: str

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True, slots=True)
class Function:
    """A compound term. A tuple has an empty name."""

    name: str
    arguments: tuple["Term", ...]

    def __str__(self) -> str:
        lone_comma = "," if not self.name and len(self.arguments) == 1 else ""
        return f"{self.name}({','.join(map(str, self.arguments))}{lone_comma})"


@dataclass(frozen=True, slots=True)
class Operation:
    """Arithmetic on one operand (`-`, `~`, `|`) or two, the interval `..`, or a script's function `@name`."""

    operator: str
    operands: tuple["Term", ...]

    @property
    def is_call(self) -> bool:
        return self.operator.startswith("@")

    def __str__(self) -> str:
        if self.is_call:
            return f"{self.operator}({_listed(self.operands)})"
        if len(self.operands) == 2:
            return f"({self.operands[0]} {self.operator} {self.operands[1]})"
        return f"|{self.operands[0]}|" if self.operator == "|" else f"{self.operator}({self.operands[0]})"


Term = Variable | Constant | Function | Operation
ANYTHING = Variable("_")


@dataclass(frozen=True, slots=True)
class Atom:
    """Classical negation is part of the predicate's name, as in `-p`."""

    predicate: str
    arguments: tuple[Term, ...] = ()

    @property
    def signature(self) -> Signature:
        return self.predicate, len(self.arguments)

    def __str__(self) -> str:
        return f"{self.predicate}({_listed(self.arguments)})" if self.arguments else self.predicate


@dataclass(frozen=True, slots=True)
class Literal:
    atom: Atom
    negations: int = 0

    def __str__(self) -> str:
        return "not " * self.negations + str(self.atom)


@dataclass(frozen=True, slots=True)
class Comparison:
    """A chain such as `A < B <= C`, which has one term more than operators."""

    terms: tuple[Term, ...]
    operators: tuple[str, ...]
    negations: int = 0

    def __str__(self) -> str:
        rest = "".join(f" {op} {term}" for op, term in zip(self.operators, self.terms[1:], strict=True))
        return f"{'not ' * self.negations}{self.terms[0]}{rest}"


@dataclass(frozen=True, slots=True)
class OneOf:
    """The variable is one of these ground terms. Only planning makes these."""

    variable: Variable
    values: tuple[str, ...]

    def __str__(self) -> str:
        return f"{self.variable} = ({';'.join(self.values)})"


Condition = Literal | Comparison
FALSE = Comparison((Constant("0"), Constant("1")), ("=",))


@dataclass(frozen=True, slots=True)
class Element:
    """`terms : literal : condition` in an aggregate or choice; which parts it has depends on where it is."""

    terms: tuple[Term, ...] | None
    literal: Condition | None
    condition: tuple[Condition, ...]

    def __str__(self) -> str:
        parts = [] if self.terms is None else [_listed(self.terms)]
        if self.literal is not None:
            parts.append(str(self.literal))
        if self.condition or parts == [""]:
            parts.append(_listed(self.condition))
        return " : ".join(parts)


@dataclass(frozen=True, slots=True)
class Guard:
    """Read with the aggregate on the left."""

    operator: str
    term: Term


@dataclass(frozen=True, slots=True)
class Aggregate:
    """In a body or a head. An empty `function` is the plain `{ ... }`."""

    function: str
    elements: tuple[Element, ...]
    guards: tuple[Guard, ...] = ()
    negations: int = 0

    def __str__(self) -> str:
        elements = list(map(str, self.elements))
        gap = "\n        " if sum(map(len, elements)) > 72 else " "
        text = f"{self.function}{{{gap}{f';{gap}'.join(elements)} }}"
        if self.guards:
            text = f"{self.guards[0].term} {MIRRORED[self.guards[0].operator]} {text}"
        return "not " * self.negations + text + "".join(f" {g.operator} {g.term}" for g in self.guards[1:])


@dataclass(frozen=True, slots=True)
class ForAll:
    """The conditional literal `literal : condition` in a body."""

    literal: Condition
    condition: tuple[Condition, ...]

    def __str__(self) -> str:
        return f"{self.literal} : {_listed(self.condition)}"


@dataclass(frozen=True, slots=True)
class Disjunction:
    elements: tuple[Element, ...]

    def __str__(self) -> str:
        return "; ".join(map(str, self.elements))


@dataclass(frozen=True, slots=True)
class Directive:
    """The head of `#minimize` (weight, priority, terms), `#external`, `#heuristic`, `#edge` or `#project`.

    The one term of a `#script` is its code.
    """

    keyword: str
    terms: tuple[Term, ...] = ()
    atom: Atom | None = None


BodyLiteral = Literal | Comparison | OneOf | Aggregate | ForAll
Head = Atom | Aggregate | Disjunction | Directive | None


class Origin(NamedTuple):
    source: str
    line: int
    column: int = 1
    built_in: bool = False
    comment: str = ""
    """What its author wrote right above it."""

    def __str__(self) -> str:
        return f"{self.source}, line {self.line}, column {self.column}"


@dataclass(frozen=True, slots=True)
class Rule:
    head: Head
    body: tuple[BodyLiteral, ...]
    origin: Origin = field(default=Origin("rules", 1), compare=False)

    def __str__(self) -> str:
        # After a conditional literal a comma would continue its condition.
        parts = [f"{part}{';' if isinstance(part, ForAll) else ','}" for part in self.body]
        is_long = sum(map(len, parts)) > 72
        body = ("\n    " if is_long else " ").join(parts)[:-1]
        if isinstance(self.head, Directive):
            return _directive_text(self.head, body)
        if self.head is None:
            return f":- {body}."
        gap = "\n    " if is_long else " "
        return f"{self.head} :-{gap}{body}." if body else f"{self.head}."


def on_one_line(rule: Rule) -> str:
    return " ".join(line.strip() for line in str(rule).split("\n"))


def _directive_text(head: Directive, body: str) -> str:
    terms, condition = head.terms, f" : {body}" if body else ""
    if head.keyword == "#minimize":
        return f":~ {body}. [{_listed([f'{terms[0]}@{terms[1]}', *terms[2:]])}]"
    if head.keyword == SCRIPT_DIRECTIVE:
        return f"#script (python){terms[0]}\n#end."
    if head.keyword == "#edge":
        return f"#edge ({_listed(terms)}){condition}."
    if head.keyword == "#heuristic":
        return f"#heuristic {head.atom}{condition}. [{terms[0]}@{terms[1]}, {terms[2]}]"
    return f"{head.keyword} {head.atom}{condition}." + (f" [{terms[0]}]" if terms else "")


def _listed(parts: Iterable[object]) -> str:
    return ", ".join(map(str, parts))


@cache
def _fields(kind: Any) -> tuple[str, ...]:
    return tuple(name for name in getattr(kind, "__match_args__", ()) if name != "origin")


def _parts(node: Any) -> Iterable[Any]:
    return node if type(node) is tuple else [getattr(node, name) for name in _fields(node.__class__)]


def walk(node: object) -> Iterator[object]:
    """A node, or a tuple of nodes, and all inside it."""
    waiting = [node]
    while waiting:
        current = waiting.pop()
        yield current
        if not isinstance(current, (Variable, Constant, str, int)):
            waiting.extend(reversed(tuple(_parts(current))))


def transform(node: _Node, replacement: Callable[[Any], Any]) -> _Node:
    """Rebuild a node from the top down. Where `replacement` gives something, that stands for the part."""
    if node is None or isinstance(node, (str, int, Origin)):
        return node
    replaced: _Node | None = replacement(node)
    if replaced is not None:
        return replaced
    if isinstance(node, (Variable, Constant)):
        return node
    rebuilt: Any = [transform(part, replacement) for part in _parts(node)]
    if isinstance(node, Rule):
        rebuilt.append(node.origin)
    build: Any = type(node)
    return cast(_Node, build(rebuilt) if build is tuple else build(*rebuilt))


def substitute(node: _Node, values: Mapping[str, Term]) -> _Node:
    return transform(node, lambda part: values.get(part.name) if isinstance(part, Variable) else None)


def variables(node: object) -> set[str]:
    """The named variables in a node."""
    found, waiting = set(), [node]
    while waiting:
        current = waiting.pop()
        if isinstance(current, Variable):
            found.add(current.name)
        elif isinstance(current, Literal):
            waiting += current.atom.arguments
        elif isinstance(current, OneOf):
            found.add(current.variable.name)
        elif not isinstance(current, (Constant, str)):
            waiting += _parts(current)
    return found - {"_"}


def global_variables(rule: Rule) -> set[str]:
    """The variables that are not local to an element or a conditional literal."""
    outer: list[object] = [
        part.guards if isinstance(part, Aggregate) else part for part in (rule.head, *rule.body)
    ]
    return variables(tuple(part for part in outer if not isinstance(part, (ForAll, Disjunction)))) | (
        variables(tuple(element for element in rule.head.elements if not element.condition))
        if isinstance(rule.head, Disjunction)
        else set()
    )


def is_ground(term: Term) -> bool:
    """Whether `str(term)` is the term's value."""
    return isinstance(term, Constant) or (isinstance(term, Function) and all(map(is_ground, term.arguments)))


def head_atoms(rule: Rule) -> list[Atom]:
    """The atoms that a rule can make true."""
    head = rule.head
    if isinstance(head, (Aggregate, Disjunction)):
        literals = (element.literal for element in head.elements)
        return [part.atom for part in literals if isinstance(part, Literal) and not part.negations]
    if isinstance(head, Directive):
        return [head.atom] if head.atom and head.keyword == "#external" else []
    return [] if head is None else [head]


def has_directive(rules: Iterable[Rule], keyword: str) -> bool:
    return any(isinstance(rule.head, Directive) and rule.head.keyword == keyword for rule in rules)


def by_head(rules: Iterable[Rule]) -> dict[Signature, list[Rule]]:
    found: dict[Signature, list[Rule]] = {}
    for rule in rules:
        for signature in dict.fromkeys(atom.signature for atom in head_atoms(rule)):
            found.setdefault(signature, []).append(rule)
    return found


def atoms(node: object) -> list[Atom]:
    if isinstance(node, Literal):
        return [node.atom]
    return [part for part in walk(node) if isinstance(part, Atom)]


def fresh_variables(node: object) -> Callable[[str], Variable]:
    """A maker of variables, named after a stem, that occur nowhere in `node`."""
    taken = variables(node)

    def fresh(stem: str) -> Variable:
        name = next(name for n in count(1) if (name := f"{stem}{n if n > 1 else ''}") not in taken)
        taken.add(name)
        return Variable(name)

    return fresh


def compare(left: Term, operator: str, right: Term) -> Comparison:
    return Comparison((left, right), (operator,))


def negated(condition: Condition) -> Condition:
    if isinstance(condition, Literal):
        return Literal(condition.atom, 2 if condition.negations == 1 else 1)
    return Comparison(condition.terms, condition.operators, 1 - condition.negations % 2)


def ground_term(text: str) -> Term:
    """The term that `efrbr.kb.terms` spells as `text`."""
    name, arguments = split(text)
    return Function(name, tuple(map(ground_term, arguments))) if arguments else Constant(text)


def general_atom(signature: Signature) -> Atom:
    """The atom that every atom of a predicate matches."""
    return Atom(signature[0], tuple(Variable(f"X{n}") for n in range(signature[1])))


def pattern_of(atom: Atom) -> Atom:
    """The atom with its ground arguments, and a variable of its own for each other one."""
    arguments = (a if is_ground(a) else Variable(f"X{n}") for n, a in enumerate(atom.arguments))
    return Atom(atom.predicate, tuple(arguments))


def with_argument(atom: Atom, position: int, argument: Term) -> Atom:
    return Atom(atom.predicate, (*atom.arguments[:position], argument, *atom.arguments[position + 1 :]))
