% Faults that make a thesaurus hard to use. They are looked for only in what was stated in SKOS, which the
% RDF loader marks with the qualifier stated-as.

% --- What was stated in SKOS -------------------------------------------------------------------------------

% The links, as the facts that they became.
%! keyed _skos_stated/4 by 2
_skos_stated(Subject, Link, Value, Term) :-
    _thesaurus_link(Link), qualifier(Subject, Link, Value, stated_as, Term), _fact(Subject, Link, Value).
_thesaurus_link(broader; indirectly_broader; related_concept; semantic_link).
_thesaurus_link(mapping_link; close_match; exact_match; broad_match; related_match).
_thesaurus_link(in_scheme; top_concept_of; in_concept_collection; subgroup_of).

% The same as they were written, from the resource that has the triple.
_written(From, Term, To) :- _thesaurus_link(Link), _skos_stated(From, Link, To, Term), not _reversed(Term).
_written(From, Term, To) :- _thesaurus_link(Link), _skos_stated(To, Link, From, Term), _reversed(Term).
_reversed("skos:narrower"; "skos:narrowerTransitive"; "skos:narrowMatch"; "skos:hasTopConcept").
_reversed("isothes:narrowerGeneric"; "isothes:narrowerPartitive"; "isothes:narrowerInstantial").
_reversed("skos:member"; "isothes:subGroup").

% With the properties that an ontology puts below those of SKOS. They are IRIs, which sort after constants.
%! keyed _linked_by/3 by 2
_linked_by(Subject, Link, Value) :- _skos_stated(Subject, Link, Value, _).
_linked_by(Subject, Link, Value) :- _extends(Lower, Link), _fact(Subject, Lower, Value).
_linked_by(Lower, broader, Upper) :-
    _at_or_below(Link, "http://www.w3.org/2004/02/skos/core#narrower"), _fact(Upper, Link, Lower).
_extends(Lower, broader) :- _at_or_below(Lower, "http://www.w3.org/2004/02/skos/core#broader").
_extends(Lower, related_concept) :- _at_or_below(Lower, "http://www.w3.org/2004/02/skos/core#related").

_inner_link(broader; indirectly_broader; related_concept; semantic_link).
_mapping(mapping_link; close_match; exact_match; broad_match; related_match).
_joined(One, Other) :- _inner_link(Link), _linked_by(One, Link, Other).
_linked_concept(Concept) :- _joined(Concept, _).
_linked_concept(Concept) :- _joined(_, Concept).
_mapped(One, Other) :- _mapping(Link), _linked_by(One, Link, Other).
_mapped_outwards(One, Other) :- _mapping(Link), qualifier(One, Link, Other, other_namespace, _).

% A mapping alone makes no concept here: classes, people and places have them too.
_thema(Concept) :- qualifier(Concept, class, concept, stated_as, "skos:Concept").
_thema(Concept) :-
    _at_or_below(Class, "http://www.w3.org/2004/02/skos/core#Concept"), _fact(Concept, class, Class).
_thema(Concept) :- _linked_concept(Concept).
_thema(Concept) :- _linked_by(Concept, top_concept_of, _).

_member(Thing, Scheme) :- _linked_by(Thing, in_scheme, Scheme).
_member(Thing, Scheme) :- _linked_by(Thing, top_concept_of, Scheme).

_scheme(Scheme) :- qualifier(Scheme, class, concept_scheme, stated_as, "skos:ConceptScheme").
_scheme(Scheme) :-
    _at_or_below(Class, "http://www.w3.org/2004/02/skos/core#ConceptScheme"), _fact(Scheme, class, Class).
_scheme(Scheme) :- _member(_, Scheme).

_group(Collection) :- _linked_by(_, in_concept_collection, Collection).

% That A has the narrower concept B is kept as a fact about B, and yet describes only A.
_has_triples(Thing) :- _written(Thing, _, _).
_has_triples(Thing) :- _fact(Thing, Property, _), not _thesaurus_link(Property).
_has_triples(Thing) :- _fact(_, same_as, Thing).
_undescribed(Concept) :- _thema(Concept), not _has_triples(Concept).

% A concept that stands alone as a value, such as a subject or a status, is of a vocabulary that is not here.
_alone(Concept) :- _thema(Concept), not _linked_concept(Concept).
_borrowed(Concept) :-
    _alone(Concept), _fact(_, Property, Concept), not _thesaurus_link(Property), not _hosted(Concept).
_hosted(Concept) :- _member(Concept, Scheme), _has_triples(Scheme).

% The concepts that a thesaurus answers for. A deprecated one is kept only so that its IRI goes on working.
_deprecated(Thing) :- _fact(Thing, "http://www.w3.org/2002/07/owl#deprecated", Value), _true(Value).
_true("true"; "1"; 1).
_in_use(Concept) :-
    _thema(Concept), _has_triples(Concept), not _deprecated(Concept), not _borrowed(Concept).

