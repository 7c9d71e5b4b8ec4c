// The teacher's sets. Each tab works on one of them, and a new set replaces none.

class SetStore {
  kind = "set";
  key = SETS.current();

  load() {
    return this.key && storage.get(this.key);
  }

  save({ state, about }) {
    if (about.separate) this.choose(SETS.keys().find((key) => storage.get(key) === state) ?? SETS.freeKey());
    storage.set(this.key, state);
  }

  choose(key) {
    this.key = SETS.choose(key);
  }

  context() {
    return {};
  }

  draftKey(form) {
    return form.dataset.draft === "weights" ? `${this.key}.weights` : `${SETS.first}.draft`;
  }
}

class Desk extends Panel {
  // A removed set's key may go to another tab's new set.
  follow() {
    if (!this.store.load()) this.store.key = null;
    super.follow();
  }
}

export function mount(el, host) {
  const desk = new Desk(host, el, new SetStore());
  desk.act("show");
  return () => desk.close();
}
