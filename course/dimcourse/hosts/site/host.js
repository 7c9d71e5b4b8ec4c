// Gives each screen's `mount` its host, and says how Python is doing.

const page = JSON.parse(document.getElementById("dc-page").textContent);
const status = document.getElementById("dc-python");
const hosts = new Map();
const lms = globalThis.dimchainSession; // only in a SCORM package
page.opening.enrolment = lms?.enrolment;
const python = new Python(page, (screen, message, buffers) => hosts.get(screen).receive(message, buffers), showStatus);

function showStatus() {
  const state = python.isStalled ? "stalled" : python.state === "ready" && python.progress < 1 ? "fetching" : python.state;
  status.querySelector("progress").value = python.progress;
  if (status.dataset.state === state) return;
  status.dataset.state = document.body.dataset.python = state;
  status.querySelector("span").textContent = page.words[state] ?? "";
  status.title = python.reason;
  if (python.reason) console.warn(python.reason);
}

class ScreenHost {
  patience = Infinity; // a worker's end is reported, and need not be guessed from silence
  ownsPage = true;
  listeners = [];
  requests = new Map();

  constructor(screen) {
    Object.assign(this, { screen, settings: screen.settings });
  }

  onSettings() {}

  onMessage(listener) {
    this.listeners.push(listener);
  }

  send(message, buffers) {
    clearTimeout(this.pause);
    const known = python.state !== "ready" && recalledReply(this.screen, message.request);
    if (known) return queueMicrotask(() => this.receive({ ...known, ticket: message.ticket }, []));
    this.requests.set(message.ticket, message);
    python.send(this.screen.cell, message, buffers);
  }

  receive(message, buffers) {
    const asked = !message.alive && this.requests.get(message.ticket);
    if (asked) this.requests.delete(message.ticket);
    if (asked?.request && !message.error) lms?.hear(message);
    if (asked?.request?.context?.slot && !message.error) this.keepScreen(asked, message);
    for (const listener of this.listeners) listener(message, buffers);
  }

  // In a pause, asks what this work would open with, to have that at hand on the next visit.
  keepScreen({ request, have }, reply) {
    if (request.action === "show" && !have.length) return rememberReply(this.screen, request, reply);
    if (reply.about.opened) return;
    const opening = { action: "show", state: reply.state ?? request.state, context: request.context };
    this.pause = setTimeout(() => this.send({ ticket: `opening-${performance.now()}`, request: opening, have: [], names: [] }), 1200);
  }
}

// Each kind of screen is a module of its own, which calls this.
globalThis.dimchainCarry = (kind, mount) => {
  for (const screen of page.screens.filter((screen) => screen.kind === kind)) {
    const place = document.querySelector(`[data-screen="${screen.cell}"]`);
    if (screen.needsPython && python.state === "idle") {
      for (const control of place.querySelectorAll("input, select")) control.disabled = true;
      continue;
    }
    hosts.set(screen.cell, new ScreenHost(screen));
    mount(place.firstElementChild, hosts.get(screen.cell));
  }
};

status.querySelector("button").onclick = () => python.restart();
if (document.body.toggleAttribute("data-from-disk", location.protocol === "file:")) document.getElementById("dc-from-disk").hidden = false;
else if (page.screens.some((screen) => screen.needsPython)) python.start();
