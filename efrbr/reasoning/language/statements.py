"""From clingo's syntax tree to our own."""

from collections.abc import Collection
from dataclasses import dataclass, field
from itertools import takewhile
from typing import Any, TypeVar

import clingo
from clingo import ast
from clingo.ast import ASTType

from efrbr.kb import terms
from efrbr.reasoning.language.diagnostics import ERROR, Diagnostic, RefusedRulesError
from efrbr.reasoning.language.signals import signals_deferred
from efrbr.reasoning.language.source_text import SCRIPT, SourceText, column_of
from efrbr.reasoning.language.syntax import (
    FALSE,
    MIRRORED,
    Aggregate,
    Atom,
    BodyLiteral,
    Comparison,
    Condition,
    Constant,
    Directive,
    Disjunction,
    Element,
    ForAll,
    Function,
    Guard,
    Head,
    Literal,
    Operation,
    Origin,
    Rule,
    Signature,
    Term,
    Variable,
    general_atom,
    negated,
)

SHOWN_TERM = ("_shown", 1)
"""`#show term : body.` is read as a rule for this predicate."""

# By the values of clingo's enumerations.
_COMPARISONS = [">", "<", "<=", ">=", "!=", "="]
_UNARY = ["-", "~", "|"]
_BINARY = ["^", "?", "&", "+", "-", "*", "/", "\\", "**"]
_AGGREGATES = ["#count", "#sum", "#sum+", "#min", "#max"]
_Part = TypeVar("_Part")


@dataclass
class Parsed:
    rules: list[Rule] = field(default_factory=list)
    shown: list[Signature] | None = None
    """None if no `#show` hides the other predicates."""
    constants: dict[str, Term] = field(default_factory=dict)
    defined: set[Signature] = field(default_factory=set)
    """By `#defined`: they are meant to be read though no rule may derive them."""
    sources: dict[str, SourceText] = field(default_factory=dict)
    """The text itself, then the files that it includes."""
    errors: list[Diagnostic] = field(default_factory=list)
    places: dict[int, tuple[object, Origin]] = field(default_factory=dict)
    """Where each term, atom and comparison stands, by its `id`. Equal ones stand in different places."""


