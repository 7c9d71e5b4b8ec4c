"""A person's browser tab on the served course."""

import os
import shutil
from pathlib import Path

from playwright.sync_api import expect

expect.set_options(timeout=30_000)


def chromium(playwright):
    names = (
        os.environ.get("CHROMIUM", ""),
        "chromium",
        "chromium-browser",
        "google-chrome",
        playwright.chromium.executable_path,
    )
    path = next(filter(None, map(shutil.which, names)), None)
    offline = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
    return playwright.chromium.launch(executable_path=path, args=[offline]) if path else None


class Tab:
    def __init__(self, browser, site, width=1366, height=768, context=None):
        self.site, self.problems = site, []
        context = context or browser.new_context(viewport={"width": width, "height": height})
        self.page = context.new_page()
        self.page.set_default_timeout(45_000)
        self.page.on("pageerror", self._note_error)
        self.page.context.route(
            lambda url: url.startswith("http") and "//127.0.0.1:" not in url, self._note_outside
        )
        self.exercise = self.page.locator(".dc-exercise")
        self.keeper = self.page.locator(".dc-keeper")
        self.dialog = self.page.get_by_role("dialog")

    def another(self):
        """A second tab of the same browser."""
        other = type(self)(None, self.site, context=self.page.context)
        other.problems = self.problems
        return other

    def _note_error(self, error):
        if "blob:" in (error.stack or ""):  # our widgets' scripts; Jupyter's own are not ours to judge
            self.problems.append(error.stack)

    def _note_outside(self, route):
        self.problems.append(f"needs the network: {route.request.url}")
        route.abort()

    def open(self, notebook, ready=".dc-screen > *"):
        self.page.goto(f"{self.site}/voila/render/{notebook}")
        self.page.locator(ready).first.wait_for()
        self.settle()
        assert "There was an error when executing" not in self.page.content()

    def settle(self):
        self.page.wait_for_function("!document.querySelector('.dc-panel[aria-busy=true]')")

    def press(self, name, within=None):
        (within or self.exercise).get_by_role("button", name=name).first.click()
        self.settle()

    def start(self, example):
        self.exercise.locator("select[name=example]").select_option(example)
        self.exercise.locator("form[data-action=example] button").click()
        self.settle()

    def upload(self, path, within=None):
        (within or self.exercise).locator("input[type=file]").first.set_input_files(path)
        self.settle()

    def click(self, *parts):
        """Click parts of the drawing with the mouse."""
        for part in parts:
            self.exercise.locator(f'.dc-stage [data-id="{part}"] > path').first.click()
            self.settle()

    def answer(self, **entries):
        """Enter an answer through the form's own controls."""
        form = self.exercise.locator("form[data-action=answer]")
        for name, value in entries.items():
            control = form.locator(f'[name="{name}"]').first
            kind = control.evaluate("control => control.type")
            if kind == "radio":
                form.locator(f'[name="{name}"][value="{value}"]').check()
            elif kind == "select-one":
                control.select_option(str(value))
            else:
                control.fill(str(value))
        self.page.keyboard.press("Enter") if kind == "text" else form.locator("button").click()
        self.settle()

    @property
    def feedback(self):
        return self.exercise.locator(".dc-side .dc-feedback").last

    @property
    def prompt(self):
        return self.exercise.locator(".dc-prompt")

    def download(self, name, folder, within=None):
        with self.page.expect_download() as coming:
            (within or self.exercise).get_by_role("button", name=name).first.click()
        path = Path(folder) / coming.value.suggested_filename
        coming.value.save_as(path)
        return path


class SiteTab(Tab):
    """A tab on the static site, where every script is ours."""

    def _note_error(self, error):
        self.problems.append(error.stack or error.message)

    @property
    def python(self):
        """The line that says how Python is doing."""
        return self.page.locator("#dc-python")

    def visit(self, page):
        """Does not wait for Python."""
        self.page.goto(f"{self.site}/{page.replace('start.ipynb', 'index.html').replace('.ipynb', '.html')}")

    def open(self, page, ready=".dc-screen > *"):
        """Takes a page's name or its notebook's."""
        self.visit(page)
        self.page.locator(ready).first.wait_for()
        self.wait_for_python()

    def wait_for_python(self):
        self.page.wait_for_function("document.getElementById('dc-python').dataset.state !== 'loading'")
        assert self.python.get_attribute("data-state") in ("ready", "idle"), self.python.get_attribute(
            "title"
        )
        self.settle()
