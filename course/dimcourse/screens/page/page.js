// For a page with no frame. In an editor it lists the labs with their progress. Under another Voila template it
// styles the page, and follows ?lang= to the same notebook in that language.

function listLabs(el, { labs = [], words }) {
  const add = (parent, tag, className, textContent = "") => parent.appendChild(Object.assign(document.createElement(tag), { className, textContent }));
  el.classList.add("dc");
  const list = add(el, "ul", "dc-pages dc-in-editor");
  for (const { lab, number, subject } of labs) {
    const entry = add(add(list, "li", ""), "span", "");
    if (lab) entry.dataset.lab = lab;
    add(entry, "span", "dc-ring", number);
    add(entry, "span", "dc-subject", subject);
    add(entry, "span", "dc-done");
  }
  const listening = new AbortController();
  onProgress(() => showProgress(el, words), { signal: listening.signal });
  showProgress(el, words);
  return () => listening.abort();
}

export function mount(el, host) {
  if (!host.ownsPage) return listLabs(el, host.settings);
  const { language, languages } = host.settings;
  document.documentElement.lang = language;
  if (document.querySelector(".dc-masthead")) return;
  document.documentElement.classList.add("dc-served", "dc-unframed");
  document.title = document.querySelector("h1")?.firstChild.textContent ?? document.title;

  letKeysScroll();

  const address = new URL(location.href);
  const wanted = address.searchParams.get("lang");
  if (languages.includes(wanted) && wanted !== language) {
    const folder = (language === languages[0] ? "" : "../") + (wanted === languages[0] ? "" : `${wanted}/`);
    location.replace(new URL(folder + address.pathname.split("/").pop() + address.search, address));
  }

  // A variant named on the start page goes along to the labs.
  const variant = address.searchParams.get("variant");
  for (const link of variant ? document.querySelectorAll('.jp-RenderedMarkdown a[href$=".ipynb"]') : []) {
    link.search = new URLSearchParams({ variant });
  }
}
