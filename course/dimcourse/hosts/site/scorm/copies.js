// A copy of the scored work is {series, turn, answers}. `turn` counts its changes, since clocks disagree.

const canonical = (answer) => JSON.stringify(Object.entries(answer).sort());
const stepsIn = (answers) => Object.values(answers).flatMap(Object.values).filter((record) => record.tries?.length).length;
const MOST_TRIES = 60;

// Every try of both. The leader's last stays the answer, unless the other went on from it.
function mergedRecord(leader, other) {
  if (!leader || !other) return leader ?? other;
  const [ours, theirs] = [leader.tries ?? [], other.tries ?? []];
  const unmatched = ours.map(canonical);
  const extra = theirs.filter((answer) => {
    const at = unmatched.indexOf(canonical(answer));
    return at < 0 || !unmatched.splice(at, 1);
  });
  const wentOn = extra.length && !unmatched.length && (!ours.length || canonical(ours.at(-1)) !== canonical(theirs.at(-1)));
  const record = { ...(wentOn ? other : leader) };
  if (extra.length && !wentOn) record.tries = [...[...extra, ...ours.slice(0, -1)].slice(0, MOST_TRIES - 1), ours.at(-1)];
  if (leader.wrong || other.wrong) {
    const wrong = new Map([leader.wrong ?? [], other.wrong ?? []].flat().map((answer) => [canonical(answer), answer]));
    record.wrong = [...wrong.values()].slice(0, MOST_TRIES);
  }
  for (const name of ["hints", "more_wrong"]) if (leader[name] || other[name]) record[name] = Math.max(leader[name] ?? 0, other[name] ?? 0);
  return record;
}

function united(ours = {}, theirs = {}, merge) {
  return Object.fromEntries(Object.keys({ ...ours, ...theirs }).map((name) => [name, merge(ours[name], theirs[name])]));
}

// The copy that has gone further leads.
function merged(one, another) {
  const lead = stepsIn(one.answers) - stepsIn(another.answers) || one.turn - another.turn;
  const [leader, other] = lead < 0 ? [another, one] : [one, another];
  const answers = united(leader.answers, other.answers, (ours, theirs) => united(ours, theirs, mergedRecord));
  return { turn: Math.max(one.turn, another.turn), answers };
}

const through = (bytes, stream) => new Response(new Blob([bytes]).stream().pipeThrough(stream));

async function packed({ series, turn, answers }) {
  const bytes = await through(JSON.stringify(answers), new CompressionStream("deflate")).arrayBuffer();
  return [1, series, turn, btoa(Array.from(new Uint8Array(bytes), (byte) => String.fromCharCode(byte)).join(""))].join(".");
}

// Null if it is damaged, or of another assignment.
async function unpacked(text, wanted) {
  const [format, series, turn, body] = text.split(".");
  if (format !== "1" || series !== wanted) return null;
  try {
    const bytes = Uint8Array.from(atob(body), (letter) => letter.charCodeAt(0));
    return { turn: Number(turn) || 0, answers: await through(bytes, new DecompressionStream("deflate")).json() };
  } catch {
    return null;
  }
}
