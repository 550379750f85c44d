"""What the words of the stored facts mean, worked out from all of them so that order does not matter."""

import json
from collections import defaultdict
from dataclasses import dataclass

from efrbr.kb import terms
from efrbr.kb.sql import Database, one_of, registered, text_table
from efrbr.kb.terminology import DECLARING, SOURCE_TRIPLE, Kind, Terminology, Triple, built_in, spelling
from efrbr.kb.values import concept_referred_to, read_value


@dataclass
class Vocabulary:
    declared: Terminology
    terminology: Terminology
    """The same with the properties, classes and qualifiers that are used without being declared."""
    properties: dict[str, str]
    """The property for each spelling in the facts."""
    concept_ids: dict[str, str]
    """The ids that stand for a concept's constant. Every other id is a string."""
    undeclared_properties: list[str]
    undeclared_classes: list[str]
    """Spellings that the terminology does not know."""

    def property_term(self, name: str) -> str:
        return self.properties.get(name) or self.terminology.property_named(name) or terms.concept(name)

    def id_term(self, identifier: str) -> str:
        return self.concept_ids.get(identifier) or terms.string(identifier)

    def value_term(self, text: str, property_: str) -> str:
        kind = self.terminology.kind(property_)
        if (term := read_value(text, property_, kind, self.terminology)) is not None:
            return term
        return self.id_term(text) if kind in (Kind.THING, Kind.UNDECLARED) else terms.string(text)

    def typed(self, subject: str, name: str, value: str) -> Triple:
        property_ = self.property_term(name)
        return self.id_term(subject), property_, self.value_term(value, property_)

    def as_json(self) -> str:
        in_use = self.terminology.concepts - self.declared.concepts, self.terminology.used_properties
        spelt = [dict(sorted(each.items())) for each in (self.properties, self.concept_ids)]
        undeclared = self.undeclared_properties, self.undeclared_classes
        return json.dumps([self.declared.as_data(), *map(sorted, in_use), *spelt, *undeclared])

    @staticmethod
    def from_json(text: str) -> "Vocabulary":
        data, concepts, properties, *rest = json.loads(text)
        declared = Terminology.from_data(data)
        return Vocabulary(declared, declared.extended((), concepts, properties), *rest)


def types_alike(connection: Database, old: Vocabulary, new: Vocabulary) -> bool:
    """Whether the facts that both know have the same terms in both."""
    shared = {name: term for name, term in new.properties.items() if name in old.properties}
    kinds = {name: new.terminology.kind(term) for name, term in shared.items()}
    if old.concept_ids != new.concept_ids or any(
        (old.properties[name], old.terminology.kind(term)) != (term, kinds[name])
        for name, term in shared.items()
    ):
        return False
    with_concepts = one_of("property", (name for name, kind in kinds.items() if kind is Kind.CONCEPT))
    values = connection.execute(
        f"SELECT DISTINCT property, value FROM facts WHERE {with_concepts}"
    ).fetchall()
    values += {pair for text in distinct_qualifiers(connection) for pair in json.loads(text).items()}
    return all(old.typed("", *pair) == new.typed("", *pair) for pair in values)