_thesaurus_part(Concept) :- _in_use(Concept).
_thesaurus_part(Scheme) :- _scheme(Scheme).
_thesaurus_part(Collection) :- _group(Collection).

% Many thesauri name the scheme only for their top concepts.
_within(Concept, Scheme) :- _member(Concept, Scheme).
_within(Lower, Scheme) :- _within(Upper, Scheme), _linked_by(Lower, broader, Upper), not _member(Lower, _).

% Those that are in no scheme count as one vocabulary.
_in_vocabulary(Concept, Scheme) :- _within(Concept, Scheme), _in_use(Concept).
_in_vocabulary(Concept, no_scheme) :- _in_use(Concept), not _within(Concept, _).

% --- Habits ------------------------------------------------------------------------------------------------

% What more than a few concepts lack, and more than a fifth of a vocabulary, has one cause and is one finding.
% A concept that is in several schemes is counted in the largest.
_extent(Scheme, Size) :- _scheme(Scheme), Size = #count{ Concept : _within(Concept, Scheme) }.
_also_within(Concept, Scheme, Other) :- _within(Concept, Scheme), _within(Concept, Other), Scheme != Other.
_guest(Concept, Scheme) :-
    _also_within(Concept, Scheme, Other), _extent(Scheme, Size), _extent(Other, Larger), Size < Larger.
_guest(Concept, Scheme) :-
    _also_within(Concept, Scheme, Other), _extent(Scheme, Size), _extent(Other, Size), Other < Scheme.
_home(Concept, Vocabulary) :- _in_vocabulary(Concept, Vocabulary), not _guest(Concept, Vocabulary).
_vocabulary(Vocabulary) :- _home(_, Vocabulary).
_size(Vocabulary, Size) :- _vocabulary(Vocabulary), Size = #count{ Concept : _home(Concept, Vocabulary) }.

%! keyed _lacks/2 by 1
%! keyed _few/2 by 1
%! keyed _lacking/3 by 1
%! keyed _habit/3 by 1
%! keyed _slip/2 by 1
%! keyed _usual/4 by 1
_lacking(Check, Vocabulary, Concept) :- _lacks(Check, Concept), _home(Concept, Vocabulary).
_habit(Check, Vocabulary, Count) :-
    _few(Check, Few), _size(Vocabulary, Size),
    Count = #count{ Concept : _lacking(Check, Vocabulary, Concept) }, Count > Few, Count * 5 > Size.
_slip(Check, Concept) :- _lacking(Check, Vocabulary, Concept), not _habit(Check, Vocabulary, _).
_usual(Check, First, Count, Vocabulary) :-
    _habit(Check, Vocabulary, Count), First = #min{ Concept : _lacking(Check, Vocabulary, Concept) }.

% --- The hierarchy -----------------------------------------------------------------------------------------

check_severity(broader_cycle, warning).
check_summary(broader_cycle, "Concepts that are broader than each other").

_upward(broader; indirectly_broader; broad_match).
_cycle_step(broader, Lower, Upper) :- _upward(Link), _linked_by(Lower, Link, Upper).

% Of the ways back to one concept, one is named. A cycle of ISO 25964's kinds or parts is an error already.
_other_way_back(Start, Last) :- _cycle(broader, Start, Last), _cycle(broader, Start, Other), Other < Last.
violation(broader_cycle, Start, cycle(broader, Last)) :-
    _cycle(broader, Start, Last), not _other_way_back(Start, Last),
    not _cycle(is_a, Start, Last), not _cycle(part_of, Start, Last).

check_severity(redundant_broader, warning).
check_summary(redundant_broader, "A broader concept that another already leads to").
check_message(shortcut, "{0} has {2} as its {1} concept, which is also above its broader concept {3}").

_parent(Lower, Upper) :- _linked_by(Lower, broader, Upper).
_ancestor(Lower, Upper) :- _parent(Lower, Upper).
_ancestor(Lower, Upper) :- _ancestor(Lower, Middle), _parent(Middle, Upper).

% Within a cycle everything is above everything.
_parents(Concept, One, Other) :-
    _parent(Concept, One), _parent(Concept, Other), One != Other, One != Concept, Other != Concept.
_detour(Concept, Upper, Via) :-
    _parents(Concept, Via, Upper), _ancestor(Via, Upper),
    not _ancestor(Via, Concept), not _ancestor(Upper, Via).
_shortcut(Concept, Upper) :- _detour(Concept, Upper, _).
violation(redundant_broader, Concept, shortcut(broader, Upper, First)) :-
    _shortcut(Concept, Upper), First = #min{ Via : _detour(Concept, Upper, Via) }.

check_severity(solitary_transitive_link, warning).
check_summary(solitary_transitive_link, "A transitive link that no broader links give").
check_message(only_transitive, "{0} has {2} as its {1} concept, but no broader links lead there").

violation(solitary_transitive_link, Lower, only_transitive(indirectly_broader, Upper)) :-
    _linked_by(Lower, indirectly_broader, Upper),
    not _ancestor(Lower, Upper), not _linked_by(Lower, broad_match, Upper).

