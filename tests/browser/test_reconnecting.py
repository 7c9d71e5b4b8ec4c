"""A kernel or the whole server goes away in the middle of a lab."""

from playwright.sync_api import expect

from pages import Tab
from serving import course, free_port, kernels_of

FLAGS = ("--no-preheat", "--token", "for-this-class-only")


def test_no_answer_is_lost(browser):
    port = free_port()
    tab = Tab(browser, f"http://127.0.0.1:{port}")
    alarm = tab.exercise.get_by_role("alert")

    def type_and_send(**entries):
        for name, value in entries.items():
            tab.exercise.locator(f'[name="{name}"]').fill(value)
        tab.page.keyboard.press("Enter")

    def reconnect():
        with tab.page.expect_navigation():
            alarm.get_by_role("button", name="Reconnect").click()

    with course(port, *FLAGS) as server:
        tab.page.goto(f"{tab.site}/voila/render/lab1.ipynb")
        tab.page.get_by_label("Token").fill("a-guess")
        tab.page.keyboard.press("Enter")
        expect(tab.page.get_by_role("alert")).to_contain_text("not this class's token")
        tab.page.get_by_label("Token").fill(FLAGS[-1])
        tab.page.keyboard.press("Enter")
        tab.start("stepped-shaft")
        (kernel,) = kernels_of(server)
        kernel.kill()
        type_and_send(a="1", b="0", c="1")
        expect(alarm).to_contain_text("Your answers are safe")
        reconnect()
        expect(tab.exercise.locator('[name="b"]')).to_have_value("0")
        type_and_send(c="1")
        expect(tab.prompt).to_contain_text("K1")
        tab.answer(dot=2, arrow=3)
    tab.exercise.get_by_role("button", name="Hint").click()
    expect(alarm).to_contain_text("Your answers are safe")
    expect(tab.page.get_by_role("dialog")).to_have_count(0)
    with course(port, *FLAGS):
        reconnect()
        expect(tab.prompt).to_contain_text("K2")
    tab.page.context.close()
