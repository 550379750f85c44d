"""Every display and picture shows a catalogue's text as text."""

from html.parser import HTMLParser
from xml.etree import ElementTree

import pandas as pd
import pytest

import efrbr
from efrbr.kb.terms import string

MARKUP = "<script>go()</script><img src=x onerror='go()'>\"&amp;"
OURS = {"div", "style", "p", "b", "small", "span", "mark", "ul", "li", "pre", "code", "details", "summary"}
OURS |= {
    "table",
    "thead",
    "tbody",
    "tr",
    "th",
    "td",
    "svg",
    "title",
    "defs",
    "marker",
    "path",
    "g",
    "rect",
    "text",
}


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.attributes, self.text = set(), set(), ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.attributes.update(name for name, _ in attributes)

    def handle_data(self, data):
        self.text += data


@pytest.fixture(scope="module")
def shown():
    """The markup is an id, a name, a property, a class, a qualifier, a source and a rule's name."""
    facts = [
        (MARKUP, p, v, MARKUP)
        for p, v in [("name", MARKUP + "\x1b\uffff"), ("born", MARKUP), ("class", MARKUP)]
    ]
    facts += [
        (MARKUP, p, v, None) for p, v in [("died", "1"), ("died", "2"), (MARKUP, "b"), ("continues", "b")]
    ]
    facts += [("b", "class", "work", None), ("b", "translation", MARKUP, None), (MARKUP, "", MARKUP, None)]
    with efrbr.open() as kb:
        report = kb.load(pd.DataFrame(facts, columns=["subject", "property", "value", "note"]), name=MARKUP)
        kb.add_rules("p(X) :- holds(X, name, _).", MARKUP)
        proof, repairs = kb.explain("name ~ :text", MARKUP, text=MARKUP), kb.repairs("model")
        conflict = next(each for each in repairs if len(each.repairs) > 1)
        case = f"[[case]]\nname = {string(MARKUP)}\nrules = {string(f'p({string(MARKUP)}).')}\nrows.p = []"
        things = {"kb": kb, "report": report, "info": kb.info(), "entity": kb.entity(MARKUP), "proof": proof}
        things |= {"why not": kb.explain("end = 5", MARKUP), "answer set": kb.solve("")[0]}
        things |= {"repairs": repairs, "conflict": conflict, "repair": conflict.repairs[0]}
        things |= {"changes": kb.what_if("holds(X, size, 1) :- p(X).", queries="size", checks=[])}
        things |= {"cases": efrbr.run_cases(case)}
        pictures = {
            view: kb.draw(MARKUP, view) for view in ("neighbourhood", "family", "history", "terminology")
        }
        pictures["drawn proof"] = proof.draw()
        return {name: each._repr_html_() for name, each in things.items()} | {
            n: p.svg for n, p in pictures.items()
        }


def test_markup_stays_text(shown):
    assert len(shown) == 17
    for name, html in shown.items():
        page = Page(html)
        assert page.tags <= OURS and not {"onerror", "src", "href"} & page.attributes, name
        assert MARKUP in page.text and "\x1b" not in html, name
        assert "mathjax_ignore" in html or ElementTree.fromstring(html).tag.endswith("svg"), name


def test_long_lists_are_cut_and_say_so(kb_with):
    kb = kb_with("\n".join(f"a,note,Note {n}\nb{n},subject,a" for n in range(40)))
    text = Page(kb.entity("a")._repr_html_()).text
    assert "and 28 more in .facts" in text and "and 35 more" in text


def test_an_empty_and_a_closed_knowledge_base():
    with efrbr.open() as kb:
        assert "empty" in Page(kb._repr_html_()).text
    assert kb._repr_html_() is None
