export function mount(el, host) {
  const { shell, faces, best, scale, language } = host.settings;
  adopt(el);
  el.classList.add("dc-card", "dc-mover");
  el.innerHTML = shell;
  const [svg, slider] = [el.querySelector("svg"), el.querySelector("input")];
  const part = partOf(svg, "finished");
  const shown = (value) => value.toLocaleString(language, { minimumFractionDigits: 3, maximumFractionDigits: 3 }).replace("-", "−");

  function move(wanted) {
    const position = Math.max(Number(slider.min), Math.min(Number(slider.max), wanted));
    slider.value = position;
    part.setAttribute("transform", `translate(${position * scale})`);
    el.querySelector("[data-position]").textContent = shown(position);
    const ratios = faces.map(({ usable, sign, needed, scatter }, index) => {
      const row = el.querySelectorAll("[data-face]")[index];
      const stock = usable + sign * position;
      row.querySelector("meter").value = stock;
      row.querySelector("span").textContent = shown(stock);
      row.cells[1].textContent = shown(stock + scatter / 2);
      row.cells[2].textContent = shown(scatter);
      row.cells[4].textContent = shown(needed);
      row.cells[5].textContent = `${shown(stock / needed)} ${stock < needed ? "✗" : "✓"}`;
      return stock / needed;
    });
    const reserve = Math.min(...ratios);
    for (const verdict of el.querySelectorAll(".dc-feedback")) {
      verdict.hidden = "saved" in verdict.dataset !== reserve >= 1;
      verdict.querySelector("b").textContent = shown(reserve);
    }
  }

  slider.oninput = () => move(slider.valueAsNumber);
  el.querySelector("button").onclick = () => move(best);
  part.onpointerdown = (down) => {
    const start = slider.valueAsNumber;
    part.setPointerCapture(down.pointerId);
    part.onpointermove = (event) => move(start + (event.clientX - down.clientX) / svg.getScreenCTM().a / scale);
    part.onlostpointercapture = () => (part.onpointermove = null);
  };
  move(0);
}
