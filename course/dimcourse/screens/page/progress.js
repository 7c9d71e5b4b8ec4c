// How far the open work has got in each lab. The exercise leaves these counts in the browser, so no Python is needed.

function openWork() {
  const slot = currentSlot();
  const { label = "", labs = {} } = (slot && workSlots()[slot]) ?? {};
  const answers = attempt(() => JSON.parse(storage.get(WORKS + slot)).answers) ?? {};
  return { label, labs, answers };
}

// Work from before the counts were kept is only known to be begun, until an exercise has opened it.
function progressIn(lab, { labs, answers }, words) {
  const { done = 0, total = 0 } = labs[lab] ?? {};
  if (done && done === total) return { state: "finished", share: 1, text: words.finished };
  if (done) return { state: "begun", share: done / total, text: `${done} / ${total}` };
  if (!total && Object.keys(answers[lab] ?? {}).length) return { state: "begun", share: 0.06, text: words.begun };
  return { state: "", share: 0, text: "" };
}

function setText(node, text) {
  if (node && node.textContent !== text) node.textContent = text;
}

function showProgress(root, words) {
  const work = openWork();
  for (const entry of root.querySelectorAll(":is(.dc-pages, .dc-rings, .dc-cards) [data-lab]")) {
    const { state, share, text } = progressIn(entry.dataset.lab, work, words);
    entry.dataset.progress = state;
    entry.style.setProperty("--share", share);
    setText(entry.querySelector(".dc-done"), text);
  }
  setText(root.querySelector(".dc-whose"), work.label && words.whose.replace("{work}", () => work.label));
}

function onProgress(listener, options) {
  for (const name of ["dc-progress", "dc-stored", "dc-forgotten", "storage", "pageshow"]) window.addEventListener(name, listener, options);
}
