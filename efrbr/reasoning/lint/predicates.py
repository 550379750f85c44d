"""Predicates that nothing defines, or that have another arity elsewhere."""

import ast
from collections.abc import Collection, Iterator

from efrbr.kb.errors import did_you_mean, nearest
from efrbr.kb.terminology import Terminology
from efrbr.reasoning.given import signatures_of
from efrbr.reasoning.language.diagnostics import Diagnostic
from efrbr.reasoning.language.syntax import (
    SCRIPT_DIRECTIVE,
    Atom,
    Directive,
    Operation,
    Signature,
    atoms,
    head_atoms,
    walk,
)
from efrbr.reasoning.lint.context import Context
from efrbr.reasoning.packs import built_in_packs, check_rules
from efrbr.reasoning.program import PUBLIC_PREDICATES


def unknown_predicates(context: Context) -> Iterator[Diagnostic]:
    known = {*PUBLIC_PREDICATES, *signatures_of(context.rulebook.frames)}
    known.update(atom.signature for rule in context.program.written for atom in head_atoms(rule))
    known.update(*(part.defined for part in context.rulebook.parts.values()))
    for rule, atom, is_head in context.atoms():
        name, arity = atom.signature
        meant = [s for s in (PUBLIC_PREDICATES if is_head else known) if s[0] == name]
        if meant and atom.signature not in meant:
            arities = " or ".join(str(n) for _, n in sorted(meant))
            message = f"{name} takes {arities} argument{'s' * (arities != '1')}, and has {arity} here"
            form = PUBLIC_PREDICATES.get(meant[0])
            hint = (
                f"write {name}({', '.join(form)})"
                if form
                else f"to clingo, {name}/{arity} is another predicate"
            )
            yield context.warning(rule, atom, "arity", message, hint)
        elif atom.signature not in known and not _is_private(atom.signature):
            message = f"unknown predicate {name}/{arity}: nothing derives it, so it is always false"
            yield context.warning(
                rule, atom, "unknown-predicate", message, _hint(atom, known, context.terminology)
            )


def unknown_functions(context: Context) -> Iterator[Diagnostic]:
    heads = (rule.head for rule in context.program.written)
    scripts = [h.terms[0] for h in heads if isinstance(h, Directive) and h.keyword == SCRIPT_DIRECTIVE]
    known = {name for script in scripts for name in _names_bound_in(str(script))}
    for rule in context.reviewed.rules:
        for part in walk(rule):
            if (
                isinstance(part, Operation)
                and part.is_call
                and "*" not in known
                and part.operator[1:] not in known
            ):
                hint = (
                    did_you_mean(nearest(part.operator[1:], known)) or "define it in #script (python) … #end."
                )
                yield context.warning(
                    rule, part, "unknown-function", f"no script defines {part.operator}", hint
                )


def _names_bound_in(code: str) -> Iterator[str]:
    for node in ast.walk(ast.parse(code)):
        if isinstance(node, (ast.FunctionDef, ast.ClassDef)):
            yield node.name
        elif isinstance(node, ast.alias):
            yield node.asname or node.name
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            yield node.id


def _is_private(signature: Signature) -> bool:
    if not signature[0].startswith("_"):
        return False
    packs = built_in_packs()
    is_of_packs = signature in packs.read or signature in packs.rules_by_head
    return is_of_packs or any(atom.signature == signature for atom in atoms(check_rules()))


def _hint(atom: Atom, known: Collection[Signature], terminology: Terminology) -> str:
    name, arguments = atom.predicate, atom.arguments
    if len(arguments) == 2 and (property_ := terminology.property_named(name)):
        return f"for the property, write holds({arguments[0]}, {property_}, {arguments[1]})"
    if len(arguments) == 1 and (class_ := terminology.class_named(name)):
        return f"for the class, write instance({arguments[0]}, {class_})"
    similar = did_you_mean(nearest(name, (other for other, _ in known)))
    return similar or f"if rules that are added later derive it, write #defined {name}/{len(arguments)}."
