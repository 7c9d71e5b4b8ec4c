"""A stand-in LMS: scorm-again's SCORM 1.2 run-time in a page, with the package in its frame.

As in Moodle, a commit sends only what has changed since the last try, and with no network it still says "true".
"""

import json

from dimcourse.hosts.site.packages import npm_package
from pages import SiteTab

_PAGE = """<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><script src="scorm12.min.js"></script>
<body style="margin: 0"><script>
const { cmi, room } = JSON.parse(decodeURIComponent(location.hash.slice(1)));
const inner = new Scorm12API({ autocommit: false, logLevel: 5 });
inner.loadFromJSON(cmi, "cmi");
Object.assign(window, { committed: structuredClone(cmi), changed: new Map(), isDown: false, calls: [], API: {} });
const last = new Map();
function commit() {
  for (const [key, value] of changed) {
    last.set(key, value);
    const path = key.split(".").slice(1);
    if (navigator.onLine && !isDown) path.slice(0, -1).reduce((part, name) => (part[name] ??= {}), committed)[path.at(-1)] = value;
  }
  changed.clear();
  return isDown ? "false" : inner.LMSCommit("");
}
for (const name of ["Initialize", "Finish", "GetValue", "SetValue", "Commit", "GetLastError"]) {
  API[`LMS${name}`] = (...values) => {
    calls.push(name);
    if (name === "Commit") return commit();
    if (values[0] === "cmi.suspend_data" && values[1]?.length > room) return "false";
    const [key, value] = values;
    const result = inner[`LMS${name}`](...values);
    if (name === "SetValue" && result === "true" && last.get(key) !== value) changed.set(key, value);
    return result;
  };
}
document.write('<iframe src="package/scorm.html" style="width: 100%; height: 99vh; border: 0"></iframe>');
</script>"""


def install(folder, package_files):
    script = npm_package("scorm-again", "3.4.3") / "dist/scorm12.min.js"
    own = {"lms.html": _PAGE.encode(), "scorm12.min.js": script.read_bytes()}
    for name, content in (own | {f"package/{name}": data for name, data in package_files.items()}).items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


class LmsTab(SiteTab):
    """``launcher`` is the package's own frame, and ``course`` the page inside that."""

    def __init__(self, *arguments, **options):
        super().__init__(*arguments, **options)
        self.launcher = self.page.frame_locator("iframe")
        self.course = self.launcher.frame_locator("iframe")
        self.exercise = self.course.locator(".dc-exercise")
        self.notice = self.launcher.locator("#notice")

    def launch(self, student, page="lab1.html", *, score="", data="", room=4096):
        core = {"student_id": student, "student_name": "Doe, J", "lesson_location": page}
        cmi = {"core": core | ({"score": {"raw": score}} if score else {}), "suspend_data": data}
        self.page.goto("about:blank")
        self.page.goto(f"{self.site}/lms.html#{json.dumps({'cmi': cmi, 'room': room})}")
        self.exercise.locator(".dc-bar").wait_for()
        self.settle()

    def settle(self):
        self.course.locator(".dc-exercise[aria-busy=false]").wait_for()

    @property
    def committed(self):
        return self.page.evaluate("committed")

    def wait_for_score(self, score):
        self.page.wait_for_function("score => committed.core.score?.raw === `${score}`", arg=float(score))
