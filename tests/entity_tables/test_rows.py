"""Tables that load by their headers alone."""

import pandas as pd
import pytest
from entity_tables.row_samples import Outcome, read

from efrbr.kb.errors import LoadError
from efrbr.kb.terminology import built_in
from efrbr.loaders import entity_tables
from efrbr.loaders.marc.tables import rows
from efrbr.loaders.source import InputFile

BOOKS = 'Title,Author,Year\nPersuasion,"Austen, Jane",1817\nThérèse Raquin,"Zola, Émile",1867\n'


@pytest.fixture
def table(tmp_path):
    return lambda content, **options: read(tmp_path / "table.csv", content, **options)


def test_a_row_of_a_book_gives_a_product_its_work_and_its_author(table):
    outcome = table(BOOKS)
    work = outcome.values("manifestation-of")[0]
    assert (work, "author", "person:austen-jane") in outcome.triples
    assert outcome.values("date-of-publication") == ["1817", "1867"]
    assert [record.label for record in outcome.records] == ["line 2", "line 3"]
    assert {fact.field for fact in outcome.facts if fact.property == "author"} == {"Author"}
    assert not outcome.notes


@pytest.mark.parametrize(
    "content",
    [
        BOOKS.replace("Title,Author,Year", " TITLE , author(s),Publication_Year"),
        "My shelf,,\nTitle:,Novels,\n\n" + BOOKS,
        BOOKS.replace("1817\n", "1817\n\n,,\ntitle,author,year\n"),
        "Title;Author;Year\r\nPersuasion;Austen, Jane;1817\r\nThérèse Raquin;Zola, Émile;1867\r\n",
        "Year\tAuthor\tTitle\n1867\tZola, Émile\tThérèse Raquin\n1817\tAusten, Jane\tPersuasion\n",
        "| Title | Author | Year |\n|---|:--|--:|\n| Persuasion | Austen, Jane | 1817 |\n"
        "| Thérèse Raquin | Zola, Émile | 1867 |\n",
        BOOKS.replace("Title,Author,Year", "---\n| *Title* | *Author* | *Year*\n|:---|:---|:---"),
        BOOKS.replace("é", "e\u0301"),
        BOOKS.encode("utf-8-sig"),
        BOOKS.encode("utf-16"),
        BOOKS.encode("cp1252"),
    ],
)
def test_a_table_gives_the_same_facts_however_it_was_saved(table, tmp_path, content):
    expected = table(BOOKS).triples
    outcome = table(content)
    assert (outcome.triples, outcome.rejected) == (expected, {})
    assert entity_tables.recognises(InputFile(tmp_path / "table.csv"))


def test_workbooks_parquet_and_frames_give_the_same_facts(table, tmp_path):
    expected = table(BOOKS).triples
    frame = pd.read_csv(tmp_path / "table.csv", dtype={"Year": float})
    frame.to_parquet(tmp_path / "books.parquet")
    with pd.ExcelWriter(tmp_path / "books.xlsx") as workbook:
        pd.DataFrame({"Remember": ["dust"]}).to_excel(workbook, sheet_name="To do", index=False)
        frame.to_excel(workbook, sheet_name="Books", startrow=2)
    assert read(tmp_path / "books.parquet").triples == expected
    assert Outcome(entity_tables.read_frame(frame.set_index("Title"), "f", built_in())).triples == expected
    from_workbook = read(tmp_path / "books.xlsx")
    assert from_workbook.triples == expected
    assert "the sheet was skipped" in from_workbook.notes


def test_a_list_in_a_cell_is_not_split_again():
    frame = pd.DataFrame({"title": ["Maps"], "keywords": [["ink; paper", "scale"]]})
    outcome = Outcome(entity_tables.read_frame(frame, "f", built_in()))
    assert outcome.names("subject") == ["ink; paper", "scale"]


