"""The case of Zapounidou, Sfakakis and Papatheodorou has the same answers in each model, but for losses."""

import pytest
from support.knowledge import loaded
from support.models import DON_QUIXOTE, names
from support.rounds import slow

WHOLE, ANNOTATED = "Don Quixote", "Don Quijote de la Mancha"
FIRST = "El ingenioso hidalgo don Quixote de la Mancha"
SECOND = "Segunda parte del ingenioso cauallero don Quixote de la Mancha"
FRENCH = "Histoire de l'admirable don Quichotte de la Manche"
ENGLISH = "The history of the most renowned Don Quixote of Mancha"
ESSAYS, OLD = ["Novela", "Invención", "Lengua"], [FIRST, SECOND, FRENCH, ENGLISH]

# Each query, its answers, and what a model must be able to say to give them.
CASES = [
    (
        f'type = Work and author = "Cervantes Saavedra, Miguel de" and not title = "{WHOLE}"',
        [FIRST, SECOND],
        "",
    ),
    ('type = Work and author = "Filleau de Saint-Martin"', [FRENCH, ENGLISH], ""),
    ("type = Work and language = French", [FRENCH], ""),
    ("type = Work and language = English", [ENGLISH], ""),
    (f'type = Work and derivative-work = "{FRENCH}"', [ENGLISH], ""),
    ('date-of-publication = 1687 and not exemplar-of and contributor = "Phillips, John"', [ENGLISH], ""),
    (f'type = Work and part-of = "{ANNOTATED}"', [FIRST, SECOND, *ESSAYS], ""),
    (f'type = Work and subject = "{WHOLE}"', ESSAYS, ""),
    ("type = Product and not exemplar-of and date-of-publication < 1700", OLD, ""),
    ('type = Product and not exemplar-of and publisher = "Robles, Francisco de"', [FIRST], ""),
    ('type = Product and publisher = "Alfaguara" and date-of-publication = 2004', [ANNOTATED], ""),
    ('type = Product and author = "Ayala, Francisco" and contributor = "Rico, Francisco"', [ANNOTATED], ""),
    ('exemplar-of and held-by = "Biblioteca Nacional de España"', OLD, ""),
    ('type = Work and ^manifestation-of.url ~ "digital"', OLD, ""),
    (f'type = Work and part-of = "{WHOLE}"', [FIRST, SECOND], "whole"),
    (f'type = Work and derivative-work = "{WHOLE}"', [FRENCH, ENGLISH], "whole"),
    (f'type = Work and adaptation = "{WHOLE}"', [FRENCH], "adaptation"),
    (f'type = Work and translation = "{FRENCH}"', [ENGLISH], "translation"),
    ('type = Work and translator = "Phillips, John"', [ENGLISH], "roles"),
    ('type = Product and editor = "Rico, Francisco"', [ANNOTATED], "roles"),
    ("type = Product and url and reproduction.date-of-publication < 1700", OLD, "reproduction"),
    ('type = Product and place-of-publication = "Madrid"', [ANNOTATED], "place"),
]
OF_EDM = {"adaptation", "translation", "roles", "reproduction", "place"}
LOSSES = {
    "bibframe-1": {"adaptation"},
    "edm": {*OF_EDM, "whole"},
    "edm-proxies": {*OF_EDM, "whole"},
    "edm-frbroo": OF_EDM,
}
FILES = sorted(path.stem for path in DON_QUIXOTE.glob("*.ttl"))
QUICK = {"frbr", "frbroo-dynamic-derivation", "lrmoo", "bibframe", "edm", "edm-frbroo"}


def test_every_model_view_and_pattern_has_its_file():
    assert len(FILES) == 14 and set(LOSSES) < set(FILES)


@pytest.mark.parametrize("name", [name if name in QUICK else slow(name) for name in FILES])
def test_the_answers_are_the_same_but_for_what_the_model_cannot_say(name):
    lost = LOSSES.get(name, ())
    with loaded(f"example:don-quixote/{name}") as kb:
        answers = {query: names(kb, query) for query, _, _ in CASES}
    assert answers == {query: [] if needs in lost else sorted(found) for query, found, needs in CASES}


@pytest.mark.slow
@pytest.mark.parametrize("name", FILES)
def test_the_examples_check_clean(name):
    with loaded(f"example:don-quixote/{name}") as kb:
        findings = kb.check()
    # The EDM profile names its levels by two concepts that stand in no scheme.
    ours = ~findings["entity"].str.endswith(("/FRBRWork", "/FRBRExpression"))
    assert list(findings["message"][ours]) == []
