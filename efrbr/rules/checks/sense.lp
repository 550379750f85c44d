% What the model allows, but can hardly be true.

% --- Dates -------------------------------------------------------------------------------------------------

% One date is before another only if its last possible day is before the other's first.
%! keyed _days/5 by 2
_days(Thing, Property, Date, First, Last) :- _fact(Thing, Property, Date), _period(Property, Date, First, Last).

check_severity(date_order, warning).
check_summary(date_order, "Dates in an impossible order").
check_message(ends_before_start, "{0} has {2} as its {1}, which is before its {3}, {4}").
check_message(older_than_source, "{0} has {2} as its {1}, but is a {3} of {4}, which dates from {5}").
check_message(published_before_source, "{0} was published in {2}, but is a {3} of {4}, which dates from {5}").
check_message(published_before_birth, "{0} was published in {2}, but its creator {3} was born in {4}").
check_message(before_predecessor, "{0} began in {2}, before its predecessor {3}, which began in {4}").

_lifetime(date_of_birth, date_of_death; date_of_establishment, date_of_disestablishment; start, end).
violation(date_order, Thing, ends_before_start(Ending, End, Starting, Start)) :-
    _lifetime(Starting, Ending),
    _days(Thing, Ending, End, _, Last), _days(Thing, Starting, Start, First, _), Last < First.

% Only a work's own date tells its age: the library's oldest edition of it may be a late one.
_older_than_source(Work, Date, Relation, Source, SourceDate) :-
    _at_or_below(Relation, derivative_work), _fact(Work, Relation, Source),
    _days(Source, start, SourceDate, First, _), _days(Work, start, Date, _, Last), Last < First.
violation(date_order, Work, older_than_source(start, Date, Relation, Source, SourceDate)) :-
    _older_than_source(Work, Date, Relation, Source, SourceDate).
violation(date_order, Product, published_before_source(date_of_publication, Date, Relation, Source, SourceDate)) :-
    _at_or_below(Relation, derivative_work), _fact(Work, Relation, Source),
    _days(Source, start, SourceDate, First, _), _fact(Product, manifestation_of, Work),
    _days(Product, date_of_publication, Date, _, Last), Last < First,
    not _older_than_source(Work, _, _, Source, _).

% A serial may go on long enough to have authors who are younger than it is.
violation(date_order, Product, published_before_birth(date_of_publication, Date, Person, Birth)) :-
    _days(Person, date_of_birth, Birth, First, _), holds(Product, creator, Person),
    _days(Product, date_of_publication, Date, _, Last), Last < First,
    not instance(Product, collection).

% What absorbs another serial may be the older of the two.
violation(date_order, Serial, before_predecessor(date_of_publication, Date, Earlier, EarlierDate)) :-
    _at_or_below(Relation, successor_of), Relation != absorbs, _fact(Serial, Relation, Earlier),
    _days(Earlier, date_of_publication, EarlierDate, First, _),
    _days(Serial, date_of_publication, Date, _, Last), Last < First.

% --- Identifiers -------------------------------------------------------------------------------------------

check_severity(identifier, warning).
check_summary(identifier, "A wrong ISBN, ISSN or ISMN").
check_message(wrong_check_digit, "{0} has the {1} {2}, whose check digit is wrong").
check_message(wrong_form, "{0} has {2} as its {1}, which does not have the form of one").
check_message(shared_isbn, "{0} has the ISBN {2}, and so has {3}, which is another work").

% _malformed(Property, Text, Fault) comes with the facts.
#defined _malformed/3.
violation(identifier, Thing, wrong_check_digit(Property, Text)) :-
    _malformed(Property, Text, check_digit), _fact(Thing, Property, Text).
violation(identifier, Thing, wrong_form(Property, Text)) :-
    _malformed(Property, Text, form), _fact(Thing, Property, Text).

% Each product is held against the first with its ISBN, so that a hundred of them are not five thousand pairs.
_isbn(Product, Text, Key) :-
    _fact(Product, isbn, Text), folded(Text, Key),
    _fact(Product, manifestation_of, _), not _malformed(isbn, Text, _).
