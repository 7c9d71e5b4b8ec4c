const SHOWN_KIND = "dimchain.workbench.tab";

// A draft's own file, which holds unfinished rows too. Any other file is for the kernel to read.
async function draftIn(file) {
  const text = file.size < 2 ** 22 ? await file.text().catch(() => "") : "";
  const draft = attempt(() => JSON.parse(text));
  const isRow = (row) => typeof row?.row === "string" && Object.values(row).every((cell) => typeof cell === "string");
  const isDraft = draft?.kind === "draft" && draft.format === SHEET_FORMAT && Object.hasOwn(DRAFTS, draft.sheet);
  return isDraft && Array.isArray(draft.rows) && draft.rows.every(isRow) ? draft : null;
}

class Workbench extends Panel {
  sheets = { plan: new Sheet("plan"), chain: new Sheet("chain") };
  firstFace = null;

  constructor(host, el) {
    super(host, el, {
      kind: "draft",
      load: () => JSON.stringify(this.editor.sheet.rows),
      context: () => ({ normal: this.find("[data-option=normal]").checked }),
    });
    Object.defineProperty(this.store, "key", { get: () => this.editor.sheet.key });
    el.classList.add("dc-workbench");
    this.find = (selector) => el.querySelector(selector);
    this.screen.insertAdjacentHTML("beforebegin", this.settings.shell);
    this.find("[data-preview]").append(this.screen);
    this.editor = new Editor(this.find(".dc-editor"), this.settings, () => this.refreshSoon());

    for (const button of el.querySelectorAll("[data-tab]")) button.onclick = () => this.open(button.dataset.tab);
    for (const button of el.querySelectorAll("[data-edit]")) button.onclick = () => this.edit(button.dataset.edit);
    this.find("[data-option=normal]").onchange = () => this.refreshSoon();
    this.find("[data-option=rare]").onchange = (event) => {
      this.editor.showRare = event.target.checked;
      this.open(this.editor.sheet.kind);
    };
    this.find("[data-sketch]").onclick = (event) => this.point(event.target.closest("[data-id]")?.dataset.id);
    this.open(storage.recall(SHOWN_KIND) ?? "plan");
  }

  open(kind) {
    if (this.editor.sheet && kind !== this.editor.sheet.kind) storage.remember(SHOWN_KIND, kind);
    for (const button of this.el.querySelectorAll("[data-tab]")) button.ariaPressed = button.dataset.tab === kind;
    for (const node of this.el.querySelectorAll(".dc-pointing, [data-for-plans]")) node.hidden = kind !== "plan";
    this.editor.draw(this.sheets[kind]);
    this.keeper.update();
    this.refreshSoon();
  }

  follow() {
    const changed = Object.values(this.sheets).filter((sheet) => sheet.follow());
    this.keeper.update();
    if (!changed.includes(this.editor.sheet)) return;
    const cell = document.activeElement?.dataset.cell;
    if (this.editor.sheet.seen === null) this.wipeResults();
    this.open(this.editor.sheet.kind);
    if (cell) this.find(`[data-cell="${cell}"]`)?.focus({ preventScroll: true });
  }

  forget() {
    for (const sheet of Object.values(this.sheets)) sheet.restart(sheet.copies.first);
    this.keeper.dialog.close();
    this.wipeResults();
    this.open(this.editor.sheet.kind);
  }

  wipeResults() {
    for (const node of [this.screen, this.voice, this.find("[data-below]"), this.find("[data-sketch]")]) node.replaceChildren();
    delete this.find("[data-sketch]").dataset.shown;
    this.below = "";
  }

  reopen({ key, sheet }) {
    this.sheets[sheet].switchTo(key);
    this.open(sheet);
  }

  // Every change asks for its own preview.
  isBehind() {
    return false;
  }

  async exchange(action, value, form, files) {
    const draft = action === "upload" && files.length ? await draftIn(files[0]) : null;
    if (!draft) return super.exchange(action, value, form, files);
    this.sheets[draft.sheet].replace(draft.rows);
    this.open(draft.sheet);
  }

  edit(how) {
    const { sheet } = this.editor;
    if (how === "undo") sheet.travel(sheet.past, sheet.future);
    if (how === "redo") sheet.travel(sheet.future, sheet.past);
    if (how === "clear") sheet.replace(structuredClone(EMPTY_SHEETS[sheet.kind]));
    this.open(sheet.kind);
  }

  point(id) {
    if (!id) return;
    const { sheet } = this.editor;
    const [kind, name] = [id.slice(0, id.indexOf(":")), id.slice(id.indexOf(":") + 1)];
    const from = this.firstFace;
    this.firstFace = kind === "face" && from === null ? name : null;
    markParts(this.find("[data-sketch] svg"), { lit: this.firstFace === null ? [] : [id] });
    if (kind === "gap") return this.editor.restructure(() => sheet.add(this.editor.tableOf("face"), {}, sheet.of("face")[name]), "looks");
    const adding = this.find("[name=dc-adding]:checked").value;
    if (from === null || (from === name && adding !== "cut")) return;
    const next = { design: "size", blank: "tolerance", cut: "stage" }[adding];
    this.editor.restructure(() => sheet.add(this.editor.tableOf(adding), { from, to: name }), next);
  }

  // At once, but at most one preview waits its turn, however fast the typing.
  refreshSoon() {
    if (this.isPreviewWaiting) return;
    this.isPreviewWaiting = true;
    this.queue = this.queue.then(() => (this.isPreviewWaiting = false));
    this.act("show");
  }

  apply(reply) {
    super.apply(reply);
    const { tab, rows, wrong, sketch, below } = reply.about;
    if (rows) {
      this.find("[data-action=example]").value = "";
      this.sheets[tab].replace(tab === "chain" ? [...rows, { row: "lookup" }] : rows);
      this.open(tab);
    }
    const { action, value, state } = reply.request;
    if (reply.about.declined && action !== "show") this.screen.scrollIntoView({ block: "nearest" });
    if (reply.download && action === "save" && value !== ".pdf" && state === this.store.load()) {
      Holding.at(this.store.key)?.markAsInFile();
      this.keeper.update();
    }
    if (!wrong) return;
    this.editor.mark(wrong);
    if (below !== this.below) this.find("[data-below]").innerHTML = this.below = below;
    const holder = this.find("[data-sketch]");
    if (holder.dataset.shown !== sketch) {
      holder.innerHTML = holder.dataset.shown = sketch;
      this.shelf.fill(holder);
    }
    for (const part of holder.querySelectorAll("[data-id]")) part.classList.add("dc-pickable");
    this.shelf.keepOnlyShown();
  }
}

export function mount(el, host) {
  const workbench = new Workbench(host, el);
  return () => workbench.close();
}
