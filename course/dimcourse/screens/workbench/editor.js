// A sheet's tables. Typing changes one cell and redraws nothing here, so no keystroke is ever lost.

class Editor {
  showRare = false;

  constructor(root, { layout, labels }, changed) {
    Object.assign(this, { root, layout, labels, changed });
    root.addEventListener("keydown", (event) => event.key === "Enter" && event.target.dataset.cell && this.goDown(event));
  }

  draw(sheet = this.sheet, focus = null) {
    this.sheet = sheet;
    const tables = this.layout[sheet.kind].filter((table) => !table.rare || this.showRare || sheet.of(table.row).length);
    const settings = element("div", { className: "dc-fields" }, ...tables.filter((table) => table.single).map((table) => this.setting(table)));
    this.root.replaceChildren(settings, ...tables.filter((table) => !table.single).map((table) => this.table(table)));
    if (focus) this.root.querySelector(`[data-cell="${sheet.rows.indexOf(focus.row)}:${focus.column}"]`)?.focus();
  }

  restructure(edit, column = null) {
    const row = this.sheet.change(edit);
    this.draw(this.sheet, row && column && { row, column });
    this.changed();
  }

  tableOf(type) {
    return this.layout[this.sheet.kind].find((table) => table.row === type);
  }

  setting(table) {
    if (!this.sheet.of(table.row).length) this.sheet.rows.push({ row: table.row });
    const control = this.control(this.sheet.of(table.row)[0], table.columns[0], table.title);
    return element("label", { className: "dc-field" }, element("span", {}, table.title), control);
  }

  table(table) {
    const rows = this.sheet.of(table.row);
    const isUsed = (column) => rows.some((row) => row[column.key] && !row.offered?.includes(column.key));
    const columns = table.columns.filter((column) => !column.rare || this.showRare || isUsed(column));
    const head = element("tr", {}, ...columns.map((column) => element("th", { scope: "col" }, column.title)), element("td"));
    const body = rows.flatMap((row, index) => {
      const cells = columns.map((column) => element("td", {}, this.control(row, column, `${table.title} ${index + 1}: ${column.title}`)));
      const message = element("td", { colSpan: columns.length + 1, className: "dc-cell-error" });
      message.dataset.errors = this.sheet.rows.indexOf(row);
      return [element("tr", {}, ...cells, element("td", {}, ...this.rowButtons(row))), element("tr", {}, message)];
    });
    const add = element("button", { type: "button", className: "dc-small", hidden: table.row === "closing" && rows.length > 0 }, `+ ${this.labels.add}`);
    add.onclick = () => this.restructure(() => this.sheet.add(table), columns.find((column) => !["name", "operation"].includes(column.key))?.key ?? "name");
    add.ariaLabel = `${this.labels.add}: ${table.title}`;
    const grid = element("div", { className: "dc-scroll" }, element("table", { hidden: !rows.length }, head, ...body));
    const section = element("section", {}, element("h3", {}, `${table.title} `, add), grid);
    section.dataset.table = table.row;
    return section;
  }

  rowButtons(row) {
    const edits = [
      ["↑", "up", () => this.sheet.move(row, -1)],
      ["↓", "down", () => this.sheet.move(row, 1)],
      ["✕", "remove", () => void this.sheet.rows.splice(this.sheet.rows.indexOf(row), 1)],
    ];
    return edits.map(([sign, name, edit]) => {
      const button = element("button", { type: "button", className: "dc-small", ariaLabel: `${this.labels[name]} ${row.name ?? ""}`, title: this.labels[name] }, sign);
      button.dataset.button = `${this.sheet.rows.indexOf(row)}:${name}`;
      button.onclick = () => {
        this.restructure(edit);
        const same = this.root.querySelector(`[data-button="${this.sheet.rows.indexOf(row)}:${name}"]`);
        (same ?? this.root.querySelector(`[data-table="${row.row}"] h3 button`))?.focus();
      };
      return button;
    });
  }

  optionsFor(row, column) {
    if (typeof column.options !== "string") return column.options;
    const names = this.sheet.of(column.options).map((other) => other[REFERENCES[column.options].key]);
    const all = new Set(["", ...names, ...(column.options === "cylinder" ? ["centres"] : []), row[column.key] ?? ""]);
    return [...all].filter((name) => name !== undefined).map((name) => [name, name]);
  }

  control(row, column, label) {
    const isList = column.options.length > 0;
    const control = isList ? element("select") : element("input", { type: "text", size: column.width, spellcheck: false, autocomplete: "off" });
    Object.assign(control, { ariaLabel: label });
    control.dataset.cell = `${this.sheet.rows.indexOf(row)}:${column.key}`;
    control.refresh = () => {
      const value = row[column.key] ?? "";
      const options = isList ? this.optionsFor(row, column) : [];
      if (isList) control.replaceChildren(...(options.some(([key]) => key === value) ? options : [...options, [value, value]]).map(([key, text]) => new Option(text, key)));
      control.value = value;
      const typical = value !== "" && Boolean(row.offered?.split(" ").includes(column.key));
      control.classList.toggle("dc-typical", typical);
      control.title = typical ? this.labels.typical : "";
    };
    control.refresh();
    control.oninput = () => {
      const edit = () => {
        this.sheet.set(row, column.key, control.value);
        row.offered &&= row.offered.split(" ").filter((key) => key !== column.key).join(" ");
        if (column.key === "stage") this.sheet.offer(row, this.layout.typical[control.value]);
      };
      this.sheet.change(edit, isList ? null : control);
      control.classList.remove("dc-typical");
      if (column.key === "stage" || REFERENCES[row.row]?.key === column.key) {
        for (const other of this.root.querySelectorAll("[data-cell]")) if (other !== control) other.refresh();
      }
      this.changed();
    };
    return control;
  }

  goDown(event) {
    event.preventDefault();
    const [index, column] = event.target.dataset.cell.split(":");
    const row = this.sheet.rows[index];
    const kin = this.sheet.of(row.row);
    this.root.querySelector(`[data-cell="${this.sheet.rows.indexOf(kin[kin.indexOf(row) + 1])}:${column}"]`)?.focus();
  }

  mark(wrong) {
    for (const control of this.root.querySelectorAll("[data-cell]")) {
      const isWrong = String(control.dataset.cell in wrong);
      if (control.ariaInvalid !== isWrong) control.ariaInvalid = isWrong;
    }
    for (const cell of this.root.querySelectorAll("[data-errors]")) {
      cell.textContent = Object.entries(wrong).find(([place]) => place.startsWith(`${cell.dataset.errors}:`))?.[1] ?? "";
    }
  }
}