class StatementReader:
    def __init__(
        self, parsed: Parsed, source: SourceText, text: str, built_in: bool, allowed: Collection[str]
    ) -> None:
        self.parsed = parsed
        self._source = source
        self._lines = text.encode().split(b"\n")
        self._written = source.text.split("\n")
        self._built_in = built_in
        self._allowed = allowed

    def read(self, statement: ast.AST) -> bool:
        """False if it is refused."""
        try:
            self._read(statement)
        except RefusedRulesError as refused:
            self.parsed.errors += refused.diagnostics
            return False
        return True

    def _read(self, statement: ast.AST) -> None:
        kind = statement.ast_type
        if kind == ASTType.Program:
            if statement.name != "base" or statement.parameters:
                raise self._refusal(statement, "only the program part 'base' is run")
        elif kind == ASTType.Definition:
            self.parsed.constants[statement.name] = self._term(statement.value)
        elif kind == ASTType.ShowSignature:
            name = statement.name if statement.positive else f"-{statement.name}"
            self.parsed.shown = (self.parsed.shown or []) + (
                [(name, statement.arity)] if statement.name else []
            )
        elif kind == ASTType.Defined:
            self.parsed.defined.add(
                (statement.name if statement.positive else f"-{statement.name}", statement.arity)
            )
        elif kind != ASTType.Comment:
            line, column = self._position(statement)
            origin = Origin(self._source.name, line, column, self._built_in, self._comment_above(line))
            with signals_deferred():
                unpooled = statement.unpool()
            self.parsed.rules += [self._rule(plain, origin) for plain in unpooled]

    def _comment_above(self, line: int) -> str:
        above = (self._written[n].strip() for n in range(line - 2, -1, -1))
        comments = list(takewhile(lambda text: text.startswith("%"), above))
        return " ".join(text.strip("%* ") for text in reversed(comments) if not text.startswith("%!"))

    def _position(self, node: ast.AST) -> tuple[int, int]:
        _, line, byte_column = node.location.begin
        return line, column_of(self._lines[line - 1], byte_column)

    def _placed(self, part: _Part, node: ast.AST) -> _Part:
        if not self._built_in:
            self.parsed.places[id(part)] = part, Origin(self._source.name, *self._position(node))
        return part

    def _refusal(self, node: ast.AST, cause: str, hint: str = "") -> RefusedRulesError:
        return RefusedRulesError(
            [self._source.diagnostic(*self._position(node), ERROR, "refused", cause, hint)]
        )

    def _rule(self, node: ast.AST, origin: Origin) -> Rule:
        if node.ast_type == ASTType.ProjectSignature:
            atom = general_atom((node.name if node.positive else f"-{node.name}", node.arity))
            return Rule(Directive("#project", atom=atom), (), origin)
        if node.ast_type == ASTType.TheoryDefinition:
            raise self._refusal(node, "theories are not supported")
        body = tuple(map(self._body_literal, node.body))
        if node.ast_type != ASTType.Rule:
            return Rule(self._directive(node), body, origin)
        if node.head.ast_type != ASTType.Literal:
            return Rule(self._compound_head(node.head), body, origin)
        literal = self._condition(node.head)
        if isinstance(literal, Literal) and not literal.negations:
            return Rule(literal.atom, body, origin)
        return Rule(None, body if literal == FALSE else (*body, negated(literal)), origin)

    def _directive(self, node: ast.AST) -> Head:
        match node.ast_type:
            case ASTType.ShowTerm:
                return Atom(SHOWN_TERM[0], (self._term(node.term),))
            case ASTType.Minimize:
                return Directive("#minimize", self._terms([node.weight, node.priority, *node.terms]))
            case ASTType.Edge:
                return Directive("#edge", self._terms([node.node_u, node.node_v]))
            case ASTType.External:
                return Directive("#external", self._terms([node.external_type]), self._atom(node.atom.symbol))
            case ASTType.Heuristic:
                arguments = self._terms([node.bias, node.priority, node.modifier])
                return Directive("#heuristic", arguments, self._atom(node.atom.symbol))
        return Directive("#project", atom=self._atom(node.atom.symbol))

    def _compound_head(self, node: ast.AST) -> Head:
        if node.ast_type == ASTType.Disjunction:
            return Disjunction(tuple(map(self._element, node.elements)))
        return self._aggregate(node, 0)

    def _body_literal(self, node: ast.AST) -> BodyLiteral:
        if node.ast_type == ASTType.ConditionalLiteral:
            literal, condition = self._condition(node.literal), tuple(map(self._condition, node.condition))
            return ForAll(literal, condition or (negated(FALSE),))
        if node.atom.ast_type in (ASTType.Aggregate, ASTType.BodyAggregate, ASTType.TheoryAtom):
            return self._aggregate(node.atom, node.sign)
        return self._condition(node)

    def _aggregate(self, node: ast.AST, negations: int) -> Aggregate:
        if node.ast_type == ASTType.TheoryAtom:
            raise self._refusal(node, "theory atoms are not supported")
        guards = []
        if left := node.left_guard:
            guards.append(Guard(MIRRORED[_COMPARISONS[left.comparison]], self._term(left.term)))
        if right := node.right_guard:
            guards.append(Guard(_COMPARISONS[right.comparison], self._term(right.term)))
        function = "" if node.ast_type == ASTType.Aggregate else _AGGREGATES[node.function]
        return Aggregate(function, tuple(map(self._element, node.elements)), tuple(guards), negations)

    def _element(self, node: ast.AST) -> Element:
        if node.ast_type == ASTType.BodyAggregateElement:
            return Element(self._terms(node.terms), None, tuple(map(self._condition, node.condition)))
        has_terms = node.ast_type == ASTType.HeadAggregateElement
        conditional = node.condition if has_terms else node
        return Element(
            self._terms(node.terms) if has_terms else None,
            self._condition(conditional.literal),
            tuple(map(self._condition, conditional.condition)),
        )

    def _condition(self, node: ast.AST) -> Condition:
        atom, negations = node.atom, node.sign
        if atom.ast_type == ASTType.SymbolicAtom:
            return Literal(self._atom(atom.symbol), negations)
        if atom.ast_type == ASTType.BooleanConstant:
            return negated(FALSE) if bool(atom.value) != (negations == 1) else FALSE
        guards = list(atom.guards)
        compared = self._terms([atom.term, *(guard.term for guard in guards)])
        operators = tuple(_COMPARISONS[guard.comparison] for guard in guards)
        return self._placed(Comparison(compared, operators, negations % 2), atom.term)

    def _atom(self, node: ast.AST) -> Atom:
        if node.ast_type == ASTType.UnaryOperation:
            positive = self._atom(node.argument)
            return self._placed(Atom(f"-{positive.predicate}", positive.arguments), node)
        if node.ast_type == ASTType.SymbolicTerm:
            return self._placed(Atom(str(node.symbol)), node)
        return self._placed(Atom(node.name, self._terms(node.arguments)), node)

    def _terms(self, nodes: Any) -> tuple[Term, ...]:
        return tuple(map(self._term, nodes))

    def _term(self, node: ast.AST) -> Term:
        return self._placed(self._unplaced_term(node), node)

    def _unplaced_term(self, node: ast.AST) -> Term:
        match node.ast_type:
            case ASTType.Variable:
                return Variable(node.name)
            case ASTType.SymbolicTerm:
                return self._symbol(node)
            case ASTType.Function:
                return self._function(node)
            case ASTType.Interval:
                return Operation("..", self._terms([node.left, node.right]))
            case ASTType.BinaryOperation:
                return Operation(_BINARY[node.operator_type], self._terms([node.left, node.right]))
        operator, operand = _UNARY[node.operator_type], self._term(node.argument)
        if operator == "-" and (value := terms.number_of(str(operand))) is not None:
            return self._number(node, format(value.copy_negate(), "f"))
        return Operation(operator, (operand,))

    def _symbol(self, node: ast.AST) -> Term:
        symbol = node.symbol
        if symbol.type != clingo.SymbolType.Number:
            return Constant(str(symbol))
        # clingo has already wrapped a long integer round, so its digits are read from the text.
        begin, end = node.location
        digits = self._lines[begin.line - 1][begin.column - 1 : end.column - 1].decode(errors="ignore")
        if len(digits) <= 9:
            return Constant(str(symbol))
        return self._number(node, digits if digits.isdigit() else str(int(digits, 0)))

    def _function(self, node: ast.AST) -> Term:
        name, arguments = node.name, self._terms(node.arguments)
        if node.external and SCRIPT not in self._allowed:
            hint = f"if you trust these rules, give allow='{SCRIPT}' or --allow {SCRIPT}"
            raise self._refusal(node, f"@{name} calls a script, and rules cannot run code", hint)
        if node.external:
            return Operation(f"@{name}", arguments)
        if name == "decimal" and len(arguments) == 1 and isinstance(text := arguments[0], Constant):
            if terms.is_string(text.text):
                return self._number(node, terms.text_of(text.text))
            if terms.number_of(text.text) is not None:
                return text
        return Function(name, arguments) if arguments else Constant(name or "()")

    def _number(self, node: ast.AST, digits: str) -> Term:
        term = terms.number(digits)
        if term is None:
            raise self._refusal(node, f"'{digits}' is not a number")
        name, arguments = terms.split(term)
        return Function(name, (Constant(arguments[0]),)) if arguments else Constant(term)
