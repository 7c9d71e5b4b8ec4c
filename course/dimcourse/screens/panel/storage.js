// What the browser keeps. No key names a path, because every Binder session has another.

const PREFIX = "dimchain.";
const FORGETTING = "dimchain.forgetting";

// A browser that forbids storage throws even when it is only named.
function attempt(action, otherwise = null) {
  try {
    return action();
  } catch {
    return otherwise;
  }
}

const randomId = () => Date.now().toString(36) + Math.random().toString(36).slice(2, 6);
const announce = (name) => window.dispatchEvent(new Event(name));

const storage = {
  // What a full or forbidden localStorage refused, with the text that it was to replace. The page's scripts share it.
  refused: (globalThis.dimchainRefused ??= new Map()),

  stored: (key) => attempt(() => localStorage.getItem(key)),

  text(key) {
    return this.refused.get(key)?.text ?? this.stored(key);
  },

  get(key) {
    return attempt(() => JSON.parse(this.text(key)));
  },

  keys(prefix = PREFIX) {
    const all = new Set([...attempt(() => Object.keys(localStorage), []), ...this.refused.keys()]);
    return [...all].filter((key) => key.startsWith(prefix)).sort();
  },

  set(key, value) {
    if (value !== null) return this.write(key, JSON.stringify(value));
    this.refused.delete(key);
    attempt(() => localStorage.removeItem(key));
    attempt(() => sessionStorage.removeItem(key));
  },

  // What was refused once must not later replace something that another tab has managed to store.
  write(key, text) {
    const over = this.refused.has(key) ? this.refused.get(key).over : this.stored(key);
    const isWritten = over === this.stored(key) && attempt(() => (localStorage.setItem(key, text), true));
    if (isWritten) this.refused.delete(key);
    else this.refused.set(key, { text, over });
  },

  retry() {
    for (const [key, { text }] of [...this.refused]) this.write(key, text);
  },

  // A choice or a half-typed form: each tab keeps its own, and a new tab starts from the latest.
  remember(key, value) {
    this.set(key, value);
    if (value === null) return;
    attempt(() => sessionStorage.removeItem(key));
    attempt(() => sessionStorage.setItem(key, JSON.stringify(value)));
  },

  recall(key) {
    const latest = this.get(key);
    return latest === null ? null : (attempt(() => JSON.parse(sessionStorage.getItem(key))) ?? latest);
  },

  // Not before there is work to keep, since Firefox puts the question to the user.
  askToPersist() {
    if (globalThis.dimchainAskedToPersist) return;
    globalThis.dimchainAskedToPersist = true;
    navigator.storage?.persist?.().catch(() => {});
  },

  forgetInThisTab() {
    this.refused.clear();
    for (const key of attempt(() => Object.keys(sessionStorage), [])) if (key.startsWith(PREFIX)) sessionStorage.removeItem(key);
  },

  forgetAll() {
    for (const key of this.keys()) this.set(key, null);
    this.set(FORGETTING, true); // for the other tabs to hear
    this.set(FORGETTING, null);
    this.forgetInThisTab();
    announce("dc-forgotten");
  },
};

// Documents of one kind, side by side, so that starting one never replaces another. Each tab has one of them open.
class Copies {
  constructor(first) {
    this.first = first;
  }

  keys() {
    return [this.first, ...storage.keys(`${this.first}.copy.`)].filter((key) => storage.get(key) !== null);
  }

  freeKey() {
    return storage.text(this.first) === null ? this.first : `${this.first}.copy.${randomId()}`;
  }

  current() {
    const [keys, chosen] = [this.keys(), storage.recall(`${this.first}.open`)];
    return keys.includes(chosen) ? chosen : (keys.at(-1) ?? null);
  }

  choose(key) {
    storage.remember(`${this.first}.open`, key);
    return key;
  }
}
