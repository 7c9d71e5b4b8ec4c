// The learner's own experiments. The kernel prepares a reel when a choice changes; stepping stays in the browser.
class Explorer extends Panel {
  apply(reply) {
    super.apply(reply);
    if (!reply.about.programme) return;
    const player = new Player(this.screen.querySelector("[data-player]"), reply.about.programme);
    if (reply.about.finished) player.seek(Infinity);
  }
}

export function mount(el, host) {
  const ownWork = () => storage.get(WORKS + currentSlot());
  el.classList.add("dc-explorer");
  const explorer = new Explorer(host, el, { load: ownWork, save() {}, context: () => ({}), draftKey: () => "dimchain.draft.explorer" });
  explorer.act("show");
  return () => explorer.close();
}
