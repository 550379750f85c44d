"""Every syntax gives the same facts, and no file can make the parsers fetch, hang or crash."""

import gzip
import json

import pytest
from rdf.samples import EX, Loaded, saved, turtle

from efrbr import LoadError
from efrbr.loaders import limits, rdf
from efrbr.loaders.limits import LimitError
from efrbr.loaders.source import InputFile

RDF = 'xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:e="http://example.org/"'
LINES = [f"<{EX}a> <{EX}p> _:x", f'_:x <{EX}q> "Åsa – é"@sv']
NESTED = 'e:a e:p [ e:q "Åsa – é"@SV ] .'
SYNTAXES = {
    "RDF/XML": f"""<?xml version="1.0"?>\n<!-- a <comment> -->\n<rdf:RDF {RDF}>
        <rdf:Description rdf:about="{EX}a"><e:p rdf:parseType="Resource">
        <e:q xml:lang="sv">\n  Åsa – é\n</e:q></e:p></rdf:Description></rdf:RDF>""",
    "RDF/XML without its root": f"""<rdf:Description {RDF} rdf:about="{EX}a">
        <e:p><rdf:Description xml:lang="sv" e:q="Åsa – é"/></e:p></rdf:Description>""",
    "RDF/XML with entities": f"""<!DOCTYPE rdf:RDF [<!ENTITY e '{EX}'><!ENTITY a "&e;a">]><rdf:RDF {RDF}>
        <rdf:Description rdf:about="&a;"><e:p rdf:nodeID="n"/></rdf:Description>
        <rdf:Description rdf:nodeID="n" xml:lang="sv" e:q="Åsa – é"/></rdf:RDF>""",
    "Turtle": f"# a comment\nPREFIX e: <{EX}>\n{NESTED}",
    "N-Triples": "".join(f"{line} .\r\n" for line in reversed(LINES)),
    "N-Quads": "".join(f"{line} <{EX}g> .\n" for line in LINES),
    "TriG": f"@prefix e: <{EX}> . e:g {{ {NESTED} }}",
    "N3": f'@prefix e: <{EX}> . [ e:q "Åsa – é"@sv ] is e:p of e:a .',
    "JSON-LD": json.dumps(
        {"@id": "e:a", "e:p": {"e:q": {"@value": "Åsa – é", "@language": "sv"}}, "@context": {"e": EX}},
        ensure_ascii=False,
    ),
}


def xml(body, doctype=""):
    return f'{doctype}<rdf:RDF {RDF}><rdf:Description rdf:about="{EX}a">{body}</rdf:Description></rdf:RDF>'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("syntax", SYNTAXES)
def test_every_syntax_and_encoding_gives_the_same_facts(tmp_path, syntax, encoding):
    path = saved(tmp_path, SYNTAXES[syntax].encode(encoding), "misnamed.csv")
    assert rdf.recognises(InputFile(path))
    loaded = Loaded(path)
    assert set(loaded.facts) == set(Loaded(saved(tmp_path, SYNTAXES["Turtle"])).facts)
    assert "Åsa – é" in {fact.value for fact in loaded.facts}
    assert ("a guess" in loaded.notes) == (encoding == "cp1252")


def test_the_encoding_that_xml_declares_is_used(tmp_path):
    text = xml("<e:p>Łódź</e:p>", '<?xml version="1.0" encoding="ISO-8859-2"?>')
    assert Loaded(saved(tmp_path, gzip.compress(text.encode("iso-8859-2")))).values("a", "p") == {"Łódź"}


def test_a_stray_byte_does_not_spoil_the_accents_around_it(tmp_path):
    with pytest.raises(LoadError, match="line 2: these bytes are not UTF-8"):
        Loaded(saved(tmp_path, f'\n<{EX}a> <{EX}p> "théâtre ?" .'.encode().replace(b"?", b"\xe9")))


@pytest.mark.parametrize("end", ["\r\n", "\r"])
def test_line_ends_do_not_change_a_text(tmp_path, end):
    assert Loaded(turtle(tmp_path, f':a :p """one{end}two""" .')).values("a", "p") == {"one\ntwo"}


def test_an_encoding_can_be_named(tmp_path):
    path = saved(tmp_path, f'<{EX}a> <{EX}p> "Łódź" .'.encode("cp1250"))
    assert Loaded(path, encoding="cp1250").values("a", "p") == {"Łódź"}


