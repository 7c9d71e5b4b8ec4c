"""What the browser holds: opening it, being reminded of it, forgetting it, and doing without storage."""

import json

from playwright.sync_api import expect

import places

RELEASED = json.loads((places.STORED / "browser-1.json").read_text(encoding="utf-8"))
REMINDER = "only in this browser"
NO_STORAGE = """for (const name of ["localStorage", "sessionStorage"])
  Object.defineProperty(window, name, { get() { throw new DOMException("denied", "SecurityError"); } });"""
FILL_STORAGE = """() => {
  for (let size = 1 << 22, count = 0; size; ) {
    try { localStorage.setItem(`other.${count++}`, "x".repeat(size)); } catch { size >>= 1; }
  }
}"""


def hold(tab, entries):
    tab.page.goto(f"{tab.site}/no-such-page")
    tab.page.evaluate("(entries) => Object.assign(localStorage, entries) && null", entries)


def ours(tab):
    keys = tab.page.evaluate("[...Object.keys(localStorage), ...Object.keys(sessionStorage)]")
    return [key for key in keys if key.startswith("dimchain.")]


def test_what_the_first_release_stored_opens_whole(tab, tmp_path):
    hold(tab, RELEASED)
    tab.open("workbench.ipynb")
    expect(tab.page.get_by_label("Design sizes 5: Size", exact=True)).to_have_value("220 ±")
    for kind, button in (("plan", "A plan"), ("chain", "One chain")):
        tab.press(button, tab.page)
        draft = json.loads(tab.download("Download a copy", tmp_path, tab.keeper).read_bytes())
        assert draft["rows"] == json.loads(RELEASED[f"dimchain.workbench.{kind}"])["rows"]

    tab.open("teacher.ipynb")
    for assignment in json.loads(json.loads(RELEASED["dimchain.set"]))["assignments"]:
        expect(tab.page.locator("[data-keep=codes]")).to_contain_text(assignment["code"])
    expect(tab.page.locator("[name=names]")).to_have_value("Перший Студент\nДругий Студент")

    tab.open("lab1.ipynb")
    expect(tab.exercise.locator("[name=k]")).to_have_value("2")
    work = json.loads(RELEASED[f"dimchain.work.{json.loads(RELEASED['dimchain.current'])}"])
    assert tab.download("Download my work", tmp_path).read_text(encoding="utf-8") == work


def test_the_reminder_lasts_until_the_work_is_downloaded(tab, tmp_path):
    tab.page.add_init_script("window.asked = 0; navigator.storage.persist = async () => ++asked < 0")
    tab.open("lab1.ipynb")
    expect(tab.keeper).to_be_hidden()
    assert tab.page.evaluate("asked") == 0
    tab.start("stepped-shaft")
    expect(tab.keeper).not_to_contain_text(REMINDER)
    tab.answer(a=1, b=0, c=1)
    expect(tab.keeper).to_contain_text(REMINDER)
    assert tab.page.evaluate("asked") == 1
    tab.download("Download my work", tmp_path)
    expect(tab.keeper).not_to_contain_text(REMINDER)
    tab.answer(dot=2, arrow=3)
    tab.open("uk/lab2.ipynb")
    expect(tab.keeper).to_contain_text("лише в цьому браузері")


def test_an_unfinished_draft_goes_to_a_file_and_back(tab, new_tab, tmp_path):
    tab.open("workbench.ipynb")
    tab.page.get_by_label("Open an example").select_option("gear-shaft")
    size = tab.page.get_by_label("Design sizes 5: Size", exact=True)
    size.fill("220 ±0.6")
    expect(tab.keeper).to_contain_text(REMINDER)
    tab.download(".toml", tmp_path, tab.page)
    expect(tab.keeper).not_to_contain_text(REMINDER)
    size.fill("220 <b>")
    expect(tab.keeper).to_contain_text(REMINDER)
    draft = tab.download("Download a copy", tmp_path, tab.keeper)

    elsewhere = new_tab()
    elsewhere.open("workbench.ipynb")
    elsewhere.upload(draft, elsewhere.page)
    expect(elsewhere.page.get_by_label("Design sizes 5: Size", exact=True)).to_have_value("220 <b>")
    draft.write_text('{"format": 1, "kind": "draft", "sheet": "plan", "rows": [null]}')
    elsewhere.upload(draft, elsewhere.page)
    expect(elsewhere.page.locator(".dc-notice")).to_contain_text(draft.name)
    expect(elsewhere.page.get_by_label("Design sizes 5: Size", exact=True)).to_have_value("220 <b>")


