% The places that there are to compare, and their names.

_place(Place) :- instance(Place, location).
% What a place lies in is one too, and so is what has a position, unless its class says otherwise.
_place(Whole) :- instance(Part, location), _known(Part, part_of, Whole), not _known(Whole, class, _).
_place(Place) :- _known(Place, latitude, _), not instance(Place, entity), not instance(Place, concept).

% A heading is a name by which records cite a place. An entry is a place that a gazetteer describes.
_place_role(Place, heading) :- _place(Place), _place_cited(Place).
_place_role(Place, entry) :- _place(Place), not _place_cited(Place).

% The loaders make these ids from names.
_place_cited(Place) :- _place(Place), Place >= "place:", Place < "place;".
% In RDF a heading is often a node with nothing but a label.
_place_cited(Place) :- _place_use(_, _, Place), _place(Place), not _place_described(Place).

_place_use(Work, subject, Place) :- _read(Work, subject, Place).
_place_use(Product, imprint, Place) :- _read(Product, place_of_publication, Place).
_place_use(Product, imprint, Place) :- _read(Product, place_of_production, Place).
_place_use(Agent, position, Place) :- holds(Agent, position, Place).
_place_use(Event, position, Place) :- _read(Event, venue, Place).

_place_described(Place) :- _place(Place), _known(Place, class, Class), Class != location.
_place_described(Place) :- _place(Place), _known(Place, part_of, _).
_place_described(Place) :- _place(Place), _known(Place, latitude, _).
_place_described(Place) :- _place(Place), _known(Place, population, _).
_place_described(Place) :- _place(Place), _known(Place, length, _).

_place_name(Place, Text) :- _place(Place), _known(Place, name, Text).
% Codes differ between sources: ES is Spain in one and El Salvador in another.
_place_other_name(Place, Text) :-
    _place(Place), _subproperty(Property, name), Property != place_code, _known(Place, Property, Text).

% A keyword does not say whether it is a place. A topic with an id or subdivisions is from a list of topics.
_place_topic(Topic, Text) :- _known(Topic, class, topic), _known(Topic, name, Text).
_place_controlled(Topic) :- _place_origin(Topic, keywords), holds(Topic, identifier, _).
_place_controlled(Topic) :- _place_origin(Topic, keywords), _known(_, broader, Topic).

_place_identifier(Place, Text) :- _place(Place), _known(Place, authority_id, Text).
_place_identifier(Place, Text) :- _place(Place), _known(Place, identifier, Text).
_place_identifier(Place, Other) :- _place(Place), _known(Place, same_as, Other).
_place_identifier(Place, Other) :- _place(Place), _known(Place, exact_match, Other).
_place_identifier(Place, Place) :- _place(Place), Place >= "http", Place < "httq".

_place_position(Place, North, East) :- _known(Place, latitude, North), _known(Place, longitude, East).

#defined _stated_in/2.
_place_file(Place, File) :- _place_role(Place, entry), _stated_in(Place, File).

% Sources disagree on a country's continent, and no heading is told apart by it.
_place_stated_step(Part, Whole) :- _place(Part), _known(Part, part_of, Whole), not instance(Part, country).
_place_stated_step(City, Whole) :-
    _known(Whole, capital, City), _place_role(City, entry), not _known(City, part_of, _).

% --- What efrbr/linking/places gives back ------------------------------------------------------------------

% _place_alike(One, Other, How, Sense): their names match, if need be without a class word of that sense.
#defined _place_alike/4.
% _place_shortened(One, Other): they match only without One's qualifier, which names no known place.
#defined _place_shortened/2.
% _place_twin(Heading, First): the same words, with the same larger places. Only First is compared further.
#defined _place_twin/2.
#defined _place_shares/3.
#defined _place_distance/3.
#defined _place_authority/3.

% _place_origin(Place, Origin), for each place in a pair: its gazetteer, `headings`, `keywords`, or
% `qualifiers` for one that only a qualifier names.
#defined _place_origin/2.
#defined _place_gazetteer_size/2.
#defined _place_read_step/2.
#defined _place_read_class/2.
#defined _place_unknown_qualifier/2.

% _place_word(Place, Sense): its name has a class word.
#defined _place_word/2.
#defined _place_sure_word/1.
#defined _place_inverted/1.
#defined _place_ordinary_word/1.

%! given _place_class_word/5 from class-words.csv
#defined _place_class_word/5.
