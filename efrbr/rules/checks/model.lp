% Breaches of the model.

% Of the ids that are the same as each other, the least has the findings.
_alias(Thing) :- _same(Thing, Other), Other < Thing.

% --- Classes -----------------------------------------------------------------------------------------------

% The classes of an imported ontology are IRIs, which sort after all constants. A thing may have many.
%! whole _efrbr_class/1
_efrbr_class(Class) :- _at_or_below(Class, thing), Class < "".

%! whole _on_one_line/2
_on_one_line(One, Other) :- _at_or_below(One, Other), _efrbr_class(One).
_on_one_line(One, Other) :- _at_or_below(Other, One), _efrbr_class(Other).

check_severity(one_class, error).
check_summary(one_class, "Classes that are not on one is-a line").
check_message(two_classes, "{0} has the classes {1} and {2}, and neither is a kind of the other").
check_field(two_classes, class).

% A product that is fused with its work has that one's class too.
_stated_class(Thing, Class) :- _read(Thing, class, Class), not _fused(Thing, class, Class).
%! whole _two_classes/3
_two_classes(Thing, One, Other) :-
    _stated_class(Thing, One), _stated_class(Thing, Other), One < Other,
    _efrbr_class(One), _efrbr_class(Other), not _on_one_line(One, Other).

% A class below both of them settles it, and of several on one line only the lowest is named.
%! whole _has_lower_class/2
_has_lower_class(Thing, Class) :-
    _two_classes(Thing, Class, _), _stated_class(Thing, Lower), _below(Lower, Class).
_has_lower_class(Thing, Class) :-
    _two_classes(Thing, _, Class), _stated_class(Thing, Lower), _below(Lower, Class).
_below(Lower, Upper) :- _at_or_below(Lower, Upper), _efrbr_class(Lower), not _at_or_below(Upper, Lower).

violation(one_class, Thing, two_classes(One, Other)) :-
    _two_classes(Thing, One, Other),
    not _has_lower_class(Thing, One), not _has_lower_class(Thing, Other),
    not _in_disjoint_classes(Thing, _, _), not _skos_clash(Thing).

check_severity(disjoint, error).
check_summary(disjoint, "Classes that are declared to be disjoint").
check_message(disjoint_classes, "{0} is of the classes {1} and {2}, which are declared to be disjoint").
check_message(below_disjoint, "{0} has members, but is a kind of both {1} and {2}, which are disjoint").
check_field(disjoint_classes, class).
check_field(below_disjoint, is_a).

_disjoint(One, Other) :- _fact(One, disjoint_with, Other), One <= Other.
_disjoint(One, Other) :- _fact(Other, disjoint_with, One), One <= Other.
%! computed _in_disjointness/1
_in_disjointness(Class) :- _disjoint(Class, _).
_in_disjointness(Class) :- _disjoint(_, Class).

% Pairing each thing's classes first spares a pass over a large class for each that it is disjoint with.
_of_class(Thing, Class) :- _in_disjointness(Class), instance(Thing, Class).
%! whole _of_both/3
_of_both(Thing, One, Other) :- _of_class(Thing, One), _of_class(Thing, Other), One != Other.
%! whole _in_disjoint_classes/3
_in_disjoint_classes(Thing, One, Other) :- _of_both(Thing, One, Other), _disjoint(One, Other).
_in_disjoint_classes(Thing, Class, Class) :- _disjoint(Class, Class), instance(Thing, Class).
%! whole _disjoint_as_copy/3
_disjoint_as_copy(Copy, One, Other) :-
    _in_disjoint_classes(Product, One, Other), _copy_of(Copy, Product), not _copy_of(Product, Copy).

% A class that lies below both is the cause for all its members.
_by_its_class(Thing, Class, One, Other) :-
    _in_disjoint_classes(Thing, One, Other), One != Other, _known(Thing, class, Class),
    _at_or_below(Class, One), _at_or_below(Class, Other).

