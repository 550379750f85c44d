"""Each inference rule of docs/model.md, on facts made to show it."""

import pytest
from support.knowledge import facts_from, ids, loaded

FACTS = """
    w,class,novel
    w,title,Original
    w,author,ann
    w,illustrator,ian
    w,subject,lenses
    w,language,English
    w,audience,adult
    w,copyright,Free
    w,description,Of the work alone
    tr,class,novel
    tr,translation,w
    tr2,translation,tr
    sum,summary,tr
    ann,class,person
    ann,born,1900
    ann,affiliation,lab
    lab,part-of,uni
    plain,class,book
    plain,manifestation-of,w
    plain,isbn,0-486-28061-6
    plain,control-number,77
    plain,url,http://example.org/plain
    plain,part-of,set
    plain,held-by,lab
    plain,call-number,QC 1
    own,class,map
    own,manifestation-of,w
    own,title,Retitled
    own,language,French
    own,audience,juvenile
    own,copyright,Reserved
    own,subject,physics
    own,format,pdf
    copy,exemplar-of,plain
    copy2,exemplar-of,copy
    own-copy,exemplar-of,own
    orphan,exemplar-of,lost
    film,microform,plain
    scan,digitisation,film
    scan,other-format,own
    s2,continues,s1
    s3,absorbs,s2
    edited,is-a,book
    edited,fixes,editor
    edited,editor,ed
    edited,edition,Not fixed
    pocket,is-a,edited
    pocket,editor,pat
    e1,class,edited
    e2,class,pocket
    e2-copy,exemplar-of,e2
    lenses,broader,optics
    optics,part-of,physics
    physics,class,topic
    lens,class,lenses
    fortnightly,value-of,frequency
    peak-frequency,is-a,frequency
    s1,peak-frequency,Fortnightly
    depth,range,float
    loop1,part-of,loop2
    loop2,part-of,loop1
    bad,class,person
    bad,class,river
    bad,length,long
    bad,born,1900
    bad,born,1950
"""


@pytest.fixture(scope="module")
def kb():
    with loaded(facts_from(FACTS)) as made:
        yield made


RULES = {
    "classes subsume": ("type = work", "tr w"),
    "properties subsume": ("type = work and creator = ann", "w"),
    "never downwards": ("artist = ann", ""),
    "overrides": ("start = 1900 and part-of = uni", "ann"),
    "direction": ("translation = w", "tr"),
    "derivations chain": ("derivative-work = w", "sum tr tr2"),
    "sub-relations are single steps": ("weak-derivation = w or microform = plain", "film tr"),
    "reproductions chain": ("reproduction = plain", "film scan"),
    "serials chain": ("successor-of = s1", "s2 s3"),
    "cycles end": ("part-of = loop1", "loop1 loop2"),
    "symmetry": ("other-format = scan and not exemplar-of", "own"),
    "roles pass to products": ("author = ann and illustrator = ian", "copy copy2 own own-copy plain w"),
    "subjects add up": ("subject = $1 and $1.id = lenses and subject.id = physics", "own own-copy"),
    "defaults": (
        "title = Original and language = en and audience = adult and copyright = Free",
        "copy copy2 plain w",
    ),
    "stated values beat defaults": (
        "manifestation-of and not (title = Original or language = en or audience = adult or rights = Free)",
        "own own-copy",
    ),
    "nothing else passes": ("description", "w"),
    "copies are products": ("type = Product and exemplar-of", "copy copy2 e2-copy orphan own-copy"),
    "copies take values": ("type = book and isbn = 9780486280615", "copy copy2 plain"),
    "some values stay": (
        "control-number or url or part-of = set or held-by or collocation or identifier = 77",
        "plain",
    ),
    "classes fix values": ("type = product and contributor = ed", "e1 e2 e2-copy"),
    "subclasses fix too": ("type = product and editor = pat", "e2 e2-copy"),
    "only fixed properties": ("type = product and edition", ""),
    "nothing crosses a derivation": ("derivative-work and (creator or subject or language or title)", ""),
    "values of an attribute above": ("^value-of = fortnightly", "frequency peak-frequency"),
    "values below a value": ("id = pdf and value-of = format", "pdf"),
    "a user's value": ("frequency = fortnightly", "s1"),
    "domain and range infer nothing": ("type = agent or (type = work and summary)", "ann bad"),
    "broader and part-of widen": ("type = work and subject = physics", "w"),
    "but never a type": ("type = optics", ""),
    "a search does not narrow": ("subject = physics and not subject = lenses", ""),
    "a declared property is a concept": ("type = concept and id = depth", "depth"),
    "bad data is queryable": ("type = person and type = river and length and born = 1950", "bad"),
}


@pytest.mark.parametrize(("query", "expected"), RULES.values(), ids=RULES)
def test_rule(kb, engine, query, expected):
    assert ids(kb, query, engine) == expected


def test_inferred_facts_stay_apart_from_stated_ones(kb):
    assert list(kb.facts("copy")["property"]) == ["exemplar-of"]


def test_the_order_of_rows_does_not_matter(kb):
    with loaded(facts_from(FACTS).iloc[::-1]) as backwards:
        assert [ids(backwards, query) for query, _ in RULES.values()] == [e for _, e in RULES.values()]


def test_the_optional_pack_passes_subject_and_creator_along_weak_derivations_only(kb_with, engine):
    kb = kb_with(f"{FACTS}\ntr-book,manifestation-of,tr2", "pack:weak-derivation")
    derived = "(derivative-work or manifestation-of.derivative-work)"
    assert ids(kb, f"{derived} and author = ann and subject = lenses", engine) == "tr tr-book tr2"
    assert ids(kb, f"{derived} and (contributor or (summary and creator))", engine) == ""