def test_the_encoding_option_settles_a_code_page(table):
    content = "Title,Year\nŻółw i zając,1950\n".encode("cp1250")
    assert "--encoding" in table(content).notes
    outcome = table(content, encoding="windows-1250")
    assert (outcome.values("title")[0], outcome.notes) == ("Żółw i zając", "")


def test_only_cells_that_list_things_are_split(table):
    outcome = table(
        "Title,Authors,Tags,ISBN,Abstract\n"
        '"Salt; Sugar | Fat","Ng, Al; Oz, Bo [Translator]; Day, Cy (ed.)",Food|Taste; smell,'
        '"0306406152, 9780486280615",One; two\n'
    )
    assert outcome.values("title")[0] == "Salt; Sugar | Fat"
    assert [outcome.names(role) for role in ("author", "translator", "editor")] == [
        ["Ng, Al"],
        ["Oz, Bo"],
        ["Day, Cy"],
    ]
    assert outcome.names("subject") == ["Food", "Taste; smell"]
    assert outcome.values("isbn") == ["0306406152", "9780486280615"]
    assert outcome.values("abstract") == ["One; two"]


def test_a_mangled_isbn_is_not_split_at_its_decimal_comma(table):
    assert table("Title;ISBN\nEmma;9,78049E+12\n").values("isbn") == ["9,78049E+12"]


def test_numbered_and_repeated_columns_add_up(table):
    outcome = table("Title,Author 1,Author 2,Subject,Subject\nTides,Al Ng,Bo Oz,Sea,Moon\n")
    assert (outcome.names("author"), outcome.names("subject")) == (["Al Ng", "Bo Oz"], ["Sea", "Moon"])


def test_quotes_that_were_not_doubled_are_text(table):
    titles = ['"Tidal" power', 'The "one, two" rule', 'Say "stop," then "go"', 'On "ebb", and ("flow")']
    outcome = table("Title,Year\n" + "".join(f'"{title}",1990\n' for title in titles) + '"Odd" one,"1991"\n')
    assert list(dict.fromkeys(outcome.values("title"))) == [*titles, '"Odd" one']
    assert "(4 such cells)" in outcome.notes


def test_a_markdown_link_that_became_two_cells_does_not_shift_the_columns(table):
    outcome = table("| Title | Key | Year\n|---|---|---\nTides,7,https://example.org/7,1990\n")
    assert outcome.values("date-of-publication") == ["1990"]
    assert outcome.values("url") == ["https://example.org/7"]
    assert "lacks column 3" in outcome.notes


def test_dspace_batch_columns(table):
    outcome = table(
        "id,collection,dc.title[fi],dc.contributor.author[],dc.contributor.advisor,dc.subject[en_US],"
        "dc.date.issued,dc.type[*],local.shelf\n"
        '+,1/2,Jää,"Aho, Ina::0000-0002-1825-0097::600||Elo, Ari","Uro, Eva",ice||snow,2019,Thesis,B4\n'
    )
    assert outcome.names("author") == ["Aho, Ina", "Elo, Ari"]
    assert outcome.names("thesis-advisor") == ["Uro, Eva"]
    assert outcome.names("subject") == ["ice", "snow"]
    assert "thesis" in outcome.values("class")
    assert any("0000-0002-1825-0097" in value for value in outcome.values("authority-id"))
    assert next(f for f in outcome.facts if f.property == "title").qualifiers == (("language", "fi"),)
    assert not outcome.values("control-number")
    assert "'collection' (1 cell); 'local.shelf' (1 cell)" in outcome.notes


def test_people_are_plain_entities_and_namesakes_stay_apart(table):
    outcome = table(
        "Name,Title,Born,Birthplace,URL\nAl Ng,Dr,1901,Lyon,https://example.org\nAl Ng,,1950,,\n,,1960,,\n"
    )
    people = [subject for subject, _, value in outcome.triples if value == "person"]
    assert len(people) == 2
    assert outcome.names("place-of-birth") == ["Lyon"]
    assert outcome.values("bare-id") == ["person:ng-al"] * 2
    assert not outcome.values("title") + outcome.values("url")
    assert "'url' is only for the class product" in outcome.notes
    assert outcome.rejected == {"line 4": "has neither a name nor an id"}