violation(disjoint, Class, below_disjoint(One, Other)) :- _by_its_class(_, Class, One, Other).
violation(disjoint, Thing, disjoint_classes(One, Other)) :-
    _in_disjoint_classes(Thing, One, Other), not _by_its_class(Thing, _, One, Other),
    not _disjoint_as_copy(Thing, One, Other), not _alias(Thing).

% --- Domains and ranges ------------------------------------------------------------------------------------

% A property that declares none has that of the nearest property above it.
%! whole _bound/3
_bound(Property, Side, Class) :- _side(Side), stated(Property, Side, Class).
_bound(Property, Side, Class) :- _side(Side), _derived(Property, Side, Class).
_bound(Property, Side, Class) :-
    _side(Side), _is_a(Property, Above), _bound(Above, Side, Class),
    not stated(Property, Side, _), not _derived(Property, Side, _).
_side(domain; range).

%! whole _takes_literals/1
_takes_literals(Property) :- _bound(Property, range, Type), _at_or_below(Type, datatype).

%! whole _limited/2
_limited(Property, domain) :- _bound(Property, domain, _), not _bound(Property, domain, thing).
_limited(Property, range) :-
    _bound(Property, range, _), not _bound(Property, range, thing), not _takes_literals(Property).

% A vaguer class is no breach: an agent with a date of birth may well be a person.
%! whole _suits/3
_suits(Class, Property, Side) :- _bound(Property, Side, Allowed), _on_one_line(Class, Allowed).

%! whole _misplaced/3
_misplaced(Thing, Property, domain) :-
    _limited(Property, domain), _fact(Thing, Property, _),
    _known(Thing, class, Class), _efrbr_class(Class), not _suits(Class, Property, domain).
_misplaced(Thing, Property, range) :-
    _limited(Property, range), _fact(_, Property, Thing),
    _known(Thing, class, Class), _efrbr_class(Class), not _suits(Class, Property, range).

% Another of its classes may allow it. If those clash, that is the one finding.
%! whole _allowed/3
_allowed(Thing, Property, Side) :-
    _misplaced(Thing, Property, Side), _bound(Property, Side, Class), instance(Thing, Class).

check_severity(domain, error).
check_summary(domain, "A property that the thing's class cannot have").
check_message(outside_domain, "{0} is of the class {0.class}, and only the class {1.domain} can have {1}").

violation(domain, Thing, outside_domain(Property)) :-
    _misplaced(Thing, Property, domain), not _allowed(Thing, Property, domain), not _skos_clash(Thing).

check_severity(range, error).
check_summary(range, "A link to a thing of the wrong class").
check_message(outside_range,
    "{0} has {2} as its {1}, which is of the class {2.class} and should be {1.range}").

violation(range, Thing, outside_range(Property, Value)) :-
    _misplaced(Value, Property, range), _fact(Thing, Property, Value),
    not _allowed(Value, Property, range), not _skos_clash(Value).

% --- Values ------------------------------------------------------------------------------------------------

check_severity(datatype, error).
check_summary(datatype, "A value that is no date or number").
check_message(not_a_date, "{0} has {2} as its {1}, which is not a date").
check_message(not_a_number, "{0} has {2} as its {1}, which is not a number").
check_message(not_whole, "{0} has {2} as its {1}, which is not a whole number").

_has_ranges(Property) :- _bound(Property, range, One), _bound(Property, range, Other), One != Other.
%! whole _takes/2
_takes(Property, Type) :-
    _bound(Property, range, Range), _at_or_below(Range, Type), not _has_ranges(Property).
%! whole _takes_numbers/1
_takes_numbers(Property) :- _takes(Property, integer).
_takes_numbers(Property) :- _takes(Property, float).

% What could not be read is kept as text, and every text is folded. Only rules derive other wrong terms.
_no_date(Thing, Property, Value) :-
    _takes(Property, date), _fact(Thing, Property, Value), folded(Value, _), not _span(Value, _, _).
_no_date(Thing, Property, Value) :- _takes(Property, date), _derived(Thing, Property, Value), Value < "".
_no_number(Thing, Property, Value) :-
    _takes_numbers(Property), _fact(Thing, Property, Value), folded(Value, _).
