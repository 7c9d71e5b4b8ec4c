function mountStepper(el, { shell, frames, figures }) {
  const shelf = new FigureShelf();
  shelf.add(figures);
  el.innerHTML = shell;
  const [stage, text, slider, counter] = [".dc-stage", ".dc-text", "input", ".dc-counter"].map((s) => el.querySelector(s));
  const [back, next] = el.querySelectorAll("[data-move]");

  function show(index) {
    const at = Math.max(0, Math.min(frames.length - 1, index));
    slider.value = at;
    counter.textContent = `${at + 1} / ${frames.length}`;
    // Not `disabled`: that would drop the keyboard's focus at either end.
    back.setAttribute("aria-disabled", at === 0);
    next.setAttribute("aria-disabled", at === frames.length - 1);
    stage.innerHTML = frames[at].stage;
    text.innerHTML = frames[at].text;
    shelf.fill(el);
  }

  slider.oninput = () => show(slider.valueAsNumber);
  for (const button of [back, next]) button.onclick = () => show(slider.valueAsNumber + Number(button.dataset.move));
  el.onkeydown = (event) => {
    const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!move || event.target === slider) return;
    event.preventDefault();
    show(slider.valueAsNumber + move);
  };
  show(0);
}

export function mount(el, host) {
  adopt(el);
  el.classList.add("dc-card", "dc-stepper");
  const draw = () => mountStepper(el, host.settings);
  host.onSettings(draw);
  draw();
}