def test_a_table_with_ids_refers_by_id(table):
    outcome = table("id,type,name@fr,part of,length\nNA,country,Namibie,,NA\nfish,river,Fish,NA,650\n")
    assert outcome.triples == {
        ("NA", "class", "country"),
        ("NA", "name", "Namibie"),
        ("fish", "class", "river"),
        ("fish", "name", "Fish"),
        ("fish", "part-of", "NA"),
        ("fish", "length", "650"),
    }


def test_row_numbers_are_not_ids_that_two_tables_share(table):
    rivers, towns = table("id,name,lat,part of\n1,Ure,54,7\n"), table("id,name,lat\n1,Ripon,54\n")
    assert rivers.facts[0].subject != towns.facts[0].subject
    assert rivers.values("identifier") == ["1"]
    assert "give the column a 'link'" in rivers.records[0].notes[0]


def test_a_users_own_properties_and_classes_count(table):
    own = built_in().extended(
        [("zine", "is_a", "publication"), ("inker", "is_a", "contributor"), ("year", "range", "integer")]
    )
    outcome = table("Title,Type,Inker,Year\nBlot,Zine,Al Ng; Bo Oz,3\n", terminology=own)
    product = outcome.facts[0].subject
    assert {(product, "class", "zine"), (product, "year", "3")} <= outcome.triples
    assert outcome.names("inker") == ["Al Ng", "Bo Oz"]


def test_a_table_can_extend_the_terminology(table):
    outcome = table("id,is-a,term\ncanal,location,waterway|cut\n")
    assert outcome.triples == {
        ("canal", "is-a", "location"),
        ("canal", "term", "waterway"),
        ("canal", "term", "cut"),
    }


def test_unmatched_columns_are_counted_with_suggestions(table):
    outcome = table("Title,Pubisher,Mood,Empty,\nEmma,Murray,wry,,x\nTides,,calm,,\n,,sad,,\n")
    assert "'Pubisher' (1 cell, did you mean 'publisher'?); 'Mood' (3 cells); column 5" in outcome.notes
    assert "Empty" not in outcome.notes
    assert outcome.rejected == {"line 4": "has nothing in the columns that were matched"}


def test_a_table_in_which_nothing_matches_says_how_to_write_a_mapping(table):
    with pytest.raises(LoadError, match=r"(?s)table\.csv: .*did you mean 'title'.*--mapping.*\"Tittle\" = "):
        table("Tittle,Wer\nEmma,Austen\n")


def test_the_usual_headers_name_declared_properties_and_classes():
    properties = {row["property"] for row in rows("headers", "tables")} - {"id", "-"}
    assert [name for name in properties if not built_in().property_named(name)] == []
    assert all(built_in().class_named(row["class"]) for row in rows("exports", "tables") if row["class"])


@pytest.mark.parametrize(
    ("clean", "saved"),
    [
        (
            "Title,Date,Price,ISBN\nEbb,2001-04-03,1234.5,0486280616\n",
            "Title;Date;Price;ISBN\nEbb;03.04.2001;1.234,50;486280616\n",
        ),
        ("Name,Born\nEdith Marsh,1901-11-30\n", "Name,Born\nEdith Marsh,30 November 1901\n"),
    ],
)
def test_an_id_does_not_depend_on_how_values_were_saved(table, clean, saved):
    assert {fact.subject for fact in table(clean).facts} == {fact.subject for fact in table(saved).facts}


def test_a_row_of_totals_is_no_book(table):
    outcome = table("Title,Author,Year,Price\nEbb,Marsh,1999,12.5\nTotal,,2004,\nTotal,,,12.5\n")
    assert [record.label for record in outcome.records] == ["line 2", "line 3"]
    assert "totals the rows above" in outcome.notes
