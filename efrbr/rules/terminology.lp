% The terminology: what is a kind of what, and how each property behaves.
%
% Lines that start with "%!" are for the SQL engine, and change no answer. See docs/architecture.md.

#defined _derived/3.

_is_a(Lower, Upper) :- stated(Lower, is_a, Upper).
_is_a(Lower, Upper) :- _derived(Lower, is_a, Upper).

_value_of(Value, Attribute) :- stated(Value, value_of, Attribute).
_value_of(Value, Attribute) :- _derived(Value, value_of, Attribute).

_characteristic(Property, Trait) :- stated(Property, characteristic, Trait).
_characteristic(Property, Trait) :- _derived(Property, characteristic, Trait).

_class_fixes(Class, Property) :- stated(Class, fixes, Property).
_class_fixes(Class, Property) :- _derived(Class, fixes, Property).

% Whatever has a place in the terminology is a concept.
%! terminology _concept/1
_concept(Concept) :- _is_a(Concept, _).
_concept(Concept) :- _is_a(_, Concept).
_concept(Concept) :- _value_of(Concept, _).
_concept(Concept) :- _value_of(_, Concept).
_concept(Concept) :- _characteristic(Concept, _).
_concept(Concept) :- _class_fixes(Concept, _).
_concept(Concept) :- _class_fixes(_, Concept).
_concept(Concept) :- stated(Concept, domain, _).
_concept(Concept) :- stated(Concept, range, _).
_concept(Concept) :- _in_axiom(Concept).

% Subsumption: a concept lies at or below itself and all that it is a kind of.
%! terminology _at_or_below/2
_at_or_below(Concept, Concept) :- _concept(Concept).
_at_or_below(Lower, Upper) :- _at_or_below(Lower, Middle), _is_a(Middle, Upper).

% The roots `relation` and `attribute` sort properties, and are none themselves.
%! terminology _subproperty/2
_subproperty(Lower, Upper) :-
    _at_or_below(Lower, Upper),
    Lower != Upper, Upper != relation, Upper != attribute.

% These two describe a property alone: a translation of a translation is no translation.
%! terminology _transitive/1
_transitive(Property) :- _characteristic(Property, transitive).
_transitive(Property) :- _transitive(Other), _inverse(Other, Property).
%! terminology _symmetric/2
_symmetric(Lower, Property) :- _characteristic(Property, symmetric), _at_or_below(Lower, Property).

% These reach the properties below: `author` passes to the product because `creator` does.
%! terminology _passes_to_product/1
_passes_to_product(Lower) :- _characteristic(Property, passes_to_product), _at_or_below(Lower, Property).
%! terminology _default_for_product/2
_default_for_product(Lower, Property) :-
    _characteristic(Property, default_for_product), _at_or_below(Lower, Property).
%! terminology _stays_with_product/1
_stays_with_product(Lower) :- _characteristic(Property, stays_with_product), _at_or_below(Lower, Property).

% A class also fixes what the classes above it fix, each with values of its own.
%! terminology _fixes/2
_fixes(Kind, Lower) :-
    _class_fixes(Class, Property), _at_or_below(Kind, Class), _at_or_below(Lower, Property).

% The values of an attribute are those of it or of an attribute above it, and all below those.
holds(Value, value_of, Attribute) :-
    _value_of(UpperValue, UpperAttribute),
    _at_or_below(Value, UpperValue),
    _at_or_below(Attribute, UpperAttribute).
