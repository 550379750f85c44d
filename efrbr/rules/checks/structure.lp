% Cycles, and products that lack a work.

check_severity(is_a_cycle, error).
check_summary(is_a_cycle, "Concepts that are kinds of each other").
check_severity(part_of_cycle, error).
check_summary(part_of_cycle, "Things that are parts of each other").
check_severity(derivation_cycle, error).
check_summary(derivation_cycle, "Works or products that derive from each other").
check_message(cycle, "{1} leads round in a circle: {cycle}").

% An ontology's equivalent classes are stated to lie below each other, and that is meant.
_cycle_step(is_a, Lower, Upper) :- _is_a(Lower, Upper), not qualifier(Lower, is_a, Upper, stated_as, _).
_cycle_step(part_of, From, To) :- _at_or_below(Lower, part_of), _fact(From, Lower, To).
_cycle_step(Relation, From, To) :-
    _derivation(Relation), _at_or_below(Lower, Relation), _fact(From, Lower, To).

% Not successor_of: a serial may go back to an earlier title. Its faulty circles are serial-link findings.
_derivation(derivative_work; reproduction; exemplar_of).

violation(is_a_cycle, Start, cycle(is_a, Last)) :- _cycle(is_a, Start, Last).
violation(part_of_cycle, Start, cycle(part_of, Last)) :- _cycle(part_of, Start, Last).
violation(derivation_cycle, Start, cycle(Relation, Last)) :-
    _derivation(Relation), _cycle(Relation, Start, Last).

check_severity(product_without_work, warning).
check_missing(product_without_work).
check_summary(product_without_work, "A product that manifests no work").
check_message(no_work, "{0} is not a manifestation of any work").

% A copy has its product's work, and a stub stands for a record that is not here.
violation(product_without_work, Product, no_work) :-
    instance(Product, product),
    not _manifests(Product, _), not _copy_of(Product, _), not _fact(Product, stub, _),
    not instance(Product, work), not _fact(Product, fused, _).
