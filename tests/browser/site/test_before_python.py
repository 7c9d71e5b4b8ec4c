"""The site's pages while Python is loading, when it fails, and where it cannot run."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from pages import SiteTab

CODE = "1EA-PGN97GW"


@pytest.fixture
def tab(new_tab, browser):
    """With no offline copy, so that the server decides when Python arrives."""
    return new_tab(context=browser.new_context(service_workers="block"))


def test_a_lab_reads_without_scripts(new_tab, browser):
    tab = new_tab(context=browser.new_context(java_script_enabled=False))
    tab.visit("lab3.html")
    expect(tab.page.locator("h1")).to_contain_text("Lab 3")
    expect(tab.page.locator(".katex-display").first).to_be_visible()
    expect(tab.page.locator(".dc-stepper svg").first).to_be_visible()
    expect(tab.page.locator(".dc-table").last).to_contain_text("170.33")
    expect(tab.page.get_by_text("This part needs JavaScript")).to_be_visible()
    assert "$" not in tab.page.locator("main").inner_text()


def test_a_new_student_steps_and_types_while_python_loads(tab, server):
    tab.page.clock.install()
    with server.holding("python/"):
        tab.visit("lab3.html")
        tab.page.locator(".dc-stepper input").fill("5")
        expect(tab.page.locator(".dc-stepper")).to_contain_text("= 0.05 + 170.15 = 170.2")
        tab.exercise.get_by_label("The code on your task sheet").fill(CODE)
        tab.page.keyboard.press("Enter")
        tab.page.clock.run_for(12_000)
        expect(tab.python.locator("progress")).to_be_visible()
        tab.page.clock.run_for(60_000)
        expect(tab.python).to_contain_text("taking a long time")
        expect(tab.exercise.locator(".dc-alarm")).to_have_count(0)
    expect(tab.exercise.locator(".dc-bar")).to_contain_text(CODE)
    expect(tab.python).to_be_hidden()
    assert [path for path in server.asked if "sympy" in path] == []


def test_a_returning_student_answers_while_python_loads(tab, server):
    tab.open("lab1.html")
    tab.start("stepped-shaft")
    tab.answer(a=1, b=0, c=1)
    tab.page.wait_for_function("Object.entries(localStorage).some(([key, text]) => /screen$/.test(key) && /name=..dot/.test(text))")  # fmt: skip
    with server.holding("python/"):
        tab.page.reload()
        expect(tab.prompt).to_contain_text("K1")
        for line in (2, 3):
            tab.exercise.locator(f'.dc-stage [data-id="line:{line}"] > path').first.click()
        expect(tab.exercise).to_have_attribute("aria-busy", "true")
    expect(tab.prompt).to_contain_text("K2")

    tab.press("Remove from this browser")
    tab.dialog.get_by_role("button", name="Remove", exact=True).click()
    expect(tab.prompt).to_contain_text("Choose the part")
    assert "Stepped" not in tab.page.evaluate("JSON.stringify(localStorage)")


def test_a_link_with_a_code_outlives_a_reload_and_a_failed_start(tab, server):
    with server.holding("python/"):
        tab.visit(f"lab1.html?variant={CODE}")
        expect(tab.prompt).to_be_visible()
        tab.page.reload()
        server.is_unplugged = True
    expect(tab.python).to_contain_text("could not be loaded")
    server.is_unplugged = False
    tab.python.get_by_role("button").click()
    expect(tab.exercise.locator(".dc-bar")).to_contain_text(CODE)
    expect(tab.page).to_have_url(f"{server.address}/lab1.html")


def test_a_worker_that_dies_is_reported_and_starts_again(tab):
    tab.open("lab1.html")
    tab.start("stepped-shaft")
    tab.page.workers[0].evaluate("() => { self.onmessage = () => postMessage({ failed: 'out of memory' }); }")
    tab.answer(a=1, b=0, c=1)
    expect(tab.python).to_contain_text("Python has stopped")
    expect(tab.exercise.locator(".dc-alarm")).to_contain_text("Your work is unchanged")
    tab.press("Check")
    expect(tab.prompt).to_contain_text("K1")
    expect(tab.python).to_be_hidden()


def test_opened_as_a_file_a_page_says_what_to_do(browser, site_folder):
    tab = SiteTab(browser, site_folder.as_uri())
    tab.visit("lab1.html")
    expect(tab.page.get_by_role("alert").first).to_contain_text("python -m http.server")
    expect(tab.page.get_by_role("alert").first).to_be_in_viewport()
    tab.page.locator(".dc-stepper input").fill("8")
    tab.press("Next", tab.page.locator(".dc-stepper"))
    expect(tab.page.locator(".dc-stepper")).to_contain_text("line 14: face e of the blank")
    expect(tab.python).to_be_hidden()
    tab.page.context.close()
    assert tab.problems == []


@pytest.mark.parametrize("name", ["index", "lab3", "lab8", "workbench", "teacher"])
def test_a_page_to_a_screen_reader_and_on_a_phone(tab, server, name):
    with server.holding("python/"):
        tab.visit(f"uk/{name}.html")
        for width in (1366, 360):
            tab.page.set_viewport_size({"width": width, "height": 740})
            tab.page.wait_for_timeout(500)  # what scrolls is marked once the page is still
            found = Axe().run(tab.page, options={"resultTypes": ["violations"]}).response["violations"]
            assert [
                (fault["id"], fault["nodes"][0]["html"][:200])
                for fault in found
                if fault["impact"] in ("serious", "critical")
            ] == []
            assert tab.page.evaluate("document.documentElement.scrollWidth") <= width
