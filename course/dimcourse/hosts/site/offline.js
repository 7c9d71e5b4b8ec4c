// Keeps a copy of the site for use offline. <html data-offline="ready"> and the event "dc-offline" say that it is whole.
(() => {
  const root = new URL(".", document.currentScript?.src ?? document.querySelector("script[src$='offline.js']").src).href;
  const script = `${root}sw.js`;
  let workers;
  try {
    workers = navigator.serviceWorker; // plain HTTP has none, and a sandboxed frame throws
  } catch {}
  if (!workers || !location.protocol.startsWith("http")) return;

  // A site in a folder above this one has a worker too.
  const isKept = () => workers.controller?.scriptURL === script;
  let wasKept = isKept();

  function announce() {
    if (!isKept()) return;
    document.documentElement.dataset.offline = "ready";
    document.dispatchEvent(new Event("dc-offline"));
  }

  workers.addEventListener("controllerchange", () => {
    if (wasKept) return location.reload(); // a newer build has taken over, and this page is of the old one
    wasKept = isKept();
    announce();
  });
  announce();

  // A newer build takes over only as a page opens, and only if no other is open.
  workers.getRegistration(root).then((known) => {
    if (wasKept) known?.waiting?.postMessage("take over");
  }, () => {});

  async function refresh() {
    await navigator.locks?.request(`dimchain starting ${root}`, () => {});
    const registration = await workers.register(script, { updateViaCache: "none" });
    if (!registration.installing) await registration.update();
  }

  // Without the network this fails, and the site goes on as it is.
  const tryRefresh = () => refresh().catch(() => {});
  const soon = () => setTimeout(tryRefresh, 500);
  if (document.readyState === "complete") soon();
  else addEventListener("load", soon);
  addEventListener("online", tryRefresh);
  setInterval(() => isKept() || tryRefresh(), 60_000); // a poor connection may have broken off the first copy
})();
