"""An assignment gets a like step for its last hint, and no page solves it."""

from playwright.sync_api import expect

from dimchain.files.writing import dumps
from dimcourse.tutor.work import read_work
from dimcourse.variants.codes import Level, new_code
from dimcourse.variants.generator import plan_for
from students import Student

PLAN = dumps(plan_for(new_code(Level.easy, True, 3)))


def test_no_page_gives_an_assignment_away(tab, tmp_path):
    student = Student(PLAN)
    student.do("lab1", until="size:S2")
    (tmp_path / "work.json").write_text(student.work.to_json())
    tab.open("lab1.ipynb")
    tab.upload(tmp_path / "work.json")
    for _ in range(3):
        tab.press("Hint")
    like = tab.exercise.locator(".dc-hints .dc-like")
    expect(like).to_contain_text("on another part")
    expect(like.locator("svg").first).to_be_visible()
    expect(tab.exercise.locator(".dc-stage svg").first).to_be_visible()

    tab.open("lab4.ipynb", ready=".dc-explorer .dc-grid")
    explorer = tab.page.locator(".dc-explorer")
    explorer.locator("[name=part]").select_option("own")
    expect(explorer.locator("[data-declined]")).to_be_visible()
    expect(explorer.locator(".dc-grid")).to_have_count(0)
    tab.press("Open a practice variant", explorer)
    expect(explorer.locator(".dc-grid").first).to_be_visible()

    tab.open("workbench.ipynb")
    bench = tab.page.locator(".dc-workbench")
    tab.upload(tmp_path / "work.json", bench)
    expect(bench.locator("[data-declined]")).to_be_in_viewport()
    tab.press("Open a practice variant", bench)
    expect(bench.locator("[data-preview] .dc-good")).to_be_visible()


def test_opening_an_older_download_erases_no_wrong_try(tab, tmp_path):
    student = Student(PLAN)
    student.do("lab1", until="size:A1")
    (tmp_path / "older.json").write_text(student.work.to_json())
    tab.open("lab1.ipynb")
    tab.upload(tmp_path / "older.json")
    tab.answer(dot=1, arrow=1)
    tab.press("Another part")
    tab.upload(tmp_path / "older.json")
    expect(tab.prompt).to_contain_text("A1")
    record = read_work(tab.download("Download my work", tmp_path).read_text()).record("lab1", "size:A1")
    assert (record.tries, record.wrong) == ((), ({"dot": "1", "arrow": "1"},))
