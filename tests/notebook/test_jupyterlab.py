"""The search form and the magics in a real JupyterLab, in headless Chromium."""

import re

import pytest
from support.lab import PATIENCE, Notebook, lab_server

MARKUP = "<script>document.title='run'</script><img src=x onerror=\"document.title='run'\"> $a$"
CELLS = [
    f"import efrbr\n%load_ext efrbr\nkb = efrbr.open()\nkb.load('example:aristotle')\n"
    f"kb.add(('odd', 'class', 'book'), ('odd', 'title', {MARKUP!r}))\nkb.explore()",
    "%%rules\ninstance(P, chosen) :- holds(P, gender, female).",
    "%%efrbr\ntype = chosen",
    "kb.explore()",
    "kb.entity('odd')",
]


@pytest.fixture(scope="module")
def notebook(browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("lab")
    with lab_server(folder) as server:
        notebook = Notebook(browser, server, folder / "search.ipynb", CELLS)
        notebook.command("notebook:run-all-cells")
        yield notebook
        assert notebook.elsewhere == [] and notebook.page.title() != "run"
        notebook.page.close()


@pytest.fixture(scope="module")
def expect():
    from playwright.sync_api import expect

    expect.set_options(timeout=PATIENCE * 1000)
    return expect


def choose(scope, role, label):
    # The widgets write a space as one that does not break.
    option = scope.locator(f".efrbr-{role} option").filter(has_text=label).first
    scope.locator(f".efrbr-{role} select").select_option(element=option.element_handle())


def test_building_the_aristotle_search_and_opening_a_result(notebook, expect):
    form = notebook.output(0)
    choose(form, "type", "product")
    form.locator(".efrbr-add").click()
    for number, (second, typed, value) in enumerate(
        [("gender", "ma", "male"), ("place-of-birth", "sta", "Stagira")]
    ):
        row = form.locator(".efrbr-row").nth(number)
        choose(row, "property", re.compile("^subject$"))
        choose(row, "value-type", "person")
        choose(row, "second", second)
        row.locator(".efrbr-value input").fill(typed)
        expect(row.locator("datalist option").first).to_have_attribute("value", value)
        row.locator(".efrbr-value input").fill(value)
    expect(form.locator(".efrbr-query pre")).to_have_text(
        'type = product and subject = $1 and $1.type = person and $1.gender = "male" '
        'and $1.place-of-birth = "Stagira"'
    )
    form.locator(".efrbr-search").click()
    expect(form.locator(".efrbr-results option")).to_have_count(3)
    choose(form, "results", "Ulrico")
    for text in ("chapter", "IRIS 97078", "A. Palazzo", "filosofia medievale"):
        expect(form.locator(".efrbr-entity")).to_contain_text(text)
    form.locator(".efrbr-why").click()
    expect(form.locator(".efrbr-reason")).to_contain_text("person “Aristotle” place-of-birth city “Stagira”")


def test_markup_in_the_catalogue_stays_text_in_the_form(notebook, expect):
    form = notebook.output(3)
    choose(form, "property", re.compile("^title$"))
    form.locator(".efrbr-value input").fill("script")
    expect(form.locator("datalist option").first).to_have_attribute("value", MARKUP)
    form.locator(".efrbr-value input").fill(MARKUP)
    expect(form.locator(".efrbr-query")).to_contain_text("<img src=x")
    form.locator(".efrbr-search").click()
    choose(form, "results", "<script>")
    expect(form.locator(".efrbr-entity")).to_contain_text(MARKUP)
    form.locator(".efrbr-why").click()
    expect(form.locator(".efrbr-reason")).to_contain_text("<img src=x")
    expect(notebook.output(4)).to_contain_text(MARKUP)
    assert notebook.cells.locator(".jp-OutputArea").locator("img, script, mjx-container").count() == 0


def test_a_cell_of_rules_that_is_edited_and_run_again(notebook, expect):
    expect(notebook.output(2)).to_contain_text("Arimneste")
    notebook.run_again(1, '%%rules\ninstance(P, chosen) :- other(P).\nother("plato").')
    notebook.run_again(2, CELLS[2])
    expect(notebook.output(2)).to_contain_text("Plato")
    expect(notebook.output(2)).not_to_contain_text("Arimneste")