check_severity(top_concept_with_broader, warning).
check_summary(top_concept_with_broader, "A top concept that has a broader one in its scheme").
check_message(not_at_top, "{0} has {2} as its {1} concept, but is a top concept of {3}").

_beside(Concept, Upper, Scheme) :-
    _linked_by(Concept, top_concept_of, Scheme), _parent(Concept, Upper), Concept != Upper.
violation(top_concept_with_broader, Concept, not_at_top(broader, Upper, Scheme)) :-
    _beside(Concept, Upper, Scheme), _within(Upper, Scheme).
violation(top_concept_with_broader, Concept, not_at_top(broader, Upper, Scheme)) :-
    _beside(Concept, Upper, Scheme), not _within(Upper, _).

check_severity(scheme_without_top_concept, warning).
check_missing(scheme_without_top_concept).
check_summary(scheme_without_top_concept, "A scheme that names no top concept").
check_message(no_top, "{0} is a scheme with no top concept, so there is nowhere to start browsing it").

violation(scheme_without_top_concept, Scheme, no_top) :-
    _scheme(Scheme), _has_triples(Scheme),
    not _linked_by(_, top_concept_of, Scheme), not _skos_clash(Scheme).

% --- Orphans and clusters ----------------------------------------------------------------------------------

check_severity(orphan_concept, warning).
check_missing(orphan_concept).
check_summary(orphan_concept, "A concept that is linked to no other").
check_message(orphan, "{0} has no broader, narrower, related or matching concept").
check_message(orphans, "{0} is one of {1} concepts in {2} that are linked to no other").

_orphan(Concept) :- _alone(Concept), not _mapped(Concept, _), not _mapped(_, Concept).
_few(orphan_concept, 10).
_lacks(orphan_concept, Concept) :- _orphan(Concept), _in_use(Concept).
violation(orphan_concept, Concept, orphan) :- _slip(orphan_concept, Concept).
violation(orphan_concept, Concept, orphan) :- _orphan(Concept), _undescribed(Concept), not _left_out(Concept).
violation(orphan_concept, First, orphans(Count, Scheme)) :- _usual(orphan_concept, First, Count, Scheme).

check_severity(disconnected_cluster, warning).
check_missing(disconnected_cluster).
check_summary(disconnected_cluster, "Concepts that are linked only among themselves").
check_message(cluster, "{0} is in a cluster of {1} concepts that no link joins to the others").

_tie(One, Other) :- _joined(One, Other), One != Other.
_tie(One, Other) :- _mapped(One, Other), _thema(One), _thema(Other), One != Other.

% Who reaches whom is quadratic, so the graph is shrunk first: each concept joins its least neighbour, and
% the least of each such tree stands for it. The rounds are written out, or they would not be stratified.
_near_0(One, Other) :- _tie(One, Other).
_near_0(One, Other) :- _near_0(Other, One).
_tied(Concept) :- _near_0(Concept, _).

_least_1(Node, Least) :- _tied(Node), Least = #min{ Node; Other : _near_0(Node, Other) }.
_root_1(Node, Node) :- _least_1(Node, Node).
_root_1(Node, Root) :- _root_1(Least, Root), _least_1(Node, Least).
_near_1(One, Other) :- _near_0(From, To), _root_1(From, One), _root_1(To, Other), One < Other.
_near_1(One, Other) :- _near_1(Other, One).

_least_2(Node, Least) :- _root_1(Node, Node), Least = #min{ Node; Other : _near_1(Node, Other) }.
_root_2(Node, Node) :- _least_2(Node, Node).
_root_2(Node, Root) :- _root_2(Least, Root), _least_2(Node, Least).
_near_2(One, Other) :- _near_1(From, To), _root_2(From, One), _root_2(To, Other), One < Other.
_near_2(One, Other) :- _near_2(Other, One).

_least_3(Node, Least) :- _root_2(Node, Node), Least = #min{ Node; Other : _near_2(Node, Other) }.
_root_3(Node, Node) :- _least_3(Node, Node).
_root_3(Node, Root) :- _root_3(Least, Root), _least_3(Node, Least).
_near_3(One, Other) :- _near_2(From, To), _root_3(From, One), _root_3(To, Other), One < Other.
_near_3(One, Other) :- _near_3(Other, One).

_least_4(Node, Least) :- _root_3(Node, Node), Least = #min{ Node; Other : _near_3(Node, Other) }.
_root_4(Node, Node) :- _least_4(Node, Node).
_root_4(Node, Root) :- _root_4(Least, Root), _least_4(Node, Least).
_near_4(One, Other) :- _near_3(From, To), _root_4(From, One), _root_4(To, Other), One < Other.
_near_4(One, Other) :- _near_4(Other, One).

% What is left is walked from each node through greater ones, so the least of a cluster reaches all of it.
_reaches(Start, Start) :- _root_4(Start, Start).
_reaches(Start, To) :- _reaches(Start, From), _near_4(From, To), Start < To.
_reached(Node) :- _reaches(Start, Node), Start < Node.
_cluster(First) :- _root_4(First, First), not _reached(First).

