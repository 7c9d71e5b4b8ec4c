"""A student at the served pages. The answers are those of the stepped shaft, worked out by hand."""

import json

import pypdf
from playwright.sync_api import expect

import dimchain
from dimcourse.hosts.notebooks import copy_labs
from serving import free_port, jupyter_lab
from students import Student


def test_the_start_page_leads_to_the_labs_in_either_language(tab):
    tab.page.goto(tab.site)
    tab.page.get_by_role("link", name="2. Finding the chains").click()
    expect(tab.page.locator("h1")).to_contain_text("Lab 2")
    tab.page.goto(f"{tab.site}/voila/render/lab3.ipynb?lang=uk")
    expect(tab.page.locator("h1")).to_contain_text("Робота 3")
    expect(tab.prompt).to_contain_text("Виберіть деталь")
    expect(tab.page.locator(".dc-table").last).to_contain_text("170,33")


def test_the_worked_examples_step_both_ways(tab):
    stepper = tab.page.locator(".dc-stepper")
    s1 = stepper.locator('.dc-stage [data-id="link:S1"]')
    tab.open("lab1.ipynb")
    expect(s1).to_be_hidden()
    stepper.locator("input").fill("8")
    tab.press("Next", stepper)
    expect(s1).to_be_visible()
    expect(stepper).to_contain_text("line 14: face e of the blank")
    tab.page.keyboard.press("ArrowLeft")
    expect(s1).to_be_hidden()
    tab.page.get_by_label("Datum of A21").select_option("3")
    expect(tab.page.locator(".dc-live .dc-alarm").first).to_contain_text("form a loop")
    tab.page.get_by_label("One operation").check()
    expect(tab.page.get_by_text("Operations are the horizontal bands")).to_be_visible()

    tab.open("lab2.ipynb")
    stepper.locator("input").fill("3")
    expect(stepper.locator(".dc-stage .dc-lit")).to_have_count(3)
    expect(stepper.locator("s")).to_have_text(["A1", "A4", "Z11", "S4", "S9", "S10"])

    tab.open("lab3.ipynb")
    stepper.locator("input").fill("5")
    expect(stepper).to_contain_text("= 0.05 + 170.15 = 170.2")


def test_a_student_does_three_labs(tab, new_tab, tmp_path):
    tab.open("lab1.ipynb")
    tab.start("stepped-shaft")
    tab.answer(a=1, b=1, c=1)
    expect(tab.feedback).to_contain_text("from solid")
    tab.answer(a=1, b=0, c=1)
    tab.click("line:2", "line:3", "line:4", "line:2", "line:1", "line:5")
    tab.click("line:2", "line:5")
    expect(tab.feedback).to_contain_text("dot and the arrow are swapped")
    tab.click("line:5", "line:2", "line:1", "line:4")
    expect(tab.feedback).to_contain_text("line 1 is gone")
    tab.press("Hint")
    expect(tab.exercise.locator(".dc-hints li")).to_have_count(1)
    tab.answer(dot=2, arrow=4)
    tab.press("Undo")
    expect(tab.prompt).to_contain_text("A21")
    tab.click("line:2", "line:4", "line:4", "line:3")
    tab.answer(k=2, m=2, l=3, p=1, N=5)
    for _ in range(3):
        tab.press("Show the answer")
    expect(tab.prompt).to_contain_text("finished")

    tab.open("lab2.ipynb")
    tab.click("link:K1")
    expect(tab.feedback).to_contain_text("Rule 6")
    tab.click("link:K2", "link:A21")
    chains = [
        ("Z4", "A11", {"A21": "-", "A11": "+"}),
        ("K1", "A22", {"A21": "+", "A22": "-"}),
        ("Z2", "A01", {"A01": "+", "A11": "-"}),
    ]
    for closing, unknown, signs in chains:
        tab.click(f"link:{closing}")
        if closing == "K1":
            tab.click("link:K2")
            expect(tab.feedback).to_contain_text("Rule 5")
            expect(tab.exercise.locator("s")).to_have_text(["K2", "Z4", "A11", "A21"])
        tab.click(*(f"link:{name}" for name in (*signs, unknown)))
        tab.answer(**signs)
    expect(tab.prompt).to_contain_text("finished")

    tab.open("lab3.ipynb")
    tab.answer(size="187")
    expect(tab.feedback).to_have_attribute("data-status", "unreadable")
    tab.answer(size="187 ±0,045")
    tab.answer(equation="A11 = Z4 - A21")
    expect(tab.feedback).to_have_attribute("data-code", "sign-kept")
    tab.answer(equation="А11 = [Z4] + А21")
    tab.answer(min=187.21, max=187.81)
    expect(tab.feedback).to_contain_text("Did you take A21 at the wrong limit?")
    tab.answer(min="186,955 + 0,255", max="187,21 + 0,6 = 187,81")
    expect(tab.feedback).to_contain_text("Max and min are swapped for A21")
    tab.exercise.locator("[name=min]").fill("187.3")
    tab.open("lab3.ipynb")
    expect(tab.exercise.locator("[name=min]")).to_have_value("187.3")
    tab.answer(max=187.9)
    for answer in (
        {"size": "187.6 +-0.3"}, {"max": 0.945},
        {"equation": "A22 = A21 - K1"}, {"min": 74.975, "max": 75.025}, {"size": "75±0.025"},
        {"equation": "A01 = Z2 + A11"}, {"min": 188.4, "max": 189.2}, {"size": "188.8 ±0.4"}, {"max": 1.9},
    ):  # fmt: skip
        tab.answer(**answer)
    expect(tab.prompt).to_contain_text("finished")

    tab.exercise.get_by_label("Your name").fill("<b>Student One")
    saved = tab.download("Download my work", tmp_path)
    assert json.loads(saved.read_bytes())["student"]["name"] == "<b>Student One"
    report = " ".join(
        page.extract_text() for page in pypdf.PdfReader(tab.download("Report (PDF)", tmp_path)).pages
    )
    assert "<b>Student One" in report and "188.8" in report

    elsewhere = new_tab()
    elsewhere.open("uk/lab3.ipynb")
    expect(elsewhere.prompt).to_contain_text("Виберіть деталь")
    (tmp_path / "notes.json").write_text("{ not work")
    elsewhere.upload(tmp_path / "notes.json")
    expect(elsewhere.exercise.locator(".dc-alarm")).to_contain_text("notes.json")
    elsewhere.upload(saved)
    expect(elsewhere.prompt).to_contain_text("Роботу виконано")

    tab.press("Another part")
    tab.start("gear-shaft")
    tab.press("Another part")
    tab.start("stepped-shaft")
    expect(tab.prompt).to_contain_text("finished")


