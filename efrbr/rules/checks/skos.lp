% The integrity conditions of the SKOS Reference, by their numbers there.

% A fact under a property of SKOS, under one below it, or under an ontology's inverse of it.
%! keyed _skos/3 by 2
_skos(Subject, Link, Value) :- _skos_link(Link), _at_or_below(Lower, Link), _fact(Subject, Lower, Value).
_skos(Subject, Link, Value) :-
    _skos_link(Link), _inverse(Inverse, Link), _at_or_below(Lower, Inverse), _fact(Value, Lower, Subject).
_skos_link(broader; semantic_link; related_concept; broad_match; related_match).
_skos_link(in_scheme; top_concept_of; in_concept_collection).

% --- Classes -----------------------------------------------------------------------------------------------

% Unlike the schema's domains and ranges, those of SKOS imply classes.
_skos_scheme(Scheme) :- _at_or_below(Class, concept_scheme), _fact(Scheme, class, Class).
_skos_scheme(Scheme) :- _skos(_, in_scheme, Scheme).

_skos_collection(Collection) :- _at_or_below(Class, concept_collection), _fact(Collection, class, Class).
_skos_collection(Collection) :- _skos(_, in_concept_collection, Collection).
% A list that cannot be read is kept under the IRI of its property.
_skos_collection(Collection) :- _fact(Collection, "http://www.w3.org/2004/02/skos/core#memberList", _).

_skos_concept(Concept) :- _at_or_below(Class, concept), _fact(Concept, class, Class).
_skos_concept(Concept) :- _skos(Concept, top_concept_of, _).
_skos_concept(Concept) :- _skos(Concept, broader, _).
_skos_concept(Concept) :- _skos(_, broader, Concept).
_skos_concept(Concept) :- _skos(Concept, semantic_link, _).
_skos_concept(Concept) :- _skos(_, semantic_link, Concept).

check_severity(skos_s9, error).
check_summary(skos_s9, "A concept scheme that is also a concept").
check_message(scheme_and_concept, "{0} is both a scheme and a concept, by its classes or its links").
check_field(scheme_and_concept, class).

violation(skos_s9, Thing, scheme_and_concept) :- _skos_scheme(Thing), _skos_concept(Thing).

check_severity(skos_s37, error).
check_summary(skos_s37, "A collection that is also a concept or a scheme").
check_message(group_and_concept, "{0} is both a collection and a concept, by its classes or its links").
check_message(group_and_scheme, "{0} is both a collection and a scheme, by its classes or its links").
check_field(group_and_concept, class).
check_field(group_and_scheme, class).

violation(skos_s37, Thing, group_and_concept) :- _skos_collection(Thing), _skos_concept(Thing).
violation(skos_s37, Thing, group_and_scheme) :- _skos_collection(Thing), _skos_scheme(Thing).

% The checks of the model leave these things alone.
_skos_clash(Thing) :- _skos_scheme(Thing), _skos_concept(Thing).
_skos_clash(Thing) :- _skos_collection(Thing), _skos_concept(Thing).
_skos_clash(Thing) :- _skos_collection(Thing), _skos_scheme(Thing).

% --- Labels ------------------------------------------------------------------------------------------------

% Each statement of a label with its whole language tag. One text may have several, and none besides.
%! keyed _tagged/5 by 2
_tagged(Thing, Property, Text, Group, Tag) :- _qualifier(Thing, Property, Text, Group, language_tag, Tag).
_tagged(Thing, Property, Text, Group, Language) :-
    _qualifier(Thing, Property, Text, Group, language, Language),
    not _qualifier(Thing, Property, Text, Group, language_tag, _).
_tagged(Thing, Property, Text, Group, no_language) :-
    _qualifier(Thing, Property, Text, Group, language_fault, "missing").

% The loader takes the space off a label, but to SKOS "a " and "a" differ.
%! keyed _label/5 by 2
_label(Thing, Kind, Text, Tag, Padding) :-
    _label_kind(Kind), _at_or_below(Lower, Kind), _fact(Thing, Lower, Text),
    _tagged(Thing, Lower, Text, Group, Tag), _qualifier(Thing, Lower, Text, Group, padding, Padding).
_label(Thing, Kind, Text, Tag, none) :-
    _label_kind(Kind), _at_or_below(Lower, Kind), _fact(Thing, Lower, Text),
    _tagged(Thing, Lower, Text, Group, Tag), not _qualifier(Thing, Lower, Text, Group, padding, _).
_label(Thing, Kind, Text, no_language, none) :-
    _label_kind(Kind), _at_or_below(Lower, Kind), _fact(Thing, Lower, Text),
    not _tagged(Thing, Lower, Text, _, _).
_label_kind(preferred_name; alternative_name; hidden_name).

check_severity(skos_s13, error).
check_summary(skos_s13, "One label as two of preferred, alternative and hidden").
check_message(label_twice, "{0} has {2} ({4}) both as its {1} and as its {3}").

violation(skos_s13, Thing, label_twice(alternative_name, Text, preferred_name, Tag)) :-
    _label(Thing, alternative_name, Text, Tag, Padding), _label(Thing, preferred_name, Text, Tag, Padding).
violation(skos_s13, Thing, label_twice(hidden_name, Text, preferred_name, Tag)) :-
    _label(Thing, hidden_name, Text, Tag, Padding), _label(Thing, preferred_name, Text, Tag, Padding).
violation(skos_s13, Thing, label_twice(hidden_name, Text, alternative_name, Tag)) :-
    _label(Thing, hidden_name, Text, Tag, Padding), _label(Thing, alternative_name, Text, Tag, Padding).

check_severity(skos_s14, error).
check_summary(skos_s14, "Several preferred labels in one language").
check_message(second_preferred, "{0} has {2} as a further {1} in {3}, and can have only one").

violation(skos_s14, Thing, second_preferred(preferred_name, Text, Tag)) :-
    _label(Thing, preferred_name, First, Tag, _), _label(Thing, preferred_name, Text, Tag, _), First < Text.

% --- Links -------------------------------------------------------------------------------------------------

check_severity(skos_s27, error).
check_summary(skos_s27, "Related concepts of which one is broader than the other").
check_message(related_and_broader, "{0} has {2} as its {1}, but that is also above it in the hierarchy").

_skos_above(Lower, Upper) :- _skos(Lower, broader, Upper).
_skos_above(Lower, Upper) :- _skos_above(Lower, Middle), _skos(Middle, broader, Upper).

_associated(One, Other) :- _skos(One, related_concept, Other).
_associated(One, Other) :- _skos(Other, related_concept, One).

violation(skos_s27, Lower, related_and_broader(related_concept, Upper)) :-
    _associated(Lower, Upper), _skos_above(Lower, Upper).

check_severity(skos_s46, error).
check_summary(skos_s46, "An exact match that is also a broad, narrow or related match").
check_message(exact_and_other, "{0} has {2} as its {1}, but the two are also an exact match").

violation(skos_s46, One, exact_and_other(broad_match, Other)) :-
    _skos(One, broad_match, Other), holds(One, exact_match, Other).

% A link that is stated from both ends is one finding.
_related_match(One, Other) :- _skos(One, related_match, Other), One <= Other.
_related_match(One, Other) :- _skos(Other, related_match, One), One <= Other.
violation(skos_s46, One, exact_and_other(related_match, Other)) :-
    _related_match(One, Other), holds(One, exact_match, Other).