def test_forgetting_by_keyboard_offers_the_download_and_reaches_every_tab(tab, tmp_path):
    hold(tab, {**RELEASED, "another.project": "stays"})
    bench = tab.another()
    bench.open("workbench.ipynb")
    bench.page.get_by_label("Title", exact=True).fill("Private")
    tab.open("lab1.ipynb")
    keys, opener = tab.page.keyboard, tab.keeper.get_by_role("button", name="Saved work")

    def ask_to_forget():
        opener.focus()
        for key in ("Enter", "Tab", "Enter"):
            keys.press(key)
        expect(tab.dialog).to_contain_text("cannot be undone")

    ask_to_forget()
    keys.press("Enter")  # one stroke too many only cancels
    expect(opener).to_be_focused()
    assert set(RELEASED) <= set(ours(tab))

    ask_to_forget()
    flags = tab.dialog.get_by_text("not downloaded").filter(visible=True)
    expect(flags).to_have_count(3)
    work = tab.download("Download a copy: Stepped shaft", tmp_path, tab.dialog)
    assert json.loads(work.read_bytes())["student"]["name"] == "Student One"
    expect(flags).to_have_count(2)
    tab.dialog.get_by_role("button", name="Forget everything").press("Enter")
    expect(tab.prompt).to_contain_text("Choose the part")
    expect(bench.page.get_by_label("Title", exact=True)).to_have_value("")
    bench.press("Undo", bench.page)
    assert ours(tab) == ours(bench) == []
    assert "Student One" not in tab.page.content() and "Private" not in bench.page.content()
    assert tab.page.evaluate("localStorage['another.project']") == "stays"


def test_removing_one_piece_of_work_leaves_no_trace_of_it_and_keeps_the_rest(tab):
    hold(tab, RELEASED)
    for notebook, said, gone in (
        ("lab1.ipynb", "Choose the part", "Student One"),
        ("teacher.ipynb", "Make a set first", "Перший"),
    ):
        tab.open(notebook)
        tab.press("Remove from this browser", tab.page)
        expect(tab.dialog.get_by_role("button", name="Download a copy")).to_have_count(1)
        tab.press("Remove", tab.dialog)
        expect(tab.page.locator(".dc-panel")).to_contain_text(said)
        assert gone not in tab.page.evaluate("JSON.stringify([localStorage, sessionStorage])")
    assert not [key for key in ours(tab) if key.startswith(("dimchain.work.", "dimchain.draft."))]
    assert tab.page.evaluate("localStorage['dimchain.workbench.plan']") == RELEASED["dimchain.workbench.plan"]


def test_with_storage_switched_off_a_lab_works_and_warns_before_leaving(tab, tmp_path):
    tab.page.add_init_script(NO_STORAGE)
    tab.open("lab1.ipynb")
    tab.start("stepped-shaft")
    tab.answer(a=1, b=0, c=1)
    expect(tab.keeper.get_by_role("alert")).to_contain_text("full or switched off")
    with tab.page.expect_event("dialog") as asked:
        tab.page.evaluate("setTimeout(() => location.reload())")
    assert asked.value.type == "beforeunload"
    asked.value.dismiss()
    work = json.loads(tab.download("Download a copy", tmp_path, tab.keeper).read_bytes())
    assert work["answers"]["lab1"]["layers"]["tries"]
    tab.open("lab1.ipynb")  # now nothing holds the student back


def test_with_storage_full_removing_old_work_makes_room(tab):
    hold(tab, RELEASED)
    tab.open("workbench.ipynb")
    tab.page.evaluate(FILL_STORAGE)
    title = tab.page.get_by_label("Title", exact=True)
    title.fill("A title that is longer than the one that was stored")
    expect(tab.keeper.get_by_role("alert")).to_contain_text("full or switched off")
    tab.press("Saved work", tab.page)
    tab.press("Remove: Set of variants", tab.dialog)
    tab.press("Remove", tab.dialog)
    expect(tab.keeper.get_by_role("alert")).to_have_count(0)
    tab.open("workbench.ipynb")
    expect(title).to_have_value("A title that is longer than the one that was stored")
