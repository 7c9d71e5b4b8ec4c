// The LMS's side of SCORM 1.2.

const [SCORE, STATUS, DATA, LOCATION] = ["cmi.core.score.raw", "cmi.core.lesson_status", "cmi.suspend_data", "cmi.core.lesson_location"];

// A window of another origin throws when it is looked into, and so may an LMS that has lost its connection.
function attempt(action, otherwise = null) {
  try {
    return action();
  } catch {
    return otherwise;
  }
}

function apiAbove(view) {
  if (!view) return null;
  return attempt(() => view.API?.LMSInitialize && view.API) ?? (view.parent === view ? null : apiAbove(view.parent));
}

class Lms {
  began = Date.now();

  static connect() {
    const api = apiAbove(window) ?? attempt(() => apiAbove(window.top.opener));
    const lms = api && new Lms(api);
    lms?.call("LMSInitialize", ""); // it refuses if only this frame was reloaded, and the session goes on
    return lms?.get("cmi.core.student_id") ? lms : null;
  }

  constructor(api) {
    this.api = api;
  }

  call(name, ...values) {
    return String(attempt(() => this.api[name](...values))) === "true";
  }

  get(name) {
    return String(attempt(() => this.api.LMSGetValue(name)) ?? "");
  }

  set(name, value) {
    return this.call("LMSSetValue", name, String(value));
  }

  // An LMS refuses a text that is too long, or else cuts it short. Either way the earlier one stays.
  setWhole(name, text) {
    const before = this.get(name);
    if (!this.set(name, text)) return false;
    return this.get(name) === text || (this.set(name, before), false);
  }

  commit() {
    return this.call("LMSCommit", "");
  }

  // With no network, Moodle's commit still says "true", so the server is asked beside it.
  async commitForSure() {
    const options = { method: "HEAD", cache: "no-store", redirect: "manual", signal: AbortSignal.timeout(20000) };
    const isThere = fetch(location.pathname, options).then(({ type, status }) => type !== "opaqueredirect" && status < 500, () => false);
    return this.commit() && isThere;
  }

  finish() {
    const seconds = Math.round((Date.now() - this.began) / 1000);
    const parts = [Math.min(9999, seconds / 3600), (seconds / 60) % 60, seconds % 60];
    this.set("cmi.core.session_time", parts.map((part) => String(Math.floor(part)).padStart(2, "0")).join(":"));
    this.call("LMSFinish", "");
  }
}