_no_number(Thing, Property, date(Y, M, D)) :-
    _takes_numbers(Property), _derived(Thing, Property, date(Y, M, D)).

violation(datatype, Thing, not_a_date(Property, Value)) :- _no_date(Thing, Property, Value).
violation(datatype, Thing, not_a_number(Property, Value)) :- _no_number(Thing, Property, Value).
violation(datatype, Thing, not_whole(Property, Value)) :-
    _takes(Property, integer), _fact(Thing, Property, Value), _decimal(Value, _, Rest),
    "0" < Rest, Rest < "1".

check_severity(value_of, error).
check_summary(value_of, "A value that is not among those listed").
check_message(unlisted, "{0} has {2} as its {1}, which is not one of the listed values").

%! whole _has_listed_values/1
_has_listed_values(Attribute) :- _value_of(_, Above), _at_or_below(Attribute, Above).
_unlisted(Thing, Attribute, Value) :-
    _has_listed_values(Attribute), _fact(Thing, Attribute, Value), not holds(Value, value_of, Attribute).

violation(value_of, Thing, unlisted(Attribute, Value)) :- _unlisted(Thing, Attribute, Value).

% A value that is wrong in itself is not also compared with others.
%! whole _wrong_value/3
_wrong_value(Thing, Property, Value) :- _no_date(Thing, Property, Value).
_wrong_value(Thing, Property, Value) :- _no_number(Thing, Property, Value).
_wrong_value(Thing, Property, Value) :- _unlisted(Thing, Property, Value).
_wrong_value(Thing, Property, Value) :- _same(Thing, Other), _wrong_value(Other, Property, Value).

% --- Values that contradict each other ---------------------------------------------------------------------

% Two values agree if one may be a vaguer form of the other: a date, a wider place, a more general concept.
%! whole _agree/4
_agree(Thing, Property, One, One) :- _compared(Thing, Property, One, One).
_agree(Thing, Property, One, Other) :-
    _compared(Thing, Property, One, Other), _days(One, First, Last), _days(Other, OtherFirst, OtherLast),
    First <= OtherLast, OtherFirst <= Last.
% A date in doubt may be out by ten years.
_agree(Thing, Property, One, Other) :-
    _compared(Thing, Property, One, Other), _in_doubt(Thing, Property, (One; Other)),
    _days(One, First, Last), _days(Other, OtherFirst, OtherLast),
    First - 100000 <= OtherLast, OtherFirst <= Last + 100000.
_agree(Thing, Property, One, Other) :-
    _compared(Thing, Property, One, Other), _takes(Property, string), folded(One, Key), folded(Other, Key).
_agree(Thing, Property, One, Other) :- _compared(Thing, Property, One, Other), _wider(Thing, One, Other).
_agree(Thing, Property, One, Other) :- _compared(Thing, Property, One, Other), _wider(Thing, Other, One).
_agree(Thing, Property, One, Other) :- _compared(Thing, Property, One, Other), _at_or_below(One, Other).
_agree(Thing, Property, One, Other) :- _compared(Thing, Property, One, Other), _at_or_below(Other, One).
_agree(Thing, Property, One, Other) :- _compared(Thing, Property, One, Other), _same(One, Other).

% Only from the places that are compared, so that a repair need not follow every chain of parts.
_wider(Thing, Place, Place) :- _compared(Thing, Property, Place, _), _takes(Property, location).
_wider(Thing, Place, Place) :- _compared(Thing, Property, _, Place), _takes(Property, location).
_wider(Thing, Place, Whole) :- _wider(Thing, Place, Part), _step(Part, part_of, Whole).

check_severity(cardinality, error).
check_summary(cardinality, "Several values where there can be one").
check_message(several, "{0} can have one {1}, and has {0.1}").

_single_fact(Thing, Property, Value) :-
    _characteristic(Property, single_valued), Property != class,
    _at_or_below(Lower, Property), _fact(Thing, Lower, Value).
