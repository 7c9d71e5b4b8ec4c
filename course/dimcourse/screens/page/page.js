// Styles a served page, and follows ?lang= to the same notebook in that language.
const SCROLLERS = ".dc-scroll, .dc-figure, .dc-grid, .jp-RenderedMarkdown, .jp-RenderedMarkdown table, mjx-container";

function fadeIfCut(node) {
  const isCut = node.scrollLeft + node.clientWidth < node.scrollWidth - 4 && getComputedStyle(node).overflowX !== "visible";
  node.classList.toggle("dc-goes-on", isCut);
}

// Only what really scrolls becomes a stop for the Tab key.
function letKeysScroll() {
  let timer;
  const mark = () => {
    for (const node of document.querySelectorAll(SCROLLERS)) {
      const scrolls = node.scrollWidth > node.clientWidth + 1 || node.scrollHeight > node.clientHeight + 1;
      if (scrolls && getComputedStyle(node).overflowX !== "visible" && !node.hasAttribute("tabindex")) node.tabIndex = 0;
      fadeIfCut(node);
    }
  };
  const soon = () => {
    clearTimeout(timer);
    timer = setTimeout(mark, 300);
  };
  new MutationObserver(soon).observe(document.body, { childList: true, subtree: true });
  window.addEventListener("resize", soon);
  window.addEventListener("scroll", ({ target }) => target.matches?.(SCROLLERS) && fadeIfCut(target), true);
}

export function mount(el, host) {
  if (!host.ownsPage) return;
  const { language, languages } = host.settings;
  document.documentElement.classList.add("dc-served");
  document.documentElement.lang = language;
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