def test_a_whole_chain_in_one_go(tab, tmp_path):
    student = Student(dimchain.example_text("gear-shaft"))
    for lab, until in (("lab2", "pick:11"), ("lab3", "equation:Z8")):
        while (task := student.progress(lab).current.task).id != until:
            student.answer(lab, **task.key())
    (tmp_path / "work.json").write_text(student.work.to_json(), encoding="utf-8")
    tab.open("lab2.ipynb")
    tab.upload(tmp_path / "work.json")
    tab.answer(unknown="B1", equation="Z8 = B1 - S1 + S4 - S7")
    expect(tab.prompt).to_contain_text("in one go")
    tab.answer(unknown="B2", equation="Z6 = B2 - S1 + S4")
    expect(tab.feedback).to_contain_text("the loop is not closed")
    expect(tab.prompt).to_contain_text("Close the loop of Z6")

    tab.open("lab3.ipynb")
    expect(tab.prompt).to_contain_text("in one go")
    tab.press("In small steps")
    expect(tab.prompt).to_contain_text("Solve the equation of the chain of Z8 for B1")


def test_lab_1_in_jupyterlab(tab, tmp_path, monkeypatch):
    copy_labs(tmp_path)
    monkeypatch.setenv("JUPYTERLAB_WORKSPACES_DIR", str(tmp_path / "workspaces"))
    port = free_port()
    with jupyter_lab(port, tmp_path):
        tab.page.goto(f"http://127.0.0.1:{port}/lab/tree/uk/lab1.ipynb")
        tab.page.get_by_text("| Idle").wait_for()
        tab.page.get_by_role("menuitem", name="Run", exact=True).click()
        tab.page.locator(".lm-Menu").get_by_text("Run All Cells", exact=True).click()
        tab.page.get_by_text("| Busy").wait_for()
        tab.page.get_by_text("| Idle").wait_for()
        for _ in range(200):  # JupyterLab renders a cell only when it is in view
            if tab.exercise.is_visible():
                break
            tab.page.locator(".jp-WindowedPanel-outer").evaluate(
                "panel => panel.scrollTop = (panel.scrollTop + 500) % (panel.scrollHeight - 700)"
            )
            tab.page.wait_for_timeout(150)
        tab.start("stepped-shaft")
        tab.answer(a=1, b=0, c=1)
        tab.click("line:1", "line:3")
        expect(tab.feedback).to_contain_text("Поверхню 1 згодом буде зрізано")
        assert json.loads(tab.download("Завантажити відповіді", tmp_path).read_bytes())["answers"]["lab1"][
            "layers"
        ]


def test_an_old_download_points_to_the_newer_copy(tab, tmp_path):
    tab.open("lab1.ipynb")
    tab.start("stepped-shaft")
    tab.answer(a=1, b=0, c=1)
    old = tab.download("Download my work", tmp_path)
    tab.answer(dot=2, arrow=3)
    tab.press("Another part")
    tab.upload(old)
    expect(tab.prompt).to_contain_text("K1")
    tab.press("Open that copy")
    expect(tab.prompt).to_contain_text("K2")
    expect(tab.exercise.locator("[data-further]")).to_have_count(0)
    tab.press("Another part")
    for count in (1, 2):
        expect(tab.exercise).to_contain_text(f"steps answered: {count}")


def test_a_step_reopened_from_the_list_comes_into_view(new_tab):
    tab = new_tab(height=420)
    tab.open("lab1.ipynb")
    tab.start("stepped-shaft")
    tab.answer(a=1, b=0, c=1)
    tab.exercise.get_by_text("My answers").click()
    tab.exercise.locator(".dc-history").evaluate("list => list.scrollIntoView()")
    tab.press("Change")
    expect(tab.prompt).to_contain_text("How many layers")
    expect(tab.prompt).to_be_in_viewport()
