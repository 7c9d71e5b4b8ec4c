// What a panel opens with while Python is still loading: a reply that Python gave earlier to the very same question.

const SUFFIX = ".screen";
const LARGEST = 300000; // characters; the work itself needs the room more

// Among the work's drafts, so that it goes when the work is removed.
const keyOf = (slot) => `dimchain.draft.${slot}${SUFFIX}`;

// The summary of the open work changes after each reply, and says nothing that its state does not.
function question(edition, { state, context: { slot, slots } }) {
  return JSON.stringify([edition, state, Object.entries(slots).filter(([other]) => other !== slot)]);
}

function recalledReply({ opening, edition }, request) {
  if (request?.action !== "show") return null;
  const { slot, slots = {} } = request.context;
  if (request.state === null) return Object.keys(slots).length ? null : opening;
  try {
    const kept = slot && JSON.parse(localStorage.getItem(keyOf(slot)));
    return kept && kept.question === question(edition, request) ? kept.reply : null;
  } catch {
    return null;
  }
}

// One screen in all is kept, and none for work that was removed or changed while Python was drawing it.
function rememberReply({ edition }, request, reply) {
  const { slot } = request.context;
  const text = JSON.stringify({ question: question(edition, request), reply });
  try {
    if (reply.error || localStorage.getItem(`dimchain.work.${slot}`) !== JSON.stringify(request.state)) return;
    for (const key of Object.keys(localStorage)) if (key.startsWith("dimchain.draft.") && key.endsWith(SUFFIX)) localStorage.removeItem(key);
    if (text.length < LARGEST) localStorage.setItem(keyOf(slot), text);
  } catch {
    // Without storage, the student waits for Python.
  }
}
