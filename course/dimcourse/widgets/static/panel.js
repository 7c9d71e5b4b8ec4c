// The browser's half of a Panel: sends actions, shows replies, and keeps the state.

const CHUNK = 1 << 20;
const PATIENCE = 8000;
const LONG_PATIENCE = 600000;

// localStorage, or this page's memory where a browser forbids it.
const storage = {
  memory: new Map(),
  failed: false,
  get(key) {
    try {
      return this.memory.get(key) ?? JSON.parse(localStorage.getItem(key));
    } catch {
      return null;
    }
  },
  set(key, value) {
    try {
      if (value === null) localStorage.removeItem(key);
      else localStorage.setItem(key, JSON.stringify(value));
      this.memory.delete(key);
    } catch {
      this.memory.set(key, value);
      this.failed = true;
    }
  },
};

function saveFile(name, content) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content]));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

class Panel {
  shelf = new FigureShelf();
  waiting = new Map();
  queue = Promise.resolve();
  pending = 0;

  // `store` has load(), save(reply), context(), and the key under which typed entries wait to be sent.
  constructor(model, el, store) {
    Object.assign(this, { model, el, store, settings: model.get("settings") });
    adopt(el);
    el.classList.add("dc-card", "dc-panel");
    el.innerHTML = '<div class="dc-notice" role="alert"></div><div class="dc-screen"></div>';
    el.innerHTML += '<div class="dc-busy" role="status"></div><div class="dc-unseen" aria-live="polite"></div>';
    [this.notice, this.screen, this.busy, this.voice] = el.children;
    model.on("msg:custom", (message, buffers) => this.waiting.get(message.ticket)?.({ ...message, buffers }));
    el.addEventListener("submit", (event) => {
      event.preventDefault();
      this.press(event.submitter?.dataset.action ? event.submitter : event.target);
    });
    el.addEventListener("click", (event) => {
      const button = event.target.closest('button[type="button"][data-action]');
      if (button) this.press(button);
    });
    el.addEventListener("keydown", (event) => {
      // Enter sends a form from a list too, and in JupyterLab, which swallows the browser's own way.
      if (event.key !== "Enter" || !event.target.matches('select, input:not([type="file"])') || !event.target.form) return;
      event.preventDefault();
      event.target.form.requestSubmit(event.target.form.querySelector("button:not([type=button])"));
    });
    el.addEventListener("change", (event) => event.target.dataset.action && this.press(event.target));
    el.addEventListener("input", (event) => this.keepDraft(event.target.closest("[data-draft]")));
  }

  press(control) {
    if (control.dataset.confirm && !confirm(control.dataset.confirm)) return;
    const form = control.closest("form");
    const entries = form ? [...new FormData(form)] : [];
    const chosen = control.files ? [...control.files].map((file) => ["", file]) : entries;
    const files = chosen.filter(([, file]) => file.name).map(([field, file]) => Object.assign(file, { field }));
    const value = control.dataset.value ?? (control.files ? "" : control.value);
    if (control.files) control.value = "";
    const typed = entries.filter(([, entry]) => typeof entry === "string");
    this.act(control.dataset.action, value, Object.fromEntries(typed), { files, slow: "slow" in control.dataset });
  }

  // One action at a time, so that each starts from the state that the last one left.
  act(action, value = "", form = {}, { files = [], slow = false } = {}) {
    this.pending += 1;
    this.el.setAttribute("aria-busy", true);
    this.queue = this.queue
      .then(() => this.exchange(action, value, form, files, slow))
      .finally(() => {
        this.pending -= 1;
        this.el.setAttribute("aria-busy", this.isBusy());
      });
    return this.queue;
  }

  isBusy() {
    return this.pending > 0;
  }

