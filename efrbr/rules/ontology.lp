% The axioms of an imported RDFS or OWL ontology, or of a fact table that uses the same properties.
% Subclasses, sub-properties, transitivity and symmetry need nothing here: they are eFRBR's own.

%! terminology _inverse/2
_inverse(One, Other) :- stated(One, inverse_of, Other).
_inverse(One, Other) :- _derived(One, inverse_of, Other).
_inverse(One, Other) :- _inverse(Other, One).

%! terminology _class_of_subject/2
_class_of_subject(Property, Class) :- stated(Property, rdfs_domain, Class).
_class_of_subject(Property, Class) :- _derived(Property, rdfs_domain, Class).

%! terminology _class_of_value/2
_class_of_value(Property, Class) :- stated(Property, rdfs_range, Class).
_class_of_value(Property, Class) :- _derived(Property, rdfs_range, Class).

%! terminology _composed/3
_composed(Chain, First, Second) :- stated(Chain, first_step, First), stated(Chain, second_step, Second).

%! terminology _in_chain/1
_in_chain(Property) :- _composed(_, Property, _).
_in_chain(Property) :- _composed(_, _, Property).

_in_axiom(Property) :- _inverse(Property, _).
_in_axiom(Property) :- _class_of_subject(Property, _).
_in_axiom(Property) :- _class_of_value(Property, _).
_in_axiom(Property) :- _in_chain(Property).

% An axiom on a property reads the facts of all the properties below it.
%! terminology _feeds/2
_feeds(Lower, Property) :- _in_axiom(Property), _at_or_below(Lower, Property).

%! keyed _premise/3 by 2
_premise(Subject, Property, Value) :- _feeds(Lower, Property), _given(Subject, Lower, Value).
_premise(Value, Property, Subject) :-
    _feeds(Symmetric, Property), _symmetric(Lower, Symmetric), _given(Subject, Lower, Value).
_premise(From, Property, To) :-
    _in_chain(Property), _transitive(Property),
    _premise(From, Property, Middle), _premise(Middle, Property, To).

% Unlike the schema's domains and ranges, those of an ontology infer classes.
_given(Subject, class, Class) :- _class_of_subject(Property, Class), _premise(Subject, Property, _).
_given(Value, class, Class) :- _class_of_value(Property, Class), _premise(_, Property, Value).

_given(Value, Inverse, Subject) :- _inverse(Property, Inverse), _premise(Subject, Property, Value).

% A property chain is a property of its own, which lies below the one that it implies.
_given(From, Chain, To) :-
    _composed(Chain, First, Second),
    _premise(From, First, Middle), _premise(Middle, Second, To).

% What is said of a thing is said of whatever is the same. Both ids remain.
_same(One, Other) :- _given(One, same_as, Other).
_same(One, Other) :- _given(Other, same_as, One).
_given(Other, Property, Value) :- _same(One, Other), _given(One, Property, Value).
_given(Subject, Property, Other) :- _same(One, Other), _given(Subject, Property, One).
