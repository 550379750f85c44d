% What each place may be. Of two namesakes, the one that says less about where it is looks for the other.

% Nothing is its own part: "New York (N.Y.)" is not the state. Nor does one file list a place twice.
_place_barred(One, Other) :-
    _place_comparable(One, Other), _place_lies_in(One, Other), not _place_bare(Other).
_place_barred(One, Other) :- _place_comparable(One, Other), _place_within(One, Other).
_place_barred(One, Other) :- _place_far(One, Other).
_place_barred(One, Other) :-
    _place_comparable(One, Other), _place_entry(One), _place_entry(Other),
    _stated_in(One, File), _stated_in(Other, File).
_place_barred(One, Other) :- _place_comparable(One, Other), _place_origin(Other, qualifiers).

% A country's qualifier says which of several it is: "Korea (North)" is not "Korea (South)".
_place_national(Place) :- _place_origin(Place, _), _place_vast(Place).
_place_national(Place) :- _place_is(Place, country).
_place_which_country(One, Other) :- _place_shortened(One, Other), _place_national(One).
_place_which_country(One, Other) :- _place_shortened(One, Other), _place_national(Other).
_place_barred(One, Other) :- _place_which_country(One, Other), _place_shortened(Other, One).

% Nor need "Vietnam (Republic)" be Vietnam. A gazetteer's "Iran, Islamic Republic of" is just a formal name.
_place_needs_qualifier(One, Other) :- _place_which_country(One, Other), not _place_entry(One).
% "Lebanon (N.H.)" is no country.
_place_needs_qualifier(One, Other) :-
    _place_comparable(One, Other), _place_vast(Other), _place_local(One), not _place_entry(One),
    not _place_unknown_qualifier(One, _), not _place_vast(One).
_place_unproven(One, Other) :- _place_needs_qualifier(One, Other).
_place_unproven(One, Other) :- _place_needs_qualifier(Other, One).

_place_open(One, Other, Cost) :-
    _place_pair(One, Other, Cost), not _place_origin(Other, keywords),
    not _place_barred(One, Other), not _place_barred(Other, One), not _place_unfit_keyword(One, Other).

% --- Placed by their own facts -----------------------------------------------------------------------------

_place_fits(One, Other, 94 - Cost, same_position(Distance)) :-
    _place_open(One, Other, Cost), _place_near(One, Other, Distance).

_place_fits(One, Other, Base - Cost, same_name_and_place(Whole)) :-
    _place_open(One, Other, Cost), _place_inside(One, Other, Whole), _place_surely_inside(One, Other, Base).
_place_surely_inside(One, Other, 90) :- _place_inside(One, Other, _), _place_inside(Other, One, _).
_place_surely_inside(One, Other, 90) :- _place_inside(One, Other, _), _place_entry(Other).
_place_surely_inside(One, Other, 80) :- _place_inside(One, Other, _), _place_local(One).

_place_fits(One, Other, 90 - Cost, same_country_name) :-
    _place_open(One, Other, Cost), _place_vast(One), _place_vast(Other), not _place_unproven(One, Other).

% "Halle (Saale)", where the qualifier is no known place.
_place_in_full(One, Other) :- _place_alike(One, Other, full_name, _).
_place_in_full(One, Other) :- _place_alike(Other, One, full_name, _).
_place_fits(One, Other, 80, same_full_name) :-
    _place_open(One, Other, _), _place_in_full(One, Other), _place_unknown_qualifier(One, _).

% One gazetteer has Bayern where the other has Bavaria, so only the country can be compared.
_place_translated(One, Origin) :-
    _place_entry(One), _place_nearest(One, Said), _place_akin(Said, Whole), _place_origin(Whole, Origin).
_place_fits(One, Other, 65 - Cost, same_name_and_place(Country)) :-
    _place_open(One, Other, Cost), _place_entry(One), _place_entry(Other), _place_of_a_kind(One, Other),
    _place_origin(Other, Origin), _place_local(One), not _place_translated(One, Origin),
    _place_origin(One, Own), not _place_translated(Other, Own), _place_nearest(One, Said),
    _place_name(Said, _),
    _place_within(One, Country), instance(Country, country), _place_lies_in(Other, Country).

% --- With no more than a name to go by ---------------------------------------------------------------------

_place_loose(One, Other) :- _place_open(One, Other, _), _place_bare(One), not _place_misclassed(One, Other).
_place_loose(One, Other) :- _place_open(One, Other, _), _place_bare(One), _place_vast(Other).
_place_loose(One, Other) :-
    _place_open(One, Other, _), _place_bare(One), _place_is(Other, body_of_water), _place_bare(Other).
_place_loose(One, Other) :-
    _place_open(One, Other, _), _place_inside(One, Other, _), not _place_surely_inside(One, Other, _).

% A heading that leaves out where the place is means one that needs no saying, or that its records make plain.
_place_guess(Heading, Entry, 70, only_namesake) :-
    _place_loose(Heading, Entry), not _place_entry(Heading), _place_entry(Entry),
    not _place_out_of_context(Heading, Entry).
_place_guess(Heading, Entry, 40, only_namesake) :-
    _place_loose(Heading, Entry), _place_heading(Heading), _place_entry(Entry).

% A catalogue is no gazetteer: that it has only "London (Ont.)" does not make that the London of an imprint.
_place_guess(Heading, Other, 45, only_namesake) :-
    _place_loose(Heading, Other), _place_heading(Heading), _place_heading(Other).
_place_guess(Heading, Other, 85, same_bare_name) :-
    _place_loose(Heading, Other), not _place_entry(Heading), _place_heading(Other), _place_bare(Other).
