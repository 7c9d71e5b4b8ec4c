// What is wider than the page scrolls, and shows that it does.
const SCROLLERS = ".dc-scroll, .dc-figure, .dc-grid, .jp-RenderedMarkdown, :is(.jp-RenderedMarkdown, .dc-prose) :is(table, pre), mjx-container, math, .katex-display";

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