@pytest.mark.parametrize(
    "text",
    [
        f"<collection {RDF}> <record> <leader>00000</leader></record></collection>",
        "subject,property,value\n<a>,<b>,<c> .",
        '[{"leader": "x", "fields": []}]',
        '<Ontology xmlns="http://www.w3.org/2002/07/owl#" ' + RDF + "/>",
        "# A title\n\nSome words.",
        "=LDR  00000nam",
    ],
)
def test_other_formats_are_not_recognised(tmp_path, text):
    assert not rdf.recognises(InputFile(saved(tmp_path, text)))


def test_a_syntax_can_be_named(tmp_path):
    path = saved(tmp_path, SYNTAXES["N-Quads"])
    assert Loaded(path, syntax="nq").values("a", "p")
    with pytest.raises(LoadError, match="not valid Turtle: line 1"):
        Loaded(path, syntax="turtle")
    with pytest.raises(LoadError, match="'yaml' is not one of the RDF syntaxes"):
        Loaded(path, syntax="yaml")


def test_blank_nodes_stay_apart_within_a_file_and_between_files(tmp_path):
    one, other = (Loaded(turtle(tmp_path, f":a :p [ :q 1 ], [ :q 1 ] . :b :p :{end} .")) for end in "cd")
    assert len(one.values("a", "p") | other.values("a", "p")) == 4


def test_relative_iris_get_ids_that_do_not_depend_on_the_path(tmp_path):
    one = Loaded(turtle(tmp_path, "<A> :p <#b> .", "one.ttl"))
    assert one.facts == Loaded(turtle(tmp_path, "<A> :p <#b> .", "two.ttl")).facts
    assert one.values("local:A", "p").isdisjoint(
        Loaded(turtle(tmp_path, "<A> :p <#b>, <c> .")).values("local:A", "p")
    )
    assert "relative IRIs" in one.notes


@pytest.mark.parametrize(
    ("text", "value"),
    [
        (f"<{EX}a> <{EX}p> <{EX}two words> .", "two words"),
        (f'@prefix : <{EX}> . :a :p "two\nlines" .', "two\nlines"),
        (f'<{EX}a> <{EX}p> "\\ud83d\\ude00\\u0000e\\u0301" .', "😀é"),
        (xml(f'<e:p rdf:resource="{EX}a b"/>'), "a b"),
        (xml('<e:p xml:lang="">x</e:p>'), "x"),
        (json.dumps({"@id": f"{EX}a", f"{EX}p": {"@id": f"{EX}a b"}}), "a b"),
    ],
)
def test_what_is_not_strictly_valid_is_read_with_a_note(tmp_path, text, value):
    loaded = Loaded(saved(tmp_path, text))
    assert loaded.values("a", "p") == {value}
    assert "tolerantly" in loaded.notes


def test_the_tolerant_parser_leaves_literals_as_written(tmp_path):
    assert "007" in Loaded(turtle(tmp_path, ':a :p "x\ny", "007"^^xsd:integer .')).values("a", "p")


def test_rules_and_quoted_triples_are_not_asserted(tmp_path):
    for text in (":a :p :b . { ?x :p :b } => { ?x :p :c } .", ":a :p :b . :d :says { :a :p :c } ."):
        loaded = Loaded(turtle(tmp_path, text))
        assert loaded.values("a", "p") == {"b"}
        assert "were left out" in loaded.notes


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"@prefix : <{EX}> .\n:a :p :b .\n:a x:p :c .", "not valid Turtle: line 3"),
        (f"@prefix : <{EX}> .\n:a :p :b .\n:a :p", "not valid Turtle: line 3"),
        (SYNTAXES["N-Quads"] + f"<{EX}a> <{EX}p> .", "not valid N-Quads: line 3"),
        ("\n" + xml("\n<e:p>a & b</e:p>"), "line 3: the XML is broken"),
        ('{"@context": {},\n"@id": ', "line 2: the JSON is broken"),
        ('{"@id": "a", "@id": "b"}', 'the key "@id" twice'),
    ],
)
def test_a_broken_file_is_refused_by_line(tmp_path, text, message):
    path = saved(tmp_path, text)
    with pytest.raises(LoadError, match=message) as raised:
        Loaded(path)
    assert str(raised.value).startswith(f"{path}: ")


