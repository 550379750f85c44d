% What the rest of a record says about each sense.

_text_occurs(Document, Field, Mention, Key) :-
    _text_passage(Document, Field, Text), _text_numbered(Text, Passage),
    _text_mention(Mention, Passage, Key, _, _, _).
_text_found(Document, Key, Thing, Kind) :-
    _text_occurs(Document, _, Mention, Key), _text_means(Mention, Thing, Kind, _, _), Thing != Document.

% The context is the record's subjects, and the mentions that can mean only one thing or one country or state.
_text_contested(Document, Key) :-
    _text_found(Document, Key, Thing, _), _text_found(Document, Key, Other, _), Thing < Other.
_text_context(Document, none, Thing) :- _text_subject(Document, Thing).
_text_context(Document, Key, Thing) :-
    _text_found(Document, Key, Thing, Kind), Kind != work, not _text_contested(Document, Key).
_text_context(Document, Key, Place) :- _text_found(Document, Key, Place, place), _text_major(Place).

% Two things go together if they share an anchor: one lies in the other or both in a third, or they relate.
_text_anchor(Thing, Thing) :- _text_of_interest(Thing), not _text_nation(Thing).
_text_anchor(Thing, Other) :-
    _text_of_interest(Thing), _text_step(Thing, _, Other), not _text_nation(Other).
_text_anchor(Place, Upper) :- _text_above(Place, Upper), _text_is(Upper, location), not _text_nation(Upper).

_text_context_anchor(Document, Anchor, Key, Thing) :-
    _text_context(Document, Key, Thing), _text_anchor(Thing, Anchor).
_text_supported(Document, Key, Thing) :-
    _text_found(Document, Key, Thing, _), _text_anchor(Thing, Anchor),
    _text_context_anchor(Document, Anchor, OtherKey, Other), OtherKey != Key, Other != Thing.

% A country is weaker support.
_text_context_country(Document, Key, Country) :-
    _text_context(Document, Key, Country), _text_is(Country, country).
_text_context_country(Document, Key, Country) :-
    _text_context(Document, Key, Place), _text_above(Place, Country), _text_is(Country, country).
_text_in_country(Document, Key, Place) :-
    _text_found(Document, Key, Place, place), _text_above(Place, Country),
    _text_context_country(Document, OtherKey, Country), OtherKey != Key.

% A lesser place that lies outside what the record is about is a namesake: Glasgow, in a book on Montana.
_text_located(Document, Key) :-
    _text_found(Document, Key, _, place), _text_context(Document, OtherKey, Place), OtherKey != Key,
    _text_major(Place).
_text_elsewhere(Document, Key, Place) :-
    _text_located(Document, Key), _text_found(Document, Key, Place, place), _text_above(Place, _),
    not _text_major(Place), not _text_supported(Document, Key, Place),
    not _text_in_country(Document, Key, Place).

% A title is a work's if its creator is named too: "Austen's Emma".
_text_person(Document, Person) :- _text_found(Document, _, Person, person).
_text_person(Document, Person) :- _text_subject(Document, Person).
_text_with_creator(Document, Work) :-
    _text_found(Document, _, Work, work), _text_step(Work, by, Person), _text_person(Document, Person).
_text_with_creator(Document, Work) :-
    _text_found(Document, Title, Work, work), _text_step(Work, by, Person), _text_surname(Key, Person),
    _text_occurs(Document, _, _, Key), Key != Title.

% --- Mentions that add nothing -----------------------------------------------------------------------------

% The words name what the record has already, whatever else has that name.
_text_has(Document, Thing) :- _text_subject(Document, Thing).
_text_has(Document, Thing) :- _text_maker(Document, Thing).
_text_has(Document, Upper) :- _text_subject(Document, Thing), _text_above(Thing, Upper).

_text_spent(Document, Key) :-
    _text_occurs(Document, Field, Mention, Key), _text_reading(Mention, Thing, _, _, _),
    _text_has(Document, Thing), not _text_ruled_out(Mention, Thing), not _text_mere_word(Document, Thing),
    Field != keyword.
% A keyword is found in itself, which must not hide the place or person that it names.
_text_mere_word(Document, Topic) :- _text_subject(Document, Topic), _text_keyword(Topic).
% "Lincoln" after "Abraham Lincoln" is no town.
_text_spent(Document, Key) :-
    _text_person(Document, Person), _text_surname(Key, Person), _text_found(Document, Key, Other, Kind),
    Kind != concept, Other != Person.
% A work with the record's own title is another edition, or a namesake.
_text_own_title(Document, Key) :- _text_occurs(Document, title, Mention, Key), _text_mark(Mention, alone).

_text_catalogued(Document) :- _text_subject(Document, Thing), not _text_keyword(Thing).

_text_barred(Document, Key, Thing) :- _text_found(Document, Key, Thing, _), _text_has(Document, Thing).
% "Seoul (Korea)--History" is read as a keyword. Its Korea is the one that the record has, and not the other.
_text_barred(Document, Key, Country) :-
    _text_found(Document, Key, Country, place), _text_is(Country, country),
    _text_found(Document, Key, Place, place), _text_has(Document, Place).
_text_barred(Document, Key, Work) :- _text_found(Document, Key, Work, work), _text_own_title(Document, Key).
_text_barred(Document, Key, Work) :-
    _text_found(Document, Key, Work, work), _text_step(Work, by, Person), _text_maker(Document, Person).
% Headings are often common words or subdivisions ("Control"), which a cataloguer would have given.
_text_barred(Document, Key, Topic) :-
    _text_found(Document, Key, Topic, concept), _text_heading(Topic), _text_size(Key, 1, _).
_text_barred(Document, Key, Topic) :-
    _text_found(Document, Key, Topic, concept), _text_heading(Topic), _text_catalogued(Document).

_text_open(Document, Key, Thing, Kind) :-
    _text_found(Document, Key, Thing, Kind), not _text_spent(Document, Key),
    not _text_barred(Document, Key, Thing).
