const TYPING_PAUSE = 60;

class Workbench extends Panel {
  sheets = { plan: new Sheet("plan"), chain: new Sheet("chain") };
  firstFace = null;

  constructor(model, el) {
    super(model, el, {
      load: () => JSON.stringify(this.editor.sheet.rows),
      context: () => ({ normal: this.find("[data-option=normal]").checked }),
      draftKey: () => "dimchain.workbench.draft",
    });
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
    this.open(storage.get("dimchain.workbench.tab") ?? "plan");
  }

  open(kind) {
    storage.set("dimchain.workbench.tab", kind);
    for (const button of this.el.querySelectorAll("[data-tab]")) button.ariaPressed = button.dataset.tab === kind;
    for (const node of this.el.querySelectorAll(".dc-pointing, [data-for-plans]")) node.hidden = kind !== "plan";
    this.editor.draw(this.sheets[kind]);
    this.refreshSoon();
  }

  edit(how) {
    const { sheet } = this.editor;
    if (how === "undo") sheet.travel(sheet.past, sheet.future);
    if (how === "redo") sheet.travel(sheet.future, sheet.past);
    if (how === "clear") sheet.change(() => (sheet.rows = structuredClone(EMPTY_SHEETS[sheet.kind])));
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

  // At most one preview waits its turn, however fast the typing.
  refreshSoon() {
    clearTimeout(this.timer);
    this.el.setAttribute("aria-busy", true);
    this.timer = setTimeout(() => {
      this.timer = null;
      if (this.pending > 1) this.refreshSoon();
      else this.act("show");
    }, TYPING_PAUSE);
  }

  isBusy() {
    return super.isBusy() || Boolean(this.timer);
  }

  apply(reply) {
    super.apply(reply);
    const { tab, rows, wrong, sketch, below } = reply.about;
    if (rows) {
      this.find("[data-action=example]").value = "";
      this.sheets[tab].change(() => (this.sheets[tab].rows = tab === "chain" ? [...rows, { row: "lookup" }] : rows));
      this.open(tab);
    }
    if (!wrong) return;
    this.editor.mark(wrong);
    this.find("[data-below]").innerHTML = below;
    const holder = this.find("[data-sketch]");
    if (holder.dataset.shown !== sketch) {
      holder.innerHTML = holder.dataset.shown = sketch;
      this.shelf.fill(holder);
    }
    for (const part of holder.querySelectorAll("[data-id]")) part.classList.add("dc-pickable");
    this.shelf.keepOnlyShown();
  }
}

export default {
  render({ model, el }) {
    new Workbench(model, el);
  },
};
