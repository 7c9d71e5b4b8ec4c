// Plays prepared reels. A step only touches the cells and the parts that it changes, and never calls a kernel.

class Player {
  at = 0;
  timer = null;
  asking = null;
  marked = [];

  constructor(el, { shell, scheme, reels, figures, words }, first = 0) {
    Object.assign(this, { el, reels, words });
    el.classList.add("dc-player");
    el.innerHTML = shell;
    this.shelf = new FigureShelf();
    this.shelf.add(figures);
    this.part = (selector) => el.querySelector(selector);
    this.controls = Object.fromEntries([...el.querySelectorAll("[data-control]")].map((node) => [node.dataset.control, node]));
    this.part("[data-screen=scheme]").append(this.shelf.nodes.get(scheme));

    const { reel, back, next, play, jump, scrub, speed, turn, guess, check, tell } = this.controls;
    reel.value = first;
    reel.onchange = () => this.load(reels[reel.value]);
    back.onclick = () => this.seek(this.at - 1);
    next.onclick = () => (this.pause(), this.advance());
    play.onclick = () => (this.timer ? this.pause() : this.play());
    jump.onclick = () => this.seek(this.nextClosing());
    scrub.oninput = () => this.seek(scrub.valueAsNumber);
    speed.onchange = () => this.timer && (this.pause(), this.play());
    turn.onchange = () => (turn.checked ? (this.pause(), this.advance()) : this.seek(this.at));
    check.onclick = () => this.judge(guess.value);
    tell.onclick = () => (this.seek(this.at + 1), next.focus());
    this.part(".dc-grid").onclick = (event) => this.explain(event.target.closest("td"));
    el.onkeydown = (event) => void this.press(event);
    this.load(reels[first]);
  }

  press(event) {
    if (event.target === this.controls.guess) {
      if (event.key !== "Enter") return;
      event.preventDefault(); // or the same stroke would press Next, which has the focus after the last answer
      return this.judge(event.target.value);
    }
    if (event.target.matches("select, [type=range]")) return;
    const { back, next, jump } = this.controls;
    const control = { ArrowLeft: back, ArrowRight: next, ArrowDown: jump }[event.key];
    if (!control) return;
    event.preventDefault();
    control.click();
  }

  load(reel) {
    this.pause();
    this.reel = reel;
    const table = document.createElement("table");
    table.classList.toggle("dc-few-rows", reel.rows.length <= 10);
    const heading = (row, text, scope) => row.append(Object.assign(document.createElement("th"), { textContent: text, scope }));
    const head = table.createTHead().insertRow();
    head.insertCell();
    for (const text of reel.columns) heading(head, text, "col");
    const body = table.createTBody();
    this.cells = reel.rows.map((text) => {
      const row = body.insertRow();
      heading(row, text, "row");
      return reel.columns.map(() => row.insertCell().appendChild(document.createElement("span")).parentNode);
    });
    for (const [row, column, name, role] of reel.owners) {
      Object.assign(this.cells[row][column], { title: name, className: "dc-owned" }).style.setProperty("--role", `var(--${role})`);
    }
    for (const [row, column] of reel.changed) this.cells[row][column].classList.add("dc-changed");

    // Fixed columns, so that writing a cell never moves another.
    const digits = (text) => text.length - (/[.,]/.test(text) ? 0.5 : 0) + 0.7;
    const widths = reel.columns.map((text) => Math.max(3, digits(text)));
    for (const [, column, text] of reel.shots.flatMap((shot) => shot.writes)) widths[column] = Math.max(widths[column], digits(text));
    widths.unshift(Math.max(3, ...reel.rows.map(digits)) + 0.5);
    const total = widths.reduce((sum, width) => sum + width);
    [...head.cells].forEach((cell, index) => (cell.style.width = `${(100 * widths[index]) / total}%`));
    const screens = this.part(".dc-screens").style;
    screens.setProperty("--characters", total);
    screens.setProperty("--rows", reel.rows.length + 1);
    screens.setProperty("--share", `${Math.max(34, Math.min(64, total * 0.66))}%`);
    this.part(".dc-screens").classList.toggle("dc-wide-matrix", total > 90);
    this.part(".dc-grid").replaceChildren(table);
    this.part("[data-screen=graph]").replaceChildren(this.shelf.nodes.get(reel.graph));
    this.drawn = Map.groupBy(this.el.querySelectorAll("svg [data-id]"), (node) => node.dataset.id);
    this.history = new Map(); // each cell's writes so far, as [shot, text]
    this.controls.scrub.max = reel.shots.length - 1;
    this.controls.jump.hidden = !reel.shots.some((shot) => shot.closing);
    this.controls.turn.parentNode.hidden = !reel.shots.some((shot) => shot.ask);
    this.controls.turn.checked = false;
    this.part(".dc-legend .dc-changed").hidden = !reel.changed.length;
    this.at = -1;
    this.seek(0);
  }

  apply(index, forwards) {
    for (const [row, column, text] of this.reel.shots[index].writes) {
      const cell = this.cells[row][column];
      if (!this.history.has(cell)) this.history.set(cell, []);
      const writes = this.history.get(cell);
      if (forwards) writes.push([index, text]);
      else writes.pop();
      cell.firstChild.textContent = writes.at(-1)?.[1] ?? "";
      cell.classList.toggle("dc-filled", cell.textContent !== "");
    }
  }

