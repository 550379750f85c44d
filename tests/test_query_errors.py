"""A query that cannot mean anything is an error that lets its reader act."""

from random import Random

import pytest
from support.knowledge import loaded

import efrbr
from efrbr.kb.terminology import built_in
from efrbr.kb.vocabulary import Vocabulary
from efrbr.reasoning.query.compiler import compile_query


@pytest.fixture(scope="module")
def kb():
    with loaded("example:rivers", "example:huckleberry-finn") as made:
        yield made


def error_of(kb, query, **options):
    with pytest.raises(efrbr.QueryError) as caught:
        kb.query(query, **options)
    return caught.value


def test_an_error_shows_the_place_and_the_nearest_name(kb, engine):
    assert str(error_of(kb, 'type = river and part-of = "US" and lenght > 2000', engine=engine)) == (
        "query, column 37: unknown property 'lenght'\n"
        '  type = river and part-of = "US" and lenght > 2000\n'
        "                                      ^^^^^^\n"
        "  did you mean 'length'?"
    )


@pytest.mark.parametrize(
    ("marked", "cause", "suggestion"),
    [
        ("type = |rivr", "unknown class 'rivr'", "river"),
        ('length > |"abc"', "'abc' is not a number", None),
        ("born = |1835-02-30", "is not a date", None),
        ("born = |01/02/2024", "a different day in different countries", "2024-02-01"),
        ("type = work and |isbn", "no work has 'isbn'", None),
        ("(type = person or type = work) and |length > 3", "no person or work has 'length'", None),
        ("creator = $1 and $1.|length > 3", "no agent has 'length'", None),
        ("type = river and ^|author", "no river is a value of 'author'", None),
        ("title.|length", "are text, which has no 'length'", None),
        ("language = |Frnch", "no value of 'language'", "french"),
        ('gender = |"femal"', "no value of 'gender'", "female"),
        ("language = |river", "no value of 'language'", None),
        ("subject = |mississipi", "nothing has the id or name 'mississipi'", None),
        ("creator = |person", "'person' is a concept", "creator.type = person"),
        ("id = |nobody", "nothing has the id 'nobody'", None),
        ("^|id", "'id' takes no", None),
        ("creator < |twain", "'<' cannot be used here", None),
        ("length ~ |3", "'~' cannot be used here", None),
        ("|title+", "'+' cannot be used here", None),
        ('title ~ |"..."', "no word here", None),
        ("max(|name)", "max needs a path to numbers or dates", None),
        ("length = |$1.born", "are numbers, but", None),
        ("|$1.type = river", "none about the answer", None),
        ("|", "the query ends where a property should be", None),
        ("(type = work|", "')' should be", None),
        ('title = |"open', "not closed", None),
        ("length |! 3", "no operator", "!="),
        ("title |& name", "'&' stands where an operator", None),
        ("part-of." * 12 + "|part-of", "at most 12 steps", None),
        ("|" + "not " * 50 + "title", "nested at most", None),
        pytest.param("|" + "title or " * 3000 + "title", "at most 20,000 characters", None, id="too long"),
    ],
)
def test_position_cause_and_suggestion(kb, marked, cause, suggestion):
    error = error_of(kb, marked.replace("|", ""))
    assert cause in error.cause
    assert error.column == marked.index("|") + 1
    assert suggestion is None or suggestion in error.suggestions


def test_what_may_be_true_of_other_data_is_no_error(kb):
    assert kb.query('type = product and issn or subject = "Thames" or language = Welsh').empty


def test_a_query_with_too_many_conditions_is_refused_where_it_becomes_too_long(kb):
    query = " and ".join(f"part-of.part-of.name != {n}" for n in range(600))
    error = error_of(kb, query)
    assert "too many conditions" in error.cause
    assert "hudson" in list(kb.query(query[: error.column - 1].removesuffix(" and "))["id"])


def test_a_selected_path_is_checked_too(kb):
    assert error_of(kb, "type = river", select=["lenght"]).suggestions == ["length"]
    assert "no such variable" in error_of(kb, "type = river", select=["$1.name"]).cause


def test_an_unknown_word_is_compared_with_the_names_in_the_facts():
    vocabulary = Vocabulary(built_in(), built_in(), {}, {}, [], [])
    (probe,) = compile_query("subject = mississipi", (), vocabulary, ()).probes
    names = [('"r1"', '"Mississippi"'), ('"r2"', '"MISSISSIPPI."'), ('"r3"', '"Nile"')]
    assert [name.lower().strip(".") for name in probe.error(lambda _: names).suggestions] == ["mississippi"]


def test_damaged_queries_are_answered_or_refused(kb):
    pick, answered, refused = Random(1), 0, 0
    queries = [
        'type = Product and subject = $1 and $1 . part-of + = "US" and max ( $1 . length )',
        "not ( born <= 1835-11 or ^ author . name [ language = it ] ~ finn ) and id != A",
        "creator = $1 and $2 = $1 and $2 . died > $1 . born and min ( start )",
    ]
    pieces = [*" ".join(queries).split(), *"\"'`\\%\0\n“é$-", "1e999", "9" * 30, "\ud800", "class", "$x"]
    for _ in range(600):
        tokens = pick.choice(queries).split()
        for _ in range(pick.choice([1, 1, 2])):
            place = pick.randrange(len(tokens))
            tokens[place : place + pick.choice([0, 1, 2])] = pick.choices(pieces, k=pick.choice([0, 1]))
        try:
            kb.query(" ".join(tokens))
            answered += 1
        except efrbr.QueryError:
            refused += 1
    assert min(answered, refused) > 40