_single(Thing, Property, Value) :- _single_fact(Thing, Property, Value).
_single(Thing, Property, Value) :- _same(Thing, Other), _single_fact(Other, Property, Value).
_differ(Thing, Property, One, Other) :-
    _single(Thing, Property, One), _single(Thing, Property, Other), One != Other.
%! whole _compared/4
_compared(Thing, Property, One, Other) :- _differ(Thing, Property, One, Other).

violation(cardinality, Thing, several(Property)) :-
    _differ(Thing, Property, One, Other), not _agree(Thing, Property, One, Other), not _alias(Thing),
    not _wrong_value(Thing, Property, One), not _wrong_value(Thing, Property, Other).

check_severity(fixed_value, error).
check_summary(fixed_value, "A value unlike that of the product or class").
check_message(unlike_product, "{0} has {2} as its {1}, but is a copy of {3}, which has {3.1}").
check_message(unlike_class, "{0} has {2} as its {1}, but its class {3} fixes that as {3.1}").

% What a copy states is held against all that its product has, an inherited title or a variant included.
%! whole _against/5
_against(Copy, Property, Value, Product, Fixed) :-
    _characteristic(Property, fixed_for_copies), _exemplifies(Copy, Product), _fact(Copy, Property, Value),
    _at_or_below(Lower, Property), _known(Product, Lower, Fixed).
%! whole _against_class/5
_against_class(Thing, Property, Value, Class, Fixed) :-
    _fixes(Class, Property), _fact(Class, Property, Fixed),
    instance(Thing, Class), _fact(Thing, Property, Value).

violation(fixed_value, Copy, unlike_product(Property, Value, Product)) :-
    _against(Copy, Property, Value, Product, _),
    not _as_fixed(Copy, Property, Value, Product), not _wrong_value(Copy, Property, Value).
violation(fixed_value, Thing, unlike_class(Property, Value, Class)) :-
    _against_class(Thing, Property, Value, Class, _), not _against(Thing, Property, Value, _, _),
    not _as_fixed(Thing, Property, Value, Class), not _wrong_value(Thing, Property, Value).

_held_against(Thing, Property, Value, Owner, Fixed) :- _against(Thing, Property, Value, Owner, Fixed).
_held_against(Thing, Property, Value, Owner, Fixed) :- _against_class(Thing, Property, Value, Owner, Fixed).
_compared(Thing, Property, Value, Fixed) :- _held_against(Thing, Property, Value, _, Fixed).
%! whole _as_fixed/4
_as_fixed(Thing, Property, Value, Owner) :-
    _held_against(Thing, Property, Value, Owner, Fixed), _agree(Thing, Property, Value, Fixed).

% --- References --------------------------------------------------------------------------------------------

check_severity(dangling_reference, warning).
check_missing(dangling_reference).
check_summary(dangling_reference, "A link to something that is not described").
check_message(undescribed, "{0} has {2} as its {1}, and nothing is stated about that").
check_message(unknown_class, "{0} has the class {2}, which is not in the terminology; so may other things").

%! whole _refers/1
_refers(Property) :- _at_or_below(Property, relation), Property < "", not _takes_literals(Property).
_refers(Property) :- _bound(Property, range, Class), _at_or_below(Class, entity).

% A web address may be meant to lead outside the catalogue, and the roots need no description.
_dangling(Thing, Property, Value) :- _refers(Property), _fact(Thing, Property, Value), not _fact(Value, _, _).
_leads_outside(Value) :- _dangling(_, _, Value), "http:" < Value, Value < "http;".
_leads_outside(Value) :- _dangling(_, _, Value), "https:" < Value, Value < "https;".
_leads_outside(thing; relation; attribute).

violation(dangling_reference, Thing, undescribed(Property, Value)) :-
    _dangling(Thing, Property, Value), not _leads_outside(Value).

_unknown_class(Class) :- _fact(_, class, Class), not _concept(Class), not _fact(Class, _, _).
violation(dangling_reference, First, unknown_class(class, Class)) :-
    _unknown_class(Class), First = #min{ Thing : _fact(Thing, class, Class) }.
