// A page of the package takes its storage from the launcher around it. Opened alone, it goes to the launcher.
(launcher) => {
  let session;
  try {
    session = parent.dimchainSession;
  } catch {}
  if (session === undefined && location.protocol !== "file:") return location.replace(launcher);
  if (!session) return;
  globalThis.dimchainSession = session;
  document.documentElement.toggleAttribute("data-scored", !session.isPractising);
  for (const name of ["localStorage", "sessionStorage"]) Object.defineProperty(window, name, { value: session.storage(name) });
}
