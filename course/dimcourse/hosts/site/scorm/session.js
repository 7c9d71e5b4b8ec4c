// One student's visit: the scored work, its copies in the browser and in the LMS, and the score.

const CURRENT = "dimchain.current";
const RETRY = 30000; // milliseconds

class Session {
  turn = 0;
  trouble = ""; // or unreadable, tooLarge, failed
  sending = Promise.resolve();

  // `changed(isWork)` is called when there is something new to show, and says if the pages must read the work again.
  constructor(lms, { terms, slot }, changed) {
    const student = lms.get("cmi.core.student_id");
    const name = lms.get("cmi.core.student_name").replace(",", " ").replace(/\s+/g, " ").trim().slice(0, 200);
    Object.assign(this, { lms, slot, changed, series: terms.series, enrolment: { terms, student } });
    this.prefix = `dimchain-lms.${terms.series}.${encodeURIComponent(student)}/`;
    this.key = `dimchain.work.${slot}`;
    this.text = JSON.stringify({ format: 1, kind: "work", student: { name, group: "" }, variant: "", plan: "", answers: {} });
    this.score = Number(lms.get(SCORE)) || 0;
    this.isFinished = ["completed", "passed"].includes(lms.get(STATUS));
  }

  get work() {
    return JSON.parse(this.text);
  }

  // What the LMS is to hold, for telling whether it does.
  get essence() {
    return JSON.stringify([this.work.answers, this.score, this.isFinished]);
  }

  async open() {
    const data = this.lms.get(DATA);
    const held = await unpacked(data, this.series);
    if (held) this.join(held);
    else if (data) this.trouble = "unreadable";
    this.sent = this.essence;
    this.takeBrowserCopy();
    this.leavePractice();
    this.lms.set("cmi.core.exit", "suspend");
    if (!this.isFinished) this.lms.set(STATUS, "incomplete");
    if (!this.lms.commit()) this.trouble = "failed";
    this.save();
  }

  join(copy) {
    const { turn, answers } = merged({ turn: this.turn, answers: this.work.answers }, copy);
    const isChanged = JSON.stringify(answers) !== JSON.stringify(this.work.answers);
    if (isChanged) this.text = JSON.stringify({ ...this.work, answers });
    this.turn = turn;
    return isChanged;
  }

  // That of an earlier visit, or of another tab.
  takeBrowserCopy(isNews = false) {
    attempt(() => {
      const { turn, work, score, isFinished } = JSON.parse(localStorage.getItem(`${this.prefix}scored`));
      if (!this.work.plan) this.text = JSON.stringify({ ...work, answers: this.work.answers });
      this.raise({ score, isFinished });
      // The very next change is taken as it is, or else this tab would put back a move that was undone there.
      const isNext = isNews && turn === this.turn + 1;
      if (isNext) this.text = JSON.stringify(work);
      this.changed(this.join({ turn, answers: work.answers }) || isNext);
    });
  }

  // The score never falls, so a copy that is behind cannot lower it.
  raise({ score, isFinished }) {
    if (score > this.score) this.score = score;
    this.isFinished ||= isFinished;
  }

  keep(text) {
    this.text = text;
    this.turn += 1;
    this.save();
  }

  // Python's reply, before the page acts on it. A downloaded copy joins the scored work, and never replaces it.
  hear(reply) {
    if (reply.about.standing) this.raise(reply.about.standing);
    if (reply.about.own) {
      this.join({ turn: -1, answers: JSON.parse(reply.state).answers });
      reply.state = this.text;
    }
    this.save();
  }

  save() {
    const { turn, work, score, isFinished } = this;
    attempt(() => localStorage.setItem(`${this.prefix}scored`, JSON.stringify({ turn, work, score, isFinished })));
    this.sendIn(0); // by then both the score and the work of a step are here
  }

  sendIn(delay) {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => (this.sending = this.sending.then(() => this.send()).catch(console.warn)), delay);
  }

  async send() {
    const { essence, series, score, isFinished } = this;
    const isRetry = this.trouble === "failed";
    if (essence === this.sent && !isRetry) return this.changed(false);
    if (isRetry) {
      // Moodle sends only what has changed since it last tried, so everything must change.
      this.turn += 1;
      if (score) this.report(score < 100 ? score + 0.001 : 99.999, false);
      this.lms.commit();
    }
    const fits = this.lms.setWhole(DATA, await packed({ series, turn: this.turn, answers: this.work.answers }));
    const isTaken = this.report(score, isFinished) && (await this.lms.commitForSure());
    this.trouble = isTaken ? (fits ? "" : "tooLarge") : "failed";
    if (isTaken) this.sent = essence;
    else this.sendIn(RETRY);
    this.changed(false);
  }

  report(score, isFinished) {
    this.lms.set("cmi.core.score.min", 0);
    this.lms.set("cmi.core.score.max", 100);
    this.lms.set(STATUS, isFinished ? "completed" : "incomplete");
    return this.lms.set(SCORE, Number(score.toFixed(3)));
  }

  // What the pages take for the browser's storage: this student's corner of it, with the scored work always there.
  storage(name) {
    const { prefix, key } = this;
    const isLocal = name === "localStorage";
    const usual = (item) => (isLocal && item === CURRENT ? JSON.stringify(this.slot) : null);
    const methods = {
      getItem: (item) => (isLocal && item === key ? JSON.stringify(this.text) : (attempt(() => window[name].getItem(prefix + item)) ?? usual(item))),
      setItem: (item, text) => {
        if (isLocal && item === key) return this.keep(JSON.parse(text));
        window[name].setItem(prefix + item, text);
        if (item === CURRENT) this.changed(false);
      },
      removeItem: (item) => (window[name].removeItem(prefix + item), item === CURRENT && this.changed(false)),
    };
    const stored = () => attempt(() => Object.keys(window[name]), []).filter((item) => item.startsWith(`${prefix}dimchain.`));
    return new Proxy({}, {
      get: (_target, item) => methods[item],
      ownKeys: () => [...stored().map((item) => item.slice(prefix.length)), ...(isLocal ? [key] : [])],
      getOwnPropertyDescriptor: (_target, item) => ({ value: methods.getItem(item), enumerable: true, configurable: true }),
    });
  }

  get isPractising() {
    const [chosen] = ["sessionStorage", "localStorage"].flatMap((name) => this.storage(name).getItem(CURRENT) ?? []);
    return chosen !== JSON.stringify(this.slot);
  }

  leavePractice() {
    for (const name of ["localStorage", "sessionStorage"]) attempt(() => window[name].removeItem(this.prefix + CURRENT));
  }
}
