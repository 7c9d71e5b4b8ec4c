// Stays open while the pages change in its frame, and says how the work stands with the LMS.

const byId = (id) => document.getElementById(id);
const given = JSON.parse(byId("package").textContent);
const frame = byId("course");
const lms = Lms.connect();
const session = lms && new Session(lms, given, show);

const pageName = () => attempt(() => decodeURI(frame.contentWindow.location.pathname.slice(location.pathname.lastIndexOf("/") + 1)));

function show(isWorkChanged) {
  const page = attempt(() => frame.contentDocument.documentElement);
  const language = page?.lang in given.words ? page.lang : given.terms.language;
  const words = given.words[language];
  const state = session ? session.trouble || (session.isPractising ? "practice" : "kept") : "outside";
  document.documentElement.lang = language;
  document.querySelector("header").dataset.state = state;
  if (byId("notice").textContent !== words[state]) byId("notice").textContent = words[state];
  if (!session) return;
  for (const id of ["download", "retry", "back", "rules", "rule"]) byId(id).textContent = words[id];
  byId("score").textContent = words.score.replace("{score}", session.score.toLocaleString(language));
  byId("score").hidden = document.querySelector("details").hidden = false;
  byId("download").hidden = !["failed", "tooLarge"].includes(state) || !session.work.plan;
  byId("retry").hidden = state !== "failed";
  byId("back").hidden = !session.isPractising;
  page?.toggleAttribute("data-scored", !session.isPractising);
  if (isWorkChanged) frame.contentWindow.dispatchEvent(new StorageEvent("storage", { key: session.key }));
}

byId("download").onclick = () => {
  const href = URL.createObjectURL(new Blob([session.text]));
  Object.assign(document.createElement("a"), { href, download: `${session.work.variant}.json` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
};
byId("retry").onclick = () => session.sendIn(0);
byId("back").onclick = () => (session.leavePractice(), frame.contentWindow.location.reload());

frame.onload = () => {
  if (given.pages.includes(pageName())) lms?.set(LOCATION, pageName());
  show(false);
};

if (session) {
  await session.open();
  addEventListener("storage", ({ key }) => key === `${session.prefix}scored` && session.takeBrowserCopy(true));
  addEventListener("online", () => session.sendIn(0));
  addEventListener("pagehide", () => lms.finish());
  addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
}
globalThis.dimchainSession = session;
frame.src = [decodeURI(location.hash.slice(1)), lms?.get(LOCATION)].find((name) => given.pages.includes(name)) ?? given.start;
show(false);