_shared_isbn(Key) :- _isbn(One, _, Key), _isbn(Other, _, Key), One != Other.
_first_with_isbn(Key, First) :- _shared_isbn(Key), First = #min{ Product : _isbn(Product, _, Key) }.
_same_isbn(Product, Text, First) :- _first_with_isbn(Key, First), _isbn(Product, Text, Key), Product != First.
_paired(Product, First) :- _same_isbn(Product, _, First).

violation(identifier, Product, shared_isbn(isbn, Text, First)) :-
    _same_isbn(Product, Text, First), not _same_content(Product, First), not _related(Product, First).

_related(One, Other) :- _paired(One, Other), holds(One, part_of, Whole), holds(Other, part_of, Whole).
_related(One, Other) :- _paired(One, Other), _fact(One, _, Other).
_related(One, Other) :- _paired(One, Other), _fact(Other, _, One).

% Works are told apart by their records' wording, so one title is taken for one content too.
_same_content(One, Other) :- _paired(One, Other), _manifests(One, Work), _manifests(Other, Work).
_same_content(One, Other) :-
    _paired(One, Other), holds(One, title, Title), holds(Other, title, OtherTitle),
    folded(Title, Key), folded(OtherTitle, Key).

% --- Derivations -------------------------------------------------------------------------------------------

check_severity(translation_language, warning).
check_summary(translation_language, "A translation in its original's language").
check_message(same_language, "{0} is a translation of {2}, but both are in {0.language}").

_changes_language(Work, Original) :-
    _fact(Work, translation, Original), _fact(Work, language, Language), not _fact(Original, language, Language).
_changes_language(Work, Original) :-
    _fact(Work, translation, Original), _fact(Original, language, Language), not _fact(Work, language, Language).
violation(translation_language, Work, same_language(translation, Original)) :-
    _fact(Work, translation, Original), _fact(Work, language, _), not _changes_language(Work, Original).

check_severity(reproduction_content, warning).
check_summary(reproduction_content, "A reproduction of other content").
check_message(other_content, "{0} is a {1} of {2}, but they are not the same work").

_reproduces(Product, Relation, Original) :-
    _at_or_below(Relation, reproduction), _fact(Product, Relation, Original),
    _manifests(Product, _), _manifests(Original, _),
    not _fact(Product, stub, _), not _fact(Original, stub, _).
_paired(Product, Original) :- _reproduces(Product, _, Original).
violation(reproduction_content, Product, other_content(Relation, Original)) :-
    _reproduces(Product, Relation, Original), not _same_content(Product, Original).

% --- Serial links ------------------------------------------------------------------------------------------

check_severity(serial_link, warning).
check_summary(serial_link, "A link between serials that only one of them states").
check_message(predecessor_is_silent, "{0} names {2} as its predecessor ({1}), whose record does not name it back").
check_message(successor_is_silent, "{0} names {2} as its successor ({1}), whose record does not name it back").

% Each record states the link between itself and a stub for the other (links.lp).
_names_earlier(Serial, Relation, Stub) :-
    _at_or_below(Relation, successor_of), stated(Serial, Relation, Stub), stated(Stub, stub, _).
_names_later(Serial, Relation, Stub) :-
    _at_or_below(Relation, successor_of), stated(Stub, Relation, Serial), stated(Stub, stub, _).
_cites_earlier(Serial, Relation, Other) :- _names_earlier(Serial, Relation, Stub), _link_resolved(Stub, Other).
_cites_later(Serial, Relation, Other) :- _names_later(Serial, Relation, Stub), _link_resolved(Stub, Other).

% A link that leads to no record here may be the one that is looked for.
_cites_unknown_earlier(Serial) :- _names_earlier(Serial, _, Stub), not _link_resolved(Stub, _).
_cites_unknown_later(Serial) :- _names_later(Serial, _, Stub), not _link_resolved(Stub, _).

violation(serial_link, Serial, predecessor_is_silent(Relation, Earlier)) :-
    _cites_earlier(Serial, Relation, Earlier),
    not _cites_later(Earlier, _, Serial), not _cites_unknown_later(Earlier).
violation(serial_link, Serial, successor_is_silent(Relation, Later)) :-
    _cites_later(Serial, Relation, Later),
    not _cites_earlier(Later, _, Serial), not _cites_unknown_earlier(Later).