def test_xml_entities_never_read_a_file(tmp_path):
    text = saved(tmp_path, "private", "text.txt").as_uri()
    declarations = saved(tmp_path, '<!ENTITY x "private">', "entities.dtd").as_uri()
    for doctype in (
        f'<!DOCTYPE r [<!ENTITY x SYSTEM "{text}">]>',
        f'<!DOCTYPE r SYSTEM "{declarations}">',
        f'<!DOCTYPE r [<!ENTITY % d SYSTEM "{declarations}"> %d;]>',
    ):
        with pytest.raises(LoadError, match="entity"):
            Loaded(saved(tmp_path, xml("<e:p>&x;</e:p>", doctype)))


def test_an_entity_that_is_declared_elsewhere_does_not_vanish_from_an_iri(tmp_path):
    with pytest.raises(LoadError, match="entity"):
        Loaded(saved(tmp_path, xml('<e:p rdf:resource="&x;b"/>', '<!DOCTYPE r SYSTEM "entities.dtd">')))


def test_entity_expansion_is_limited(tmp_path):
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12))
    doctype = f'<!DOCTYPE r [<!ENTITY e0 "{"a" * 1000}">{entities}]>'
    with pytest.raises(LimitError, match="entities"):
        Loaded(saved(tmp_path, xml("<e:p>&e12;</e:p>", doctype)))
    assert Loaded(saved(tmp_path, xml("<e:p>unused</e:p>", doctype))).values("a", "p") == {"unused"}


@pytest.mark.parametrize("depth", [limits.DEEPEST_NESTING + 1, 100_000])
@pytest.mark.parametrize(
    ("start", "opening", "closing", "end"),
    [
        (f"@prefix : <{EX}> . :a :p ", "[ :p ", "]", "."),
        (f"@prefix : <{EX}> . :a :p ", "( ", ")", "."),
        (f"@prefix : <{EX}> . :a :p ", "<< :a :p ", ">>", "."),
        (f"<rdf:RDF {RDF}>", "<e:p>", "</e:p>", "</rdf:RDF>"),
        ('{"@id": "a", "@graph": ', "[", "]", "}"),
    ],
)
def test_nesting_is_limited(tmp_path, depth, start, opening, closing, end):
    with pytest.raises(LimitError, match="nested"):
        Loaded(saved(tmp_path, start + opening * depth + " 1 " + closing * depth + end))


def test_nesting_within_the_limit_and_brackets_in_text_are_read(tmp_path):
    many = "([" * 300
    assert Loaded(turtle(tmp_path, f':a :p "{many}", """\n"{many}""" . # {many}')).count("resource") == 1
    depth = limits.DEEPEST_NESTING - 2
    nested = f'{{"@id": "{EX}a", ' + f'"{EX}p": {{' * depth + "}" * depth + "}"
    assert Loaded(saved(tmp_path, nested)).count("resource") == depth


@pytest.mark.parametrize(
    "context",
    [
        f"{EX}context",
        [{"x": EX}, f"{EX}context"],
        {"@version": 1.1, "@import": f"{EX}context"},
        {"@version": 1.1, "T": {"@id": f"{EX}T", "@context": f"{EX}context"}},
    ],
)
def test_a_remote_context_must_be_supplied(tmp_path, context):
    path = saved(tmp_path, json.dumps({"@context": context, "@id": f"{EX}a", "@type": "T", "p": "x", "q": 1}))
    with pytest.raises(LoadError, match=f"--context {EX}context=FILE"):
        Loaded(path)
    copy = saved(tmp_path, json.dumps({"@context": {"p": f"{EX}p"}}), "copy.jsonld")
    loaded = Loaded(path, contexts={f"{EX}context": copy})
    assert loaded.values("a", "p") == {"x"}
    assert "does not define were left out: q (1)" in loaded.notes


def test_a_context_that_names_a_file_is_not_read_unless_supplied(tmp_path):
    copy = saved(tmp_path, json.dumps({"@context": {"p": f"{EX}p"}}), "copy.jsonld")
    with pytest.raises(LoadError, match="--context"):
        Loaded(saved(tmp_path, json.dumps({"@context": copy.as_uri(), "@id": f"{EX}a", "p": "x"})))


@pytest.mark.parametrize(
    ("copy", "message"),
    [('{"@context": "context"}', "includes itself"), ("{}", 'no "@context"'), ("<html>", "JSON is broken")],
)
def test_a_faulty_copy_of_a_context_is_refused(tmp_path, copy, message):
    path = saved(tmp_path, json.dumps({"@context": f"{EX}context", "@id": f"{EX}a"}))
    with pytest.raises(LoadError, match=message):
        Loaded(path, contexts={f"{EX}context": saved(tmp_path, copy, "copy.json")})