  async exchange(action, value, form, files, slow) {
    const { words, largest } = this.settings;
    if (files.reduce((sum, file) => sum + file.size, 0) > largest * 2 ** 20) return this.say(words.tooLarge);
    const ticket = Math.random().toString(36).slice(2);
    const spinner = setTimeout(() => (this.busy.textContent = words.working), 250);
    try {
      for (const [index, file] of files.entries()) {
        for (let start = 0; start === 0 || start < file.size; start += CHUNK) {
          await this.ask({ ticket, chunk: index }, [await file.slice(start, start + CHUNK).arrayBuffer()]);
        }
      }
      const request = { action, value, form, state: this.store.load(), context: this.store.context() };
      const have = [...this.shelf.nodes.keys()];
      const reply = await this.ask({ ticket, request, have, names: files.map((file) => [file.field, file.name]) }, [], slow);
      this.apply(reply);
      if (reply.about.opened) await this.exchange("show", "", {}, [], false);
    } catch (error) {
      console.warn(error);
      this.say(words.lost, words.reconnect);
    } finally {
      clearTimeout(spinner);
      this.busy.textContent = "";
    }
  }

  // A late reply is still taken: the kernel may only have been busy.
  ask(message, buffers, slow = false) {
    const { words } = this.settings;
    return new Promise((resolve) => {
      const timer = setTimeout(() => this.say(words.lost, words.reconnect), slow ? LONG_PATIENCE : PATIENCE);
      this.waiting.set(message.ticket, (reply) => {
        clearTimeout(timer);
        this.waiting.delete(message.ticket);
        resolve(reply);
      });
      this.model.send(message, undefined, buffers);
    });
  }

  say(text, button = "") {
    this.notice.replaceChildren();
    if (!text) return;
    const note = this.notice.appendChild(Object.assign(document.createElement("p"), { className: "dc-alarm" }));
    note.append(text, " ");
    if (button) note.append(Object.assign(document.createElement("button"), { textContent: button, onclick: () => location.reload() }));
    note.scrollIntoView({ block: "nearest" });
  }

  apply(reply) {
    if (reply.state !== null) this.store.save(reply);
    this.say(reply.error || (storage.failed ? this.settings.words.unsaved : ""));
    if (reply.download) saveFile(reply.download, reply.buffers[0]);
    this.shelf.add(reply.figures);
    if (reply.html !== null) this.show(reply.html);
  }

  show(html) {
    const focused = this.screen.contains(document.activeElement) ? document.activeElement : null;
    const open = new Map([...this.screen.querySelectorAll("details[data-keep]")].map((node) => [node.dataset.keep, node.open]));
    this.screen.innerHTML = html;
    for (const node of this.screen.querySelectorAll("details[data-keep]")) node.open = open.get(node.dataset.keep) ?? node.open;
    this.shelf.fill(this.screen);
    this.voice.textContent = [...this.screen.querySelectorAll("[data-announce]")].map((node) => node.textContent).join(" ");
    this.restoreDrafts();
    if (focused) this.refocus(focused);
    this.el.dispatchEvent(new CustomEvent("dc-shown"));
  }

  refocus(before) {
    const same = before.dataset.focus && this.screen.querySelector(`[data-focus="${CSS.escape(before.dataset.focus)}"]:enabled`);
    const target = same || this.screen.querySelector("[data-autofocus]") || this.screen.querySelector("button, summary");
    target?.focus({ preventScroll: true });
    if (same && before.type === "text" && before.value === same.value) same.setSelectionRange(before.selectionStart, before.selectionEnd);
  }

  // What is typed but not yet accepted outlives a reply, a reload and a dead kernel.
  keepDraft(form) {
    if (!form) return;
    const typed = [...form.querySelectorAll('input[type="text"], textarea')].map((input) => [input.name, input.value]);
    storage.set(this.store.draftKey(), { id: form.dataset.draft, typed });
  }

  restoreDrafts() {
    const draft = storage.get(this.store.draftKey());
    const form = draft && this.screen.querySelector(`[data-draft="${CSS.escape(draft.id)}"]`);
    for (const [name, value] of form ? draft.typed : []) {
      const input = form.querySelector(`[name="${CSS.escape(name)}"]`);
      if (input) input.value = value;
    }
  }
}