_in_cluster(Concept, First) :- _cluster(First), _reaches(First, Concept).
_in_cluster(Concept, First) :- _in_cluster(Root, First), _stands_for(Root, Concept).
_stands_for(Root, Node) :- _root_1(Node, Root).
_stands_for(Root, Node) :- _root_2(Node, Root).
_stands_for(Root, Node) :- _root_3(Node, Root).
_stands_for(Root, Node) :- _root_4(Node, Root).

% A cluster that holds most of a vocabulary, orphans aside, is what the others are cut off from.
_counted(Thing, Scheme) :- _member(Thing, Scheme), _tied(Thing).
_counted(Thing, Scheme) :- _member(Thing, Scheme), not _thema(Thing), not _fact(Thing, class, _).
_counted(Thing, no_scheme) :- _tied(Thing), not _member(Thing, _).
_share(First, Vocabulary, Concept) :- _in_cluster(Concept, First), _counted(Concept, Vocabulary).
_overlaps(First, Vocabulary) :- _share(First, Vocabulary, _).
_has_clusters(Vocabulary) :- _overlaps(_, Vocabulary).
_counted_in(Vocabulary, All) :-
    _has_clusters(Vocabulary), All = #count{ Thing : _counted(Thing, Vocabulary) }.
_main_cluster(First) :-
    _overlaps(First, Vocabulary), _counted_in(Vocabulary, All),
    Count = #count{ Concept : _share(First, Vocabulary, Concept) }, Count * 2 > All.
_several_clusters :- _cluster(First), Least = #min{ Other : _cluster(Other) }, Least != First.

violation(disconnected_cluster, First, cluster(Count)) :-
    _cluster(First), not _main_cluster(First), _several_clusters,
    Count = #count{ Concept : _in_cluster(Concept, First) }.

% --- Other links -------------------------------------------------------------------------------------------

check_severity(undescribed_concept, warning).
check_missing(undescribed_concept).
check_summary(undescribed_concept, "A concept that is linked to and not described").
check_message(only_linked_to, "{0} is linked to as a concept, and nothing is stated about it").
check_message(excerpt, "{0} is one of {1} concepts that {2} links to, and about which nothing is stated").

_wanted(Vocabulary, Concept) :- _undescribed(Concept), _joined(Concept, Other), _home(Other, Vocabulary).
_wanted(Vocabulary, Concept) :- _undescribed(Concept), _joined(Other, Concept), _home(Other, Vocabulary).
_wanted(Scheme, Concept) :- _undescribed(Concept), _member(Concept, Scheme).

% An excerpt lacks many for one reason.
_wants(Vocabulary) :- _wanted(Vocabulary, _).
_excerpt(Vocabulary, Count) :-
    _wants(Vocabulary), Count = #count{ Concept : _wanted(Vocabulary, Concept) },
    Size = #count{ Concept : _home(Concept, Vocabulary) }, Count > 10, Count * 5 > Size.
_left_out(Concept) :- _excerpt(Vocabulary, _), _wanted(Vocabulary, Concept).

violation(undescribed_concept, Concept, only_linked_to) :- _undescribed(Concept), not _left_out(Concept).
violation(undescribed_concept, First, excerpt(Count, Vocabulary)) :-
    _excerpt(Vocabulary, Count), First = #min{ Concept : _wanted(Vocabulary, Concept) }.

% So model.lp need not report the links of SKOS, of which it cannot tell from which end they were stated.
_leads_outside(Value) :- _thesaurus_link(Link), _skos_stated(_, Link, Value, _).

check_severity(reflexive_link, warning).
check_summary(reflexive_link, "A concept that is related or mapped to itself").
check_message(to_itself, "{0} has itself as its {1}").

_sideways(related_concept; semantic_link; mapping_link; close_match; exact_match; related_match).
violation(reflexive_link, Concept, to_itself(Link)) :-
    _sideways(Link), _linked_by(Concept, Link, Concept), not _concept(Concept).

check_severity(related_siblings, warning).
check_summary(related_siblings, "Related concepts that have the same broader one").
check_message(sibling, "{0} has {2} as its {1}, which may add nothing: they have the same broader concept").
check_message(siblings, "{0} is one of {1} concepts in {2} that are related to a sibling").

_relatives(One, Other) :- _linked_by(One, related_concept, Other), One < Other.
_relatives(One, Other) :- _linked_by(Other, related_concept, One), One < Other.
_relative_below(One, Other, Upper) :- _relatives(One, Other), _parent(One, Upper).
_related_siblings(One, Other) :-
    _relative_below(One, Other, Upper), _parent(Other, Upper),
    not _parent(One, Other), not _parent(Other, One).

_few(related_siblings, 10).
_lacks(related_siblings, Concept) :- _related_siblings(Concept, _).
_lacks(related_siblings, Concept) :- _related_siblings(_, Concept).
violation(related_siblings, One, sibling(related_concept, Other)) :-
    _related_siblings(One, Other), _slip(related_siblings, One).
