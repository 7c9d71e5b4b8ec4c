// Puts drawings into their places, and marks their parts by id.

const SVG = "http://www.w3.org/2000/svg";
const MARKS = ["lit", "hidden", "dimmed", "wrong"];

// MathJax and the notebook's own shortcuts must leave a widget's text and keys alone.
function adopt(el) {
  el.classList.add("dc", "dc-widget", "tex2jax_ignore", "mathjax_ignore");
  el.dataset.lmSuppressShortcuts = "true";
}

function partOf(svg, id) {
  return svg.querySelector(`[data-id="${CSS.escape(id)}"]`);
}

function markParts(svg, marks) {
  for (const mark of MARKS) {
    const ids = new Set(marks[mark] ?? []);
    for (const part of svg.querySelectorAll("[data-id]")) part.classList.toggle(`dc-${mark}`, ids.has(part.dataset.id));
  }
}

// A part's first path is its halo. Its corners are read, not measured, so this works while it is hidden.
function haloOf(part) {
  const numbers = part.querySelector("path").getAttribute("d").match(/-?[\d.]+/g).map(Number);
  const [xs, ys] = [0, 1].map((axis) => numbers.filter((_, index) => index % 2 === axis));
  return { left: Math.min(...xs), right: Math.max(...xs), top: Math.min(...ys), bottom: Math.max(...ys) };
}

function overlay(svg, kind, tag, attributes) {
  const node = svg.appendChild(document.createElementNS(SVG, tag));
  for (const [name, value] of Object.entries({ ...attributes, class: `dc-overlay ${kind}` })) node.setAttribute(name, value);
  return node;
}

function writeSigns(svg, signs) {
  for (const old of svg.querySelectorAll(".dc-overlay")) old.remove();
  for (const [id, sign] of Object.entries(signs)) {
    const halo = haloOf(partOf(svg, id));
    overlay(svg, "dc-sign", "text", { x: halo.right + 4, y: halo.bottom - 1 }).textContent = sign;
  }
}

// Sets the root's HTML, and leaves in place what stays the same, since the browser would lay it all out again.
function redraw(root, html) {
  redrawChildren(root, Object.assign(document.createElement("template"), { innerHTML: html }).content);
}

function redrawChildren(parent, fresh) {
  const [olds, news] = [[...parent.childNodes], [...fresh.childNodes]];
  for (const old of olds.slice(news.length)) old.remove();
  news.forEach((twin, index) => (olds[index] ? redrawNode(olds[index], twin) : parent.append(twin)));
}

// What was typed or chosen is not in the markup, so a form is always made anew.
function redrawNode(old, twin) {
  if (old.nodeName !== twin.nodeName || old.matches?.("form, input, select, textarea, [data-player]")) return old.replaceWith(twin);
  if (!old.matches || old.matches("svg")) return old.isEqualNode(twin) || old.replaceWith(twin);
  if (["figure", "copy", "keep"].some((key) => old.dataset[key] !== twin.dataset[key])) return old.replaceWith(twin);
  if (old.dataset.figure || old.dataset.copy) return Object.assign(old.dataset, twin.dataset); // the shelf fills these
  if (old.dataset.keep) twin.open = old.open;
  for (const name of old.getAttributeNames()) if (!twin.hasAttribute(name)) old.removeAttribute(name);
  for (const { name, value } of twin.attributes) if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  redrawChildren(old, twin);
}

class FigureShelf {
  nodes = new Map();

  add(figures) {
    for (const [key, markup] of Object.entries(figures)) {
      if (this.nodes.has(key)) continue;
      const holder = document.createElement("template");
      holder.innerHTML = markup;
      this.nodes.set(key, holder.content.firstElementChild);
    }
  }

  // An editor draws a new scheme at every change, and never comes back to most of them.
  keepOnlyShown() {
    for (const [key, node] of this.nodes) if (!node.isConnected) this.nodes.delete(key);
  }

  fillCopies(root) {
    for (const place of root.querySelectorAll("[data-copy]")) {
      const folded = place.closest("details:not([open])");
      if (folded) folded.ontoggle = () => this.fillCopies(folded);
      else if (!place.firstChild) place.append(this.nodes.get(place.dataset.copy).cloneNode(true));
    }
  }

  fill(root) {
    this.fillCopies(root);
    for (const place of root.querySelectorAll("[data-figure]")) {
      const svg = place.firstChild ?? place.appendChild(this.nodes.get(place.dataset.figure));
      markParts(svg, JSON.parse(place.dataset.marks));
      writeSigns(svg, JSON.parse(place.dataset.signs));
    }
  }
}
