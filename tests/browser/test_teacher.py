import zipfile

from playwright.sync_api import expect


def test_from_the_teachers_page_to_a_student_and_back(tab, new_tab, tmp_path):
    desk = tab.page.locator(".dc-panel")
    tab.open("teacher.ipynb")
    (tmp_path / "class.csv").write_text("Прізвище;Ім'я\nПерший;Студент\nДругий;Студент\n", encoding="cp1251")
    desk.locator("[name=roster]").set_input_files(tmp_path / "class.csv")
    tab.press("Make and download", desk)
    expect(desk.locator(".dc-alarm")).to_contain_text("Type a seed")
    desk.locator("[name=seed]").fill("winter")
    desk.locator("[name=level]").select_option("easy")
    variants = tab.download("Make and download", tmp_path, desk)
    assert {"teacher/moodle.xml", "teacher/all-task-sheets.pdf"} < set(zipfile.ZipFile(variants).namelist())
    desk.get_by_text("The codes").click()
    code = desk.locator("details td").nth(1).inner_text()

    student = new_tab()
    student.page.goto(f"{student.site}/voila/render/start.ipynb?variant={code}")
    expect(student.page.locator("html")).to_have_class("dc-served")
    student.page.get_by_role("link", name="1. The dimension scheme").click()
    expect(student.exercise.locator(".dc-bar")).to_contain_text(f"{code} assignment")
    expect(student.exercise.get_by_role("button", name="Show the answer")).to_have_count(0)
    student.answer(a=9, b=9, c=9, **({"d": 9} if student.exercise.locator("[name=d]").count() else {}))
    student.exercise.get_by_label("Your name").fill("Перший Студент")
    work = student.download("Download my work", tmp_path)
    student.open("lab2.ipynb")
    expect(student.exercise).to_contain_text("Finish it first")
    student.press("Another part")
    student.press("New variant")
    expect(student.exercise.locator(".dc-bar")).to_contain_text("2EP-")

    elsewhere = new_tab()
    desk = elsewhere.page.locator(".dc-panel")
    elsewhere.open("teacher.ipynb")
    desk.locator("[data-action=open]").set_input_files(variants)
    with zipfile.ZipFile(tmp_path / "moodle.zip", "w") as archive:
        archive.write(work, "a/work.json")
        archive.writestr("a/scan.pdf", bytes(14 * 2**20))  # larger than one message may be
    desk.locator("[name=work]").set_input_files(tmp_path / "moodle.zip")
    marks = zipfile.ZipFile(elsewhere.download("Mark and download", tmp_path, desk))
    assert f"{code},0.0,0.0,0.0,0.0" in marks.read("marks.csv").decode()
    for said in ("scan.pdf", "Nothing was marked", "Layers miscounted"):
        expect(desk).to_contain_text(said)
