from playwright.sync_api import expect


def test_the_teachers_page_names_the_lines_that_it_left_out(tab, tmp_path):
    desk = tab.page.locator(".dc-panel")
    tab.open("teacher.ipynb")
    desk.locator("[name=names]").fill("Group <b>M-11</b>\n1. Learner One\nLearner Two")
    desk.locator("[name=seed]").fill("winter")
    desk.locator("[name=level]").select_option("easy")
    tab.download("Make and download", tmp_path, desk)
    expect(desk).to_contain_text("The set has 2 variants")
    expect(desk).to_contain_text("“Group <b>M-11</b>” was left out")
    expect(desk).to_contain_text("“Learner Two” may be a student")