violation(related_siblings, First, siblings(Count, Scheme)) :- _usual(related_siblings, First, Count, Scheme).

check_severity(mapping_misuse, warning).
check_summary(mapping_misuse, "A mapping between concepts of one vocabulary").
check_message(mapped_within, "{0} has {2} as its {1}, but they seem to be of one vocabulary").

% Where a scheme is not stated, the namespace tells.
_one_vocabulary(One, Other) :- _mapped(One, Other), _member(One, Scheme), _member(Other, Scheme).
_one_vocabulary(One, Other) :- _mapped(One, Other), not _mapped_outwards(One, Other), not _member(One, _).
_one_vocabulary(One, Other) :- _mapped(One, Other), not _mapped_outwards(One, Other), not _member(Other, _).
_of_concepts(One, Other) :- _one_vocabulary(One, Other), _thema(One).
_of_concepts(One, Other) :- _one_vocabulary(One, Other), _thema(Other).

% A deprecated concept is rightly mapped to its successor.
%! keyed _misused/3 by 2
_misused(One, Link, Other) :-
    _mapping(Link), _linked_by(One, Link, Other), _of_concepts(One, Other), One != Other,
    not _deprecated(One), not _deprecated(Other).
violation(mapping_misuse, One, mapped_within(Link, Other)) :-
    _mapping(Link), _misused(One, Link, Other), One < Other.
violation(mapping_misuse, One, mapped_within(Link, Other)) :-
    _mapping(Link), _misused(One, Link, Other), Other < One, not _misused(Other, Link, One).

check_severity(omitted_inverse, warning).
check_missing(omitted_inverse).
check_summary(omitted_inverse, "A link that is stated from one end only").
check_message(one_way, "{0} has {1} to {2}, which has no {3} back").
check_message(one_way_links, "{0} has one of {1} links by {2} in {3} that have no {4} back").

_opposite("skos:broader", "skos:narrower"; "skos:broaderTransitive", "skos:narrowerTransitive").
_opposite("skos:topConceptOf", "skos:hasTopConcept"; "skos:broadMatch", "skos:narrowMatch").
_opposite("skos:related", "skos:related"; "skos:relatedMatch", "skos:relatedMatch").
_opposite("skos:exactMatch", "skos:exactMatch"; "skos:closeMatch", "skos:closeMatch").
_way_back(Term, Back) :- _opposite(Term, Back).
_way_back(Term, Back) :- _opposite(Back, Term).

% Another vocabulary owes no link back, and nor does what a labelled concept points at in vain.
_owes_nothing(From, To) :- _mapped_outwards(From, To).
_owes_nothing(From, To) :- _mapped_outwards(To, From).
_owes_nothing(From, To) :- _mapped(From, To), _concept(From), not _thema(From).
_owes_nothing(From, To) :- _mapped(From, To), _fact(From, class, _), not _thema(From).
_owes_nothing(From, To) :- _written(From, _, To), _fact(From, name, _), not _has_triples(To).
_owes_nothing(From, To) :- _written(From, _, To), _deprecated(From).
_owes_nothing(From, To) :- _written(From, _, To), _left_out(To).

_owed(From, Term, To) :- _written(From, Term, To), _way_back(Term, _), not _owes_nothing(From, To).
_owed_in(Scheme, Term, From, To) :- _owed(From, Term, To), _home(From, Scheme).
_owed_in(From, Term, From, To) :- _owed(From, Term, To), not _home(From, _), _scheme(From).
_owed_in(no_scheme, Term, From, To) :- _owed(From, Term, To), not _home(From, _), not _scheme(From).
_one_way(Scheme, Term, From, To) :-
    _owed_in(Scheme, Term, From, To), _way_back(Term, Back), not _written(To, Back, From).

_has_one_way(Scheme, Term) :- _one_way(Scheme, Term, _, _).
_one_way_habit(Scheme, Term, Count) :-
    _has_one_way(Scheme, Term),
    Count = #count{ From, To : _one_way(Scheme, Term, From, To) },
    All = #count{ From, To : _owed_in(Scheme, Term, From, To) },
    Count > 2, Count * 5 > All.

violation(omitted_inverse, From, one_way(Term, To, Back)) :-
    _one_way(Scheme, Term, From, To), _way_back(Term, Back), not _one_way_habit(Scheme, Term, _).
violation(omitted_inverse, First, one_way_links(Count, Term, Scheme, Back)) :-
    _one_way_habit(Scheme, Term, Count), _way_back(Term, Back),
    First = #min{ From : _one_way(Scheme, Term, From, _) }.

% --- Labels ------------------------------------------------------------------------------------------------

check_severity(missing_label, warning).
check_missing(missing_label).
check_summary(missing_label, "A concept with no preferred label, or a scheme with no name").
check_message(unlabelled, "{0} has no preferred label").
check_message(unlabelled_concepts, "{0} is one of {1} concepts in {2} that have no preferred label").
check_message(unnamed_scheme, "{0} is a scheme with no title or label").

