% What goes into SKOS: concepts, with their schemes and collections.

_exported(Concept) :- instance(Concept, concept), not _only_declared(Concept).
_exported(Scheme) :- instance(Scheme, concept_scheme).
_exported(Collection) :- instance(Collection, concept_collection).

% Properties, and classes with no place in a hierarchy, are there to describe the concepts.
_only_declared(Property) :- _at_or_below(Property, relation).
_only_declared(Property) :- _at_or_below(Property, attribute).
_only_declared(Class) :- stated(Class, is_a, thing), not holds(Class, class, _).
