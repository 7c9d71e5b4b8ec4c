"""Going back to a download from before a wrong try does not take that try back."""

from playwright.sync_api import expect

from dimchain.files.writing import dumps
from dimcourse.teacher.scoring import score
from dimcourse.teacher.weights import new_weights
from dimcourse.tutor.work import read_work
from dimcourse.variants.codes import Level, new_code
from dimcourse.variants.generator import plan_for
from students import Student


def test_an_older_download_keeps_the_wrong_try(tab, tmp_path):
    student = Student(dumps(plan_for(new_code(Level("easy"), True, "older"))))
    right = student.progress("lab1").current.task.key()
    student.answer("lab1", **dict.fromkeys(right, 7))
    (older := tmp_path / "older.json").write_text(student.work.to_json(), encoding="utf-8")
    tab.open("lab1.ipynb")
    tab.upload(older)
    tab.answer(**dict.fromkeys(right, 8))
    tab.press("Another part")
    tab.upload(older)
    tab.answer(**right)
    expect(tab.prompt).to_contain_text("Draw")
    work = read_work(tab.download("Download my work", tmp_path).read_bytes())
    assert score(work.plan, work, new_weights()).wrong_tries == 2
