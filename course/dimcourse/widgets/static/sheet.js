// The rows of one document, with their history, stored in the browser at every change.

const SHEET_FORMAT = 1;
const MOST_UNDOS = 200;
const EMPTY_SHEETS = {
  plan: [
    { row: "face", name: "a", looks: "left" },
    { row: "face", name: "b", looks: "right" },
  ],
  chain: [
    { row: "closing", name: "A0" },
    { row: "link", name: "A1", ratio: "1" },
    { row: "link", name: "A2", ratio: "-1" },
    { row: "lookup" },
  ],
};
// Which cells refer to a face, a cylinder or an operation by its name.
const REFERENCES = {
  face: { key: "name", columns: ["from", "to"], rows: ["design", "blank", "cut", "together", "blank together"] },
  cylinder: { key: "name", columns: ["from", "to"], rows: ["runout", "diameter", "blank diameter"] },
  operation: { key: "operation", columns: ["operation"], rows: ["cut", "together", "diameter"] },
};

class Sheet {
  past = [];
  future = [];

  constructor(kind) {
    this.kind = kind;
    this.key = `dimchain.workbench.${kind}`;
    this.rows = storage.get(this.key)?.rows ?? structuredClone(EMPTY_SHEETS[kind]);
  }

  of(type) {
    return this.rows.filter((row) => row.row === type);
  }

  // Keystrokes in one cell, which share a `run`, are undone together.
  change(edit, run = null) {
    if (run === null || run !== this.run) this.past = [...this.past.slice(-MOST_UNDOS), structuredClone(this.rows)];
    [this.run, this.future] = [run, []];
    const result = edit();
    this.save();
    return result;
  }

  save() {
    storage.set(this.key, { format: SHEET_FORMAT, rows: this.rows });
  }

  travel(from, to) {
    if (!from.length) return;
    to.push(this.rows);
    [this.rows, this.run] = [from.pop(), null];
    this.save();
  }

  freeName(make) {
    const taken = new Set(this.rows.flatMap((row) => [row.name, row.row === "operation" && row.operation]));
    for (let count = 1; ; count += 1) if (!taken.has(make(count))) return make(count);
  }

  // A new row goes last among its kind, with a free name, in the last operation.
  add({ row: type, prefix }, cells = {}, before = null) {
    const row = { row: type, ...(prefix && { name: this.freeName((count) => prefix + count) }), ...cells };
    if (type === "operation") row.operation = this.nextOperation();
    if (type === "link") row.ratio = "1";
    if (type === "cylinder") row.kind = "shaft";
    if (REFERENCES.operation.rows.includes(type)) row.operation = (this.of("operation").at(-1) ?? this.add({ row: "operation" })).operation;
    if (type === "face") before ??= this.of("face").length > 1 ? this.of("face").at(-1) : null;
    if (type === "face") row.looks = this.rows[this.rows.indexOf(before) - 1]?.looks ?? "left";
    this.rows.splice(before ? this.rows.indexOf(before) : this.rows.length, 0, row);
    if (type === "face") this.letterFaces(row);
    return row;
  }

  nextOperation() {
    const highest = Math.max(5, ...this.of("operation").map((row) => parseInt(row.operation, 10) || 0));
    return this.freeName((count) => String(highest + 5 * count).padStart(3, "0"));
  }

  // While the faces are a, b, c… they stay in that order; names of the user's own are left alone.
  letterFaces(added) {
    const letter = (count) => String.fromCharCode(96 + ((count - 1) % 26) + 1).repeat(Math.ceil(count / 26));
    const faces = this.of("face");
    const lettered = faces.filter((face) => face !== added).every((face, index) => face.name === letter(index + 1));
    if (!lettered) return void (added.name = this.freeName(letter));
    for (const [index, face] of [...faces.entries()].reverse()) this.set(face, "name", letter(index + 1));
  }

  // A renamed face or operation takes its references along, unless its name was another's too.
  set(row, column, value) {
    const reference = REFERENCES[row.row];
    const old = row[column];
    row[column] = value;
    if (reference?.key !== column) return;
    const others = this.of(row.row).filter((other) => other !== row).map((other) => other[column]);
    const known = this.formerNames?.row === row ? this.formerNames.name : old;
    this.formerNames = value && !others.includes(value) ? null : { row, name: known };
    if (this.formerNames || !known) return;
    for (const user of this.rows.filter((other) => reference.rows.includes(other.row))) {
      for (const key of reference.columns) if (user[key] === known) user[key] = value;
    }
  }

  move(row, step) {
    const kin = this.of(row.row);
    const other = kin[kin.indexOf(row) + step];
    if (!other) return;
    const [here, there] = [row, other].map((item) => this.rows.indexOf(item));
    [this.rows[here], this.rows[there]] = [other, row];
  }

  // A stage fills the cells that are empty or that it filled before, and never what the user typed.
  offer(cut, typical) {
    const looks = (name) => this.of("face").find((face) => face.name === name)?.looks;
    const order = this.of("operation").flatMap(({ operation }) => this.of("cut").filter((row) => row.operation === operation));
    const inBlank = this.of("blank").some((size) => [size.from, size.to].includes(cut.to));
    const hasLayer = inBlank || order.slice(0, order.indexOf(cut)).some((row) => row.to === cut.to);
    const offered = (cut.offered ?? "").split(" ");
    const values = typical ? { tolerance: (looks(cut.from) === looks(cut.to) ? "js" : "h") + typical.grade, zmin: hasLayer ? typical.zmin : "", grades: typical.grades } : {};
    const columns = ["tolerance", "zmin", "grades"].filter((column) => (!cut[column] || offered.includes(column)) && !(column === "tolerance" && cut.size));
    for (const column of columns) cut[column] = values[column] ?? "";
    cut.offered = columns.join(" ");
  }
}