_few(missing_label, 10).
_lacks(missing_label, Concept) :-
    _in_use(Concept),
    not _label(Concept, preferred_name, _, _, _), not _fact(Concept, empty_label, "preferred-name").
violation(missing_label, Concept, unlabelled) :- _slip(missing_label, Concept).
violation(missing_label, First, unlabelled_concepts(Count, Scheme)) :-
    _usual(missing_label, First, Count, Scheme).
violation(missing_label, Scheme, unnamed_scheme) :-
    _scheme(Scheme), not holds(Scheme, name, _), not _fact(Scheme, empty_label, _), not _elsewhere(Scheme).

% A scheme that only borrowed concepts name is not here either.
_at_home(Scheme) :- _member(Thing, Scheme), not _borrowed(Thing).
_elsewhere(Scheme) :- _member(Concept, Scheme), _borrowed(Concept), not _at_home(Scheme).

check_severity(empty_label, warning).
check_summary(empty_label, "A label with no text").
check_message(no_text, "{0} has a label with no text: {0.empty-label}").
check_field(no_text, empty_label).

violation(empty_label, Thing, no_text) :-
    _fact(Thing, empty_label, Kind), Kind != "name", not _concept(Thing).
violation(empty_label, Thing, no_text) :- _fact(Thing, empty_label, _), _thesaurus_part(Thing).

check_severity(unprintable_label, warning).
check_summary(unprintable_label, "A label with an unprintable character, or with space around it").
check_message(hidden_character, "{0} has {2} as its {1}, with the unprintable character {3}").
check_message(padded, "{0} has {2} as its {1}, with space before or after it").
check_message(padded_labels, "{0} is one of {1} concepts in {2} that have labels with space around them").

violation(unprintable_label, Thing, hidden_character(Kind, Text, Character)) :-
    _label_kind(Kind), qualifier(Thing, Kind, Text, unprintable, Character), _thesaurus_part(Thing).

_padded(Concept, Kind, Text) :- _label_kind(Kind), qualifier(Concept, Kind, Text, padding, _).
_few(unprintable_label, 10).
_lacks(unprintable_label, Concept) :- _padded(Concept, _, _).
violation(unprintable_label, Concept, padded(Kind, Text)) :-
    _padded(Concept, Kind, Text), _slip(unprintable_label, Concept).
violation(unprintable_label, First, padded_labels(Count, Scheme)) :-
    _usual(unprintable_label, First, Count, Scheme).

check_severity(ambiguous_nomen, warning).
check_summary(ambiguous_nomen, "A label that names several concepts of one scheme").
check_message(shared_nomen, "{0} has {2} as its {1}, which also names {3} in the same scheme").
check_severity(overlapping_label, warning).
check_summary(overlapping_label, "Concepts with the same label, apart from case").
check_message(alike_label, "{0} has {2} as its {1}, and {3} has that label too, apart from case").

% The loader gives the lower case of just those labels that need it.
_lower_case(Text, Key) :- _label_kind(Kind), qualifier(_, Kind, Text, lower_case, Key).
_named(Vocabulary, Tag, Concept, Kind, Text) :-
    _label_kind(Kind), _label(Concept, Kind, Text, Tag, _), _in_vocabulary(Concept, Vocabulary).
_nomen(Vocabulary, Key, Tag, Concept, Kind, Text) :-
    _named(Vocabulary, Tag, Concept, Kind, Text), _lower_case(Text, Key).
_nomen(Vocabulary, Text, Tag, Concept, Kind, Text) :-
    _named(Vocabulary, Tag, Concept, Kind, Text), not _lower_case(Text, _).

% Each concept is held against the first that has the label, and not against every other.
_spelling(Vocabulary, Key, Tag) :- _nomen(Vocabulary, Key, Tag, _, _, _).
_first_named(Vocabulary, Key, Tag, First) :-
    _spelling(Vocabulary, Key, Tag), First = #min{ Concept : _nomen(Vocabulary, Key, Tag, Concept, _, _) }.
_namesake(Vocabulary, Tag, Concept, Kind, Text, First) :-
    _nomen(Vocabulary, Key, Tag, Concept, Kind, Text), _first_named(Vocabulary, Key, Tag, First),
    Concept != First.

% FRSAD: within a scheme, a nomen is the appellation of one thema.
_first_with_nomen(Scheme, Tag, Concept, Kind, Text, First) :-
    _namesake(Scheme, Tag, Concept, Kind, Text, _), Scheme != no_scheme,
    First = #min{ Other : _named(Scheme, Tag, Other, _, Text) }.
violation(ambiguous_nomen, Concept, shared_nomen(Kind, Text, First)) :-
    _first_with_nomen(_, _, Concept, Kind, Text, First), First != Concept.

_shares_nomen(Concept, Text) :- _first_with_nomen(_, _, Concept, _, Text, First), First != Concept.
violation(overlapping_label, Concept, alike_label(Kind, Text, First)) :-
    _namesake(_, _, Concept, Kind, Text, First), not _shares_nomen(Concept, Text).

