"""The HTML report, in headless Chromium."""

from unittest import mock

import pandas as pd
import pytest
from support.knowledge import facts_from, loaded

MARKUP = '</script><img src="x" onerror="document.title=1"><!-- $data & <b>é</b>'
FACTS = "twain,class,person\ntwain,born,1835\ntwain,born,1836\ntwain,affiliation,nowhere\na,part-of,a"


@pytest.fixture
def opened(browser, tmp_path):
    """Opens a knowledge base's page, which must raise no error and ask for nothing."""
    page, troubles, path = browser.new_page(), [], tmp_path / "report.html"
    page.on("pageerror", lambda error: troubles.append(error))
    page.on("console", lambda message: troubles.append(message.text))
    page.on("request", lambda request: request.url == path.as_uri() or troubles.append(request.url))

    def open_page(kb, *arguments, **options):
        kb.check(*arguments, html=path, **options)
        page.goto(path.as_uri())
        return page

    yield open_page
    page.close()
    assert troubles == []


def test_counts_filters_and_search(opened):
    with loaded(facts_from(FACTS), facts_from("b,part-of,b")) as kb:
        page = opened(kb)
    assert page.inner_text("#summary").startswith("3 errors and 1 warning.")
    assert page.locator("#checks .number").all_inner_texts() == ["4", "1", "2", "1"]
    page.get_by_role("button", name="part-of-cycle").click()
    assert page.inner_text("#count") == "2 findings"
    page.get_by_label("File").select_option(label="DataFrame 2")
    assert "'b' → 'b'" in page.inner_text("#findings")
    assert page.locator("details").count() == 1
    page.get_by_label("File").select_option(label="All files")
    page.get_by_role("button", name="All checks").click()
    page.get_by_label("Search").fill("TWÁIN row")
    assert page.locator("details").count() == 2
    page.get_by_label("Severity").select_option("warning")
    assert page.locator("details .warning").all_inner_texts() == ["warning: dangling-reference"]


def test_a_finding_has_its_reason_repairs_and_record(opened):
    with loaded(facts_from(FACTS)) as kb:
        kb.add_rules('violation(nameless, P, "has no name") :- instance(P, person), not holds(P, name, _).')
        page = opened(kb, "cardinality, own")
    for summary in page.locator("summary").all():
        summary.click()
    dates, missing = page.locator("details").all()
    assert "'twain' date-of-birth 1835 [DataFrame 1, row 2]" in dates.locator(".tree").inner_text()
    assert [text.split(" [")[0] for text in dates.locator("li").all_inner_texts()] == [
        "Withdraw twain, born, 1836",
        "Withdraw twain, born, 1835",
    ]
    assert dates.locator("tr").count() == 4
    assert dates.locator("tr.pointed td").all_inner_texts() == ["row 3", "born", "1836"]
    assert "something is missing" in missing.locator(".more").inner_text()


def test_catalogue_text_stays_text(opened, kb_with):
    kb = kb_with()
    facts = [(MARKUP, "name", MARKUP), (MARKUP, "born", MARKUP)]
    kb.load(pd.DataFrame(facts, columns=["subject", "property", "value"]), name=MARKUP)
    page = opened(kb)
    page.click("summary")
    assert MARKUP in page.inner_text(".more table")
    assert MARKUP in page.inner_text("summary")
    assert (page.title(), page.locator("img, b").count()) == ("Catalogue check", 0)


def test_only_one_page_of_many_findings_is_drawn(opened, kb_with):
    kb = kb_with("\n".join(f"p{n:03},born,day {n}" for n in range(250)))
    with mock.patch("efrbr._page.MOST_PROVED_PER_CHECK", 5), mock.patch("efrbr._page.MOST_REPAIRED", 5):
        page = opened(kb, baseline=kb.check().head(10))
    assert "besides 10 in the baseline" in page.inner_text("#summary")
    assert page.locator("details").count() == 100
    page.click("#next")
    page.click("#next")
    assert (page.inner_text("#count"), page.is_disabled("#next")) == ("201 to 240 of 240 findings", True)
    page.click("summary")
    assert all(text in page.inner_text(".more") for text in ("efrbr explain", "efrbr repair", "day 210"))


def test_a_page_without_findings(opened, empty_kb):
    assert opened(empty_kb).inner_text("#summary").startswith("0 errors and 0 warnings")
