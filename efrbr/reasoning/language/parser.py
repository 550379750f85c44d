"""From the text of a program to rules, by way of clingo's own parser."""

from dataclasses import dataclass, field
from itertools import takewhile
from typing import Any

import clingo
from clingo import ast
from clingo.ast import ASTType

from efrbr.kb import terms
from efrbr.kb.errors import RuleError
from efrbr.reasoning.language.source_text import SourceText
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


@dataclass
class Parsed:
    rules: list[Rule] = field(default_factory=list)
    shown: list[Signature] | None = None
    """None if no `#show` hides the other predicates."""
    constants: dict[str, Term] = field(default_factory=dict)


def parse(source: SourceText, built_in: bool = False) -> Parsed:
    text = source.without_comments()
    statements: list[ast.AST] = []
    messages: list[str] = []
    try:
        ast.parse_string(text, statements.append, logger=lambda _, message: messages.append(message))
        reader = _Reader(source, text, built_in)
        for statement in statements:
            reader.read(statement)
        if not built_in:
            _check_safety(statements, messages)
    except RecursionError:
        raise RuleError(f"{source.name}: a term is nested too deeply") from None
    except RuntimeError:
        raise source.error_from_clingo(messages, text) from None
    return reader.parsed


def _check_safety(statements: list[ast.AST], messages: list[str]) -> None:
    control = clingo.Control(["--warn=none"], logger=lambda _, message: messages.append(message))
    with ast.ProgramBuilder(control) as builder:
        for statement in statements:
            builder.add(statement)
    # No part is named, so this checks the rules and grounds nothing.
    control.ground([])


class _Reader:
    def __init__(self, source: SourceText, text: str, built_in: bool) -> None:
        self.parsed = Parsed()
        self._source = source
        self._lines = text.encode().split(b"\n")
        self._written = source.text.split("\n")
        self._built_in = built_in

    def read(self, statement: ast.AST) -> None:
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
        elif kind not in (ASTType.Defined, ASTType.Comment):
            begin = statement.location.begin
            comment = self._comment_above(begin.line)
            origin = Origin(self._source.name, begin.line, begin.column, self._built_in, comment)
            self.parsed.rules += [self._rule(plain, origin) for plain in statement.unpool()]

    def _comment_above(self, line: int) -> str:
        above = (self._written[n].strip() for n in range(line - 2, -1, -1))
        comments = list(takewhile(lambda text: text.startswith("%"), above))
        return " ".join(text.strip("%* ") for text in reversed(comments) if not text.startswith("%!"))

    def _refusal(self, node: ast.AST, cause: str) -> RuleError:
        return self._source.error(node.location.begin.line, node.location.begin.column, cause)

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
        return Comparison(compared, tuple(_COMPARISONS[guard.comparison] for guard in guards), negations % 2)

    def _atom(self, node: ast.AST) -> Atom:
        if node.ast_type == ASTType.UnaryOperation:
            positive = self._atom(node.argument)
            return Atom(f"-{positive.predicate}", positive.arguments)
        if node.ast_type == ASTType.SymbolicTerm:
            return Atom(str(node.symbol))
        return Atom(node.name, self._terms(node.arguments))

    def _terms(self, nodes: Any) -> tuple[Term, ...]:
        return tuple(map(self._term, nodes))

    def _term(self, node: ast.AST) -> Term:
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
        return self._number(node, digits) if digits.isdigit() and len(digits) > 9 else Constant(str(symbol))

    def _function(self, node: ast.AST) -> Term:
        if node.external:
            raise self._refusal(node, f"@{node.name} calls a script, and rules cannot run code")
        name, arguments = node.name, self._terms(node.arguments)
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