check_severity(ambiguous_notation, warning).
check_summary(ambiguous_notation, "A notation of several concepts, or several of one concept").
check_message(shared_notation, "{0} has {2} as its {1}, and so has {3}").
check_message(notations, "{0} has several notations of one type: {0.notation}").
check_message(usual_notations, "{0} is one of {1} concepts in {2} that have several notations of one type").
check_field(notations, notation).

_notation(Concept, Code, Type) :- qualifier(Concept, notation, Code, literal_type, Type).
_notation(Concept, Code, text) :-
    _thema(Concept), _fact(Concept, notation, Code), not qualifier(Concept, notation, Code, literal_type, _).
_coded(Vocabulary, Code, Type, Concept) :-
    _notation(Concept, Code, Type), _in_vocabulary(Concept, Vocabulary).
violation(ambiguous_notation, Concept, shared_notation(notation, Code, First)) :-
    _coded(Vocabulary, Code, Type, Concept),
    First = #min{ Other : _coded(Vocabulary, Code, Type, Other) }, First != Concept.

_few(ambiguous_notation, 10).
_lacks(ambiguous_notation, Concept) :-
    _notation(Concept, One, Type), _notation(Concept, Other, Type), One < Other.
violation(ambiguous_notation, Concept, notations) :- _slip(ambiguous_notation, Concept).
violation(ambiguous_notation, First, usual_notations(Count, Scheme)) :-
    _usual(ambiguous_notation, First, Count, Scheme).

% --- Languages ---------------------------------------------------------------------------------------------

check_severity(language_tag, warning).
check_summary(language_tag, "A label or note whose language tag is missing or invalid").
check_message(untagged, "{0} has {2} as its {1}, with no language tag").
check_message(untagged_texts, "{0} is one of {1} concepts in {2} that have texts with no language tag").
check_message(bad_tag, "{0} has {2} as its {1}, with the tag {3}, which names no language; so may others").

_prose(Property) :- _label_kind(Kind), _at_or_below(Property, Kind).
_prose(Property) :- _note(Property).
_note(Property) :- _at_or_below(Property, documentation).
_note(Property) :- _at_or_below(Property, gloss).

_untagged(Thing, Property, Text) :-
    _prose(Property), qualifier(Thing, Property, Text, language_fault, "missing"), _thesaurus_part(Thing).
_few(language_tag, 10).
_lacks(language_tag, Concept) :- _untagged(Concept, _, _).
violation(language_tag, Thing, untagged(Property, Text)) :-
    _untagged(Thing, Property, Text), _slip(language_tag, Thing).
violation(language_tag, Thing, untagged(Property, Text)) :-
    _untagged(Thing, Property, Text), not _in_use(Thing).
violation(language_tag, First, untagged_texts(Count, Scheme)) :- _usual(language_tag, First, Count, Scheme).

% A wrong tag is one finding, however often it is used.
_mistagged(Tag, Thing, Property, Text) :-
    _prose(Property), _qualifier(Thing, Property, Text, Group, language_fault, "invalid"),
    _qualifier(Thing, Property, Text, Group, language_tag, Tag), _thesaurus_part(Thing).
_bad_tag(Tag) :- _mistagged(Tag, _, _, _).
_first_mistagged(Tag, First) :- _bad_tag(Tag), First = #min{ Thing : _mistagged(Tag, Thing, _, _) }.
violation(language_tag, Thing, bad_tag(Property, Text, Tag)) :-
    _first_mistagged(Tag, Thing), _mistagged(Tag, Thing, Property, Text),
    Text = #min{ Each : _mistagged(Tag, Thing, _, Each) }.

check_severity(language_coverage, warning).
check_missing(language_coverage).
check_summary(language_coverage, "A concept with no label in a language of its vocabulary").
check_message(untranslated, "{0} has no label in {1}, as most concepts in {2} have").
check_message(partly_translated, "{0} is one of {1} of the {2} concepts in {3} with a label in {4}").
check_severity(no_common_language, warning).
check_missing(no_common_language).
check_summary(no_common_language, "A vocabulary with no language that all its concepts have").
check_message(babel, "{0} and the other concepts in {1} have no language in which all are labelled").

_speaks(Vocabulary, Language, Concept) :-
    _label_kind(Kind), _qualifier(Concept, Kind, Text, Group, language, Language), _home(Concept, Vocabulary),
    not _qualifier(Concept, Kind, Text, Group, language_fault, _).
_speaker(Vocabulary, Concept) :- _speaks(Vocabulary, _, Concept).
_spoken(Vocabulary, Language) :- _speaks(Vocabulary, Language, _).
_speakers(Vocabulary, All) :-
    _vocabulary(Vocabulary), All = #count{ Concept : _speaker(Vocabulary, Concept) }.
_coverage(Vocabulary, Language, Count, All) :-
    _spoken(Vocabulary, Language), _speakers(Vocabulary, All),
    Count = #count{ Concept : _speaks(Vocabulary, Language, Concept) }.