_place_guess(Heading, Other, 65, only_namesake) :-
    _place_loose(Heading, Other), not _place_entry(Heading), _place_bare(Heading), _place_heading(Other),
    _place_in_context(Heading, Other, _).

% A table that does not say where its places are is matched by names, if a fifth of them match. One of the
% world's rivers has few in a catalogue of Vermont, whose Clyde River is not the Clyde.
_place_found_in(Entry, Origin) :-
    _place_entry(Entry), _place_loose(Entry, Other), _place_origin(Other, Origin).
_place_overlaps(Own, Origin) :-
    _place_gazetteer_size(Own, Size), _place_gazetteer_size(Origin, _),
    Found = #count { Entry : _place_found_in(Entry, Origin), _place_origin(Entry, Own) }, Found * 5 >= Size.
_place_guess(Entry, Other, 60, only_namesake) :-
    _place_loose(Entry, Other), _place_entry(Entry), _place_origin(Entry, Own), _place_origin(Other, Origin),
    _place_overlaps(Own, Origin), not _place_left_to_heading(Entry, Other).
_place_guess(Entry, Other, 45, only_namesake) :-
    _place_loose(Entry, Other), _place_entry(Entry), not _place_left_to_heading(Entry, Other).
_place_left_to_heading(Entry, Heading) :-
    _place_loose(Entry, Heading), _place_heading(Heading), _place_loose(Bare, Entry), _place_heading(Bare).

% Few places share the name of a state or country, and some of those that do are listed.
%! given _place_shared_name/1 from shared-names.csv
#defined _place_shared_name/1.
_place_doubtful(Entry) :- _place_shared_name(Name), _place_name(Entry, Name), not _place_class(Entry, _).
_place_guess(Entry, Other, 75, only_namesake) :-
    _place_loose(Entry, Other), _place_entry(Entry), _place_class(Other, Class), _place_well_known(Class),
    _place_governs(Entry), not _place_doubtful(Entry).
_place_well_known(country; state).
_place_governs(Entry) :- _place_kind(Entry, _).
_place_governs(Entry) :- _place_entry(Entry), _place_step(_, Entry).

% --- The best of each --------------------------------------------------------------------------------------

_place_option(One, Other, Score, Reason) :- _place_fits(One, Other, Score, Reason).
_place_option(One, Other, Score, Reason) :-
    _place_guess(One, Other, Score, Reason), not _place_unproven(One, Other).
_place_option(One, Other, 45, only_namesake) :- _place_guess(One, Other, _, _), _place_unproven(One, Other).

% An entry has a best match in each other source. A heading has one among entries and one among headings.
_place_among(One, Other, Origin) :-
    _place_option(One, Other, _, _), _place_entry(One), _place_origin(Other, Origin).
_place_among(One, Other, entries) :-
    _place_option(One, Other, _, _), not _place_entry(One), _place_entry(Other).
_place_among(One, Other, headings) :- _place_option(One, Other, _, _), _place_heading(Other).

_place_reaches(One, Group, Score) :- _place_option(One, Other, Score, _), _place_among(One, Other, Group).
_place_beaten(One, Group, Score) :-
    _place_reaches(One, Group, Score), _place_reaches(One, Group, Better), Better > Score.
_place_best(One, Other, Group, Score, Reason) :-
    _place_option(One, Other, Score, Reason), _place_among(One, Other, Group),
    not _place_beaten(One, Group, Score).

% Among a heading's equals, the state that its records are about comes first, then a town that dwarfs its
% namesakes, then whatever else its records have.
_place_favoured(Heading, Other, Group, 3, in_context(Area)) :-
    _place_best(Heading, Other, Group, Score, only_namesake), Score >= 50,
    _place_in_context(Heading, Other, Area).
_place_favoured(Heading, Entry, entries, 2, largest_namesake) :- _place_dominant(Heading, Entry).
_place_favoured(Heading, Entry, entries, 1, in_context(Partner)) :-
    _place_goes_with(Heading, Entry, Partner, _).

_place_rival(Heading, Entry) :- _place_best(Heading, Entry, entries, Score, _), Score >= 50.
_place_peopled(Heading, Entry, People) :-
    _place_rival(Heading, Entry), _known(Entry, population, People), _place_is(Entry, city).
_place_challenged(Heading, Entry) :-
    _place_peopled(Heading, Entry, People), _place_peopled(Heading, Other, Others), Other != Entry,
    Others * 10 > People, not _place_akin(Entry, Other).
_place_challenged(Heading, Entry) :-
    _place_peopled(Heading, Entry, _), _place_rival(Heading, Other), _place_is(Other, Class),
    _place_well_known(Class).
% Damascus is also called Cham, but so is a town that has no other name.
_place_challenged(Heading, Entry) :-
    _place_peopled(Heading, Entry, _), not _place_named_alike(Heading, Entry, 0),
    _place_rival(Heading, Other),
    _place_named_alike(Heading, Other, 0), not _place_akin(Entry, Other).
_place_dominant(Heading, Entry) :-
    _place_peopled(Heading, Entry, People), People >= 100000, not _place_challenged(Heading, Entry),
    _place_rival(Heading, Other), Other != Entry, not _place_akin(Entry, Other).

_place_less_favoured(One, Group, Rank) :-
    _place_favoured(One, _, Group, Rank, _), _place_favoured(One, _, Group, Higher, _), Higher > Rank.
_place_chosen(One, Other, Score, Reason) :-
    _place_best(One, Other, Group, Score, _), _place_favoured(One, Other, Group, Rank, Reason),
    not _place_less_favoured(One, Group, Rank).
_place_chosen(One, Other, Score, Reason) :-
    _place_best(One, Other, Group, Score, Reason), not _place_favoured(One, _, Group, _, _).