def read_vocabulary(connection: Database, with_headings: bool = False) -> Vocabulary:
    """The headings (`headings.py`) are left out unless they are asked for, or a class may be one."""
    spellings = [row[0] for row in connection.execute("SELECT DISTINCT property FROM facts").fetchall()]
    of_models = {name: terms.string(name) for name in spellings if name.startswith(SOURCE_TRIPLE)}
    spellings = [name for name in spellings if name not in of_models]
    by_built_in = defaultdict(list)
    for name in spellings:
        by_built_in[built_in().property_named(name)].append(name)

    def statements(property_: str, subject: str = "subject") -> list[tuple[str, str]]:
        if not by_built_in[property_]:
            return []
        where = one_of("property", by_built_in[property_])
        if property_ == "broader" and not with_headings:
            where += " AND NOT (contains(subject, ':') AND contains(value, ':'))"
        return connection.execute(f"SELECT DISTINCT {subject}, value FROM facts WHERE {where}").fetchall()

    declarations = [(s, p, v) for p in (*DECLARING, "characteristic") for s, v in statements(p)]
    terminology, declared_ids = _with_declarations(declarations)
    names = sorted(_about(connection, declared_ids, by_built_in["name"]) + statements("term"))
    terminology = terminology.extended((terms.concept(s), "term", terms.string(v)) for s, v in names)

    undeclared_properties = sorted(name for name in spellings if not terminology.property_named(name))
    properties = {name: terminology.property_named(name) or terms.concept(name) for name in spellings}
    classes = {name: terminology.class_named(name) for _, name in statements("class", subject="''")}
    undeclared_classes = sorted(name for name, concept in classes.items() if concept is None)
    if undeclared_classes and by_built_in["broader"] and not with_headings:
        return read_vocabulary(connection, with_headings=True)
    concept_classes = [name for name, c in classes.items() if c and "concept" in terminology.above(c)]
    declared_ids |= _subjects(connection, by_built_in["class"], concept_classes)
    qualifiers = [name for name in qualifier_names(connection) if not terminology.property_named(name)]
    declared, terminology = (
        terminology,
        terminology.extended(
            concepts=map(terms.concept, [*undeclared_classes, *declared_ids]),
            properties=map(terms.concept, [*undeclared_properties, *qualifiers]),
        ),
    )

    entity_classes = [name for name in classes if name not in concept_classes]
    entity_relations = [
        name
        for name, property_ in properties.items()
        if any("entity" in terminology.above(range_) for range_ in terminology.range(property_))
    ]
    constants = declared.concepts | set(map(terms.concept, undeclared_classes))
    ids = {name: c for c in constants if not terms.is_string(c) for name in (c, spelling(c))}
    for entity in _used_as_entities(
        connection, set(ids), by_built_in["class"], entity_classes, entity_relations
    ):
        del ids[entity]
    for node in _about(connection, set(ids), list(of_models)) if of_models else ():
        ids.pop(node[0], None)
    ids |= {name: c for name in declared_ids if not terms.is_string(c := terms.concept(name))}
    properties |= of_models
    return Vocabulary(declared, terminology, properties, ids, undeclared_properties, undeclared_classes)


def qualifier_names(connection: Database) -> list[str]:
    groups = "(SELECT DISTINCT qualifiers FROM facts WHERE qualifiers IS NOT NULL)"
    names = connection.execute(f"SELECT DISTINCT unnest(json_keys(qualifiers)) FROM {groups}")
    return sorted(name for (name,) in names.fetchall())


def distinct_qualifiers(connection: Database, facts: str = "facts") -> list[str]:
    found = connection.execute(f"SELECT DISTINCT qualifiers FROM {facts} WHERE qualifiers IS NOT NULL")
    return [qualifiers for (qualifiers,) in found.fetchall()]


def _with_declarations(declarations: list[Triple]) -> tuple[Terminology, set[str]]:
    declared_ids = {subject for subject, _, _ in declarations}
    # The subjects come first, so that a user's own id beats a built-in synonym.
    known = built_in().extended(concepts=map(terms.concept, declared_ids))
    facts = [(terms.concept(s), p, concept_referred_to(v, p, known)) for s, p, v in declarations]
    declared_ids |= {v for _, p, v in declarations if p == "broader"}
    return built_in().extended(facts), declared_ids


def _about(connection: Database, subjects: set[str], properties: list[str]) -> list[tuple[str, str]]:
    if not subjects:
        return []
    with registered(connection, wanted=text_table(["id"], zip(subjects))):
        return connection.execute(
            f"""SELECT DISTINCT subject, value FROM facts
                WHERE {one_of("property", properties)} AND subject IN (SELECT id FROM wanted)"""
        ).fetchall()


def _subjects(connection: Database, properties: list[str], values: list[str]) -> set[str]:
    """Only ids that could be constants: a catalogue may have millions of other concepts."""
    rows = connection.execute(
        f"""SELECT DISTINCT subject FROM facts
            WHERE {one_of("property", properties)} AND {one_of("value", values)}
                AND NOT contains(subject, ':')"""
    ).fetchall()
    return {subject for (subject,) in rows}


def _used_as_entities(
    connection: Database,
    ids: set[str],
    class_properties: list[str],
    classes: list[str],
    relations: list[str],
) -> set[str]:
    """Ids such as `delaware`, which name a language in the terminology but a river in these facts."""
    with registered(connection, wanted=text_table(["id"], zip(ids))):
        rows = connection.execute(
            f"""SELECT subject FROM facts WHERE {one_of("property", class_properties)}
                    AND {one_of("value", classes)} AND subject IN (SELECT id FROM wanted)
                UNION SELECT value FROM facts
                    WHERE {one_of("property", relations)} AND value IN (SELECT id FROM wanted)"""
        ).fetchall()
    return {identifier for (identifier,) in rows}
