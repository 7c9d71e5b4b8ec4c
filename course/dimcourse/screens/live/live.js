// Sliders and choosers. One request is on its way at a time, so a drag never piles them up.

class Live {
  moved = new Set();
  isAsking = false;

  constructor(el, host) {
    Object.assign(this, { el, host });
    adopt(el);
    el.classList.add("dc-card", "dc-live");
    el.innerHTML = '<div></div><div role="alert"></div><div></div>';
    [this.bar, this.notice, this.output] = el.children;
    this.line = new Line(host, () => this.say(this.line.isLost ? host.settings.lost : ""));
    this.bar.addEventListener("input", ({ target }) => this.move(target));
    this.bar.addEventListener("keydown", (event) => this.press(event));
    host.onSettings(() => this.draw());
    this.draw();
  }

  draw() {
    this.output.innerHTML = this.host.settings.output;
    this.areControlsBehind = true;
    if (!this.isAsking) this.drawControls();
  }

  // Controls that differ only in their values stay, and so does a drag or the keyboard's focus.
  drawControls() {
    this.areControlsBehind = false;
    const fresh = Object.assign(document.createElement("div"), { innerHTML: this.host.settings.controls });
    const controls = [...fresh.querySelectorAll("[name]")];
    const shape = JSON.stringify(controls.map(({ name, ariaLabel, min, max, step, innerHTML }) => [name, ariaLabel, min, max, step, innerHTML]));
    if (shape !== this.shape) this.bar.replaceChildren(...fresh.children);
    this.shape = shape;
    this.bar.querySelectorAll("[name]").forEach((control, index) => {
      control.value = controls[index].dataset.entry;
      this.label(control);
    });
  }

  label(control) {
    if (control.type !== "range") return;
    const format = { minimumFractionDigits: Number(control.dataset.digits), useGrouping: false };
    const text = control.valueAsNumber.toLocaleString(this.host.settings.language, format).replace("-", "−");
    control.nextElementSibling.textContent = control.ariaValueText = text;
  }

  // JupyterLab swallows the browser's own way with the arrow keys.
  press(event) {
    const steps = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 }[event.key];
    if (!steps || event.target.type !== "range" || event.altKey || event.metaKey) return;
    event.preventDefault();
    event.target.stepUp(steps);
    this.move(event.target);
  }

  async move(control) {
    this.label(control);
    this.moved.add(control.name);
    if (this.isAsking) return;
    this.el.ariaBusy = this.isAsking = true;
    while (this.moved.size) await this.ask();
    this.el.ariaBusy = this.isAsking = false;
    if (this.areControlsBehind) this.drawControls();
  }

  async ask() {
    const form = Object.fromEntries([...this.bar.querySelectorAll("[name]")].map(({ name, value }) => [name, value]));
    const request = { action: "move", form, context: { moved: [...this.moved] } };
    this.moved.clear();
    const reply = await this.line.ask({ ticket: newTicket(), request, have: [], names: [] });
    this.say(reply.error);
    if (reply.html !== null) this.output.innerHTML = reply.html;
  }

  say(text) {
    this.notice.className = text && "dc-alarm";
    this.notice.textContent = text;
  }
}

export function mount(el, host) {
  const live = new Live(el, host);
  return () => live.line.close();
}