  seek(index, playing = false) {
    if (!playing) this.pause();
    const last = this.reel.shots.length - 1;
    const goal = Math.max(0, Math.min(last, index));
    while (this.at < goal) this.apply(++this.at, true);
    while (this.at > goal) this.apply(this.at--, false);
    this.controls.scrub.value = goal;
    this.part(".dc-counter").textContent = `${goal} / ${last}`;
    this.controls.back.setAttribute("aria-disabled", goal === 0);
    this.controls.next.setAttribute("aria-disabled", goal === last);
    this.present(this.reel.shots[goal]);
  }

  present(shot, { say = shot.say, reads = shot.reads, lit = shot.lit, asking = null } = {}) {
    for (const [node, mark] of this.marked) node.classList.remove(mark);
    const cell = ([row, column]) => this.cells[row][column];
    const isStart = shot === this.reel.shots[0];
    const written = isStart ? [] : shot.writes.map(cell);
    const mirrored = written.length === 2 && shot.writes[0][0] === shot.writes[1][1];
    this.marked = [
      ...reads.map((place) => [cell(place), "dc-read"]),
      ...written.map((node, index) => [node, mirrored && index ? "dc-mirror" : "dc-written"]),
      ...(isStart ? [] : lit).flatMap((id) => this.drawn.get(id) ?? []).map((node) => [node, "dc-lit"]),
    ];
    for (const [node, mark] of this.marked) node.classList.add(mark);
    this.asking = asking;
    this.part(".dc-say").textContent = say;
    this.part(".dc-ask").hidden = !asking;
    this.reveal(written[0] ?? (reads.length ? cell(reads.at(-1)) : null));
  }

  // Scrolls the matrix alone, and never the page.
  reveal(cell) {
    const grid = this.part(".dc-grid");
    if (!cell) return;
    const [inner, outer] = [cell, grid].map((node) => node.getBoundingClientRect());
    if (inner.left < outer.left + 30 || inner.right > outer.right - 16) grid.scrollLeft += inner.left - outer.left - outer.width / 2;
    if (inner.top < outer.top + 24 || inner.bottom > outer.bottom - 16) grid.scrollTop += inner.top - outer.top - outer.height / 2;
  }

  advance() {
    const coming = this.reel.shots[this.at + 1];
    if (!coming) return this.pause();
    if (!this.controls.turn.checked || !coming.ask) return this.seek(this.at + 1, true);
    this.pause();
    this.ask(coming, false);
    this.part(".dc-verdict").textContent = "";
    this.controls.guess.value = "";
    this.controls.guess.focus({ preventScroll: true });
  }

  ask(shot, helped) {
    const say = this.words.asking.replace("{cell}", shot.ask.cell);
    this.present(shot, { say, reads: helped ? shot.reads : [], lit: helped ? shot.lit : [], asking: shot });
  }

  judge(typed) {
    const [shot, verdict] = [this.asking, this.part(".dc-verdict")];
    const text = typed.trim().replace(",", ".").replace(/[−–]/, "-");
    if (!/^[+-]?(\d+\.?\d*|\.\d+)$/.test(text)) return (verdict.textContent = this.words.unreadable);
    const near = (value) => Math.abs(Number(text) - value) < 0.0011; // the cells that were read are rounded too
    if (near(shot.ask.value)) {
      this.seek(this.at + 1);
      if (this.reel.shots[this.at + 1]?.ask) {
        this.advance();
        return (verdict.textContent = `✓ ${this.words.right} ${shot.say}`);
      }
      this.part(".dc-say").prepend(`✓ ${this.words.right} `);
      return this.controls.next.focus({ preventScroll: true });
    }
    verdict.textContent = `✗ ${shot.ask.slips.find(([value]) => near(value))?.[1] ?? this.words.wrong}`;
    this.ask(shot, true);
  }

  explain(cell) {
    const index = this.history.get(cell)?.at(-1)?.[0];
    if (index === undefined) return;
    this.pause();
    if (index) return this.present(this.reel.shots[index]);
    const [row, column] = [cell.parentNode.sectionRowIndex, cell.cellIndex - 1];
    const lit = [...this.drawn].filter(([, nodes]) => nodes[0].dataset.name === cell.title).map(([id]) => id);
    this.present({ writes: [[row, column]], reads: [], lit, say: `${cell.title ? `${cell.title}. ` : ""}${this.words.given}` });
  }

  nextClosing() {
    const index = this.reel.shots.findIndex((shot, at) => at > this.at && shot.closing);
    return index < 0 ? Infinity : index;
  }

  play() {
    if (this.at === this.reel.shots.length - 1) this.seek(0);
    this.controls.play.textContent = this.words.pause;
    this.timer = setInterval(() => (this.el.isConnected ? this.advance() : this.pause()), Number(this.controls.speed.value));
    this.advance();
  }

  pause() {
    if (!this.timer) return;
    clearInterval(this.timer);
    this.timer = null;
    this.controls.play.textContent = this.words.play;
  }
}