_partly(Vocabulary, Language) :-
    _coverage(Vocabulary, Language, Count, All), All - Count > 2, (All - Count) * 5 > All.
_nearly(Vocabulary, Language) :-
    _coverage(Vocabulary, Language, Count, All), Count < All, not _partly(Vocabulary, Language).
violation(language_coverage, Concept, untranslated(Language, Vocabulary)) :-
    _nearly(Vocabulary, Language), _speaker(Vocabulary, Concept), not _speaks(Vocabulary, Language, Concept).
violation(language_coverage, First, partly_translated(Count, All, Vocabulary, Language)) :-
    _partly(Vocabulary, Language), _coverage(Vocabulary, Language, Count, All),
    First = #min{ Concept : _speaks(Vocabulary, Language, Concept) }.

_common_language(Vocabulary) :- _coverage(Vocabulary, _, All, All).
violation(no_common_language, First, babel(Vocabulary)) :-
    _speakers(Vocabulary, All), All > 0, not _common_language(Vocabulary),
    First = #min{ Concept : _speaker(Vocabulary, Concept) }.

% --- Documentation and linked data -------------------------------------------------------------------------

check_severity(undocumented_concept, warning).
check_missing(undocumented_concept).
check_summary(undocumented_concept, "A concept with no definition or note").
check_message(no_note, "{0} has no definition or note").
check_message(no_notes, "{0} is one of {1} concepts in {2} that have no definition or note").

% A note that is a resource with no text of its own is kept under the IRI of its property.
_documented(Concept) :- _thema(Concept), _note(Property), _fact(Concept, Property, _).
_documented(Concept) :- _thema(Concept), _note_iri(Property), _fact(Concept, Property, _).
_note_iri("http://www.w3.org/2004/02/skos/core#note"; "http://www.w3.org/2004/02/skos/core#definition").
_note_iri("http://www.w3.org/2004/02/skos/core#scopeNote"; "http://www.w3.org/2004/02/skos/core#example").
_note_iri("http://www.w3.org/2004/02/skos/core#historyNote").
_note_iri("http://www.w3.org/2004/02/skos/core#changeNote").
_note_iri("http://www.w3.org/2004/02/skos/core#editorialNote").

_few(undocumented_concept, 2).
_lacks(undocumented_concept, Concept) :- _in_use(Concept), not _documented(Concept).
violation(undocumented_concept, Concept, no_note) :- _slip(undocumented_concept, Concept).
violation(undocumented_concept, First, no_notes(Count, Scheme)) :-
    _usual(undocumented_concept, First, Count, Scheme).

check_severity(missing_out_link, warning).
check_missing(missing_out_link).
check_summary(missing_out_link, "A concept that links to nothing outside its vocabulary").
check_message(no_out_link, "{0} links to nothing outside its vocabulary").
check_message(no_out_links, "{0} is one of {1} concepts in {2} that link to nothing outside it").

_links_out(Concept) :- _mapped_outwards(Concept, _).
_links_out(Concept) :- _mapped_outwards(_, Concept).
_links_out(Concept) :-
    _thema(Concept), qualifier(Concept, Property, _, other_namespace, _), not _thesaurus_link(Property).

_few(missing_out_link, 2).
_lacks(missing_out_link, Concept) :- _in_use(Concept), not _links_out(Concept).
violation(missing_out_link, Concept, no_out_link) :- _slip(missing_out_link, Concept).
violation(missing_out_link, First, no_out_links(Count, Scheme)) :-
    _usual(missing_out_link, First, Count, Scheme).

check_severity(non_http_iri, warning).
check_summary(non_http_iri, "A concept whose IRI is no web address").
check_message(not_http, "{0} has an IRI that is not http or https, so it cannot be looked up").
check_message(none_http, "{0} is one of {1} concepts in {2} whose IRIs are not http or https").

% The loader makes the ids of blank nodes and of relative IRIs.
_passing_ids("http:", "http;"; "https:", "https;"; "blank:", "blank;"; "local:", "local;").
_passing_id(Concept) :- _in_use(Concept), _passing_ids(From, To), From < Concept, Concept < To.

_few(non_http_iri, 2).
_lacks(non_http_iri, Concept) :- _in_use(Concept), not _passing_id(Concept).
violation(non_http_iri, Concept, not_http) :- _slip(non_http_iri, Concept).
violation(non_http_iri, First, none_http(Count, Scheme)) :- _usual(non_http_iri, First, Count, Scheme).

check_severity(undefined_skos_term, warning).
check_summary(undefined_skos_term, "A term that SKOS does not define, or no longer does").
check_message(not_in_skos, "{0} uses {2}, which SKOS does not define; so may others").

_undefined(Term) :- _fact(_, undefined_term, Term).
violation(undefined_skos_term, First, not_in_skos(undefined_term, Term)) :-
    _undefined(Term), First = #min{ Thing : _fact(Thing, undefined_term, Term) }.
