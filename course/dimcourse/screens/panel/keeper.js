// The line above a panel that says whether its work is in a file, and the dialog that lists and forgets saved work.

function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

const button = (text, onclick, className = "dc-small") => element("button", { type: "button", className, onclick }, text);

class Keeper {
  constructor(panel) {
    const { words } = panel.settings;
    Object.assign(this, { panel, words, store: panel.store });
    this.status = element("span");
    this.saver = button(words.download, () => Holding.at(this.store.key)?.download());
    this.opener = button(`${words.saved}…`, () => this.list());
    this.line = element("div", { className: "dc-keeper" }, this.status, this.saver, this.opener);
    this.dialog = element("dialog", { className: "dc-dialog", onclose: () => this.closed() });
    panel.notice.after(this.line);
    panel.el.append(this.dialog);
    panel.listen("dc-stored", () => this.update());
    panel.listen("beforeunload", (event) => this.atRisk().length && event.preventDefault());
  }

  // What would go with this page.
  atRisk() {
    return Holding.all().filter((held) => storage.refused.has(held.key) && held.isOnlyHere);
  }

  update() {
    const { words } = this;
    const held = Holding.at(this.store.key);
    const isRefused = storage.refused.has(this.store.key);
    const state = isRefused ? "unsaved" : held?.isOnlyHere ? "onlyHere" : "safe";
    const text = words[state] ?? (held ? held.describe(words).slice(0, 2).join(" · ") : "");
    this.status.role = isRefused ? "alert" : null;
    if (this.status.textContent !== text) this.status.textContent = text;
    this.line.dataset.state = state;
    this.saver.hidden = !held || !(isRefused || held.kind === "draft");
    this.line.hidden = !storage.keys().some((key) => key.endsWith(".draft")) && !held && !Holding.all().length;
  }

  list() {
    const { words } = this;
    const all = Holding.all();
    const rows = all.map((held) => {
      const open = button(words.open, () => (this.dialog.close(), this.panel.reopen(held)));
      open.hidden = held.kind !== this.store.kind || held.key === this.store.key;
      return this.row(held, open, button(words.remove, () => this.confirmRemoval(held)));
    });
    const forget = () => this.confirm(words.forgetAll, words.forgetAllWarning, Holding.all(), words.forget, () => storage.forgetAll());
    this.show(words.saved, words.savedNote, rows, button(words.close, () => this.dialog.close(), ""), button(`${words.forget}…`, forget, ""));
  }

  row(held, ...controls) {
    const [name, ...details] = held.describe(this.words).filter(Boolean);
    const flag = element("span", { className: "dc-badge dc-only-here", hidden: !held.isOnlyHere }, this.words.notDownloaded);
    const save = button(this.words.download, () => ((Holding.at(held.key) ?? held).download(), (flag.hidden = true)));
    const about = element("span", {}, element("b", {}, name), element("br"), element("span", { className: "dc-quiet" }, details.join(" · ")), " ", flag);
    for (const control of [save, ...controls]) control.ariaLabel = `${control.textContent}: ${name}`;
    return element("li", {}, about, save, ...controls);
  }

  confirmRemoval(held) {
    if (!held) return;
    this.confirm(this.words.removeOne, this.words.removeWarning, [held], this.words.remove, () => {
      held.remove();
      storage.retry();
      this.panel.follow();
    });
  }

  confirm(question, warning, holdings, verb, action) {
    const cancel = button(this.words.cancel, () => this.dialog.close(), "");
    // The second half of a double click on the button that led here is no consent.
    const agree = button(verb, ({ detail }) => detail < 2 && (this.dialog.close(), action(), this.update()), "dc-danger");
    this.show(question, warning, holdings.map((held) => this.row(held)), cancel, agree);
  }

  // The focus starts on the choice that changes nothing.
  show(title, note, rows, harmless, other) {
    const controls = element("div", { className: "dc-controls" }, harmless, other);
    this.dialog.ariaLabel = title;
    this.dialog.replaceChildren(element("h3", {}, title), element("p", {}, note), element("ul", {}, ...rows), controls);
    if (!this.dialog.open) this.dialog.showModal();
    harmless.focus({ preventScroll: true });
  }

  closed() {
    if (this.dialog.open) return;
    this.dialog.replaceChildren();
    if (this.panel.el.contains(document.activeElement)) return;
    this.panel.el.tabIndex = -1; // the button that opened the dialog went with the work
    this.panel.el.focus({ preventScroll: true });
  }
}
