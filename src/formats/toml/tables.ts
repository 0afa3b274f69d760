import { TroupeError } from "../../system/errors.ts";
import { emptyTable, type Node, type TableNode } from "../tree.ts";

/** What created a table, which decides what may add to it. Nothing may add to an inline table. */
type Creation = "header" | "implied" | "dotted";

/** Builds a table from statements, refusing what TOML forbids. */
export class TableBuilder {
  #createdBy = new Map<Node, Creation>();
  #current: TableNode;

  constructor(readonly root: TableNode) {
    this.#current = root;
  }

  /** `[key]` */
  openTable(key: string[], line: number): void {
    const [parent, name] = this.#parentOfHeader(key, line);
    const table = this.#getOrAdd(parent, name, "implied", line);
    if (table.kind !== "table" || this.#createdBy.get(table) !== "implied") this.#clash(key, table, line);
    this.#createdBy.set(table, "header");
    table.line = line;
    this.#current = table;
  }

  /** `[[key]]` */
  appendTable(key: string[], line: number): void {
    const [parent, name] = this.#parentOfHeader(key, line);
    const array = parent.entries.get(name) ?? { kind: "array", items: [], file: this.root.file, line };
    if (array.kind !== "array" || array.span) this.#clash(key, array, line);
    parent.entries.set(name, array);
    this.#current = emptyTable(this.root.file, line);
    array.items.push(this.#current);
  }

  /** `key = value` */
  assign(key: string[], value: Node): void {
    let table = this.#current;
    key.slice(0, -1).forEach((name, index) => {
      const next = this.#getOrAdd(table, name, "dotted", value.line);
      const open = this.#createdBy.get(next) === "dotted";
      table = next.kind === "table" && open ? next : this.#clash(key.slice(0, index + 1), next, value.line);
    });
    const name = key[key.length - 1];
    const earlier = table.entries.get(name);
    if (earlier) this.#clash(key, earlier, value.line);
    table.entries.set(name, value);
  }

  #parentOfHeader(key: string[], line: number): [TableNode, string] {
    let table = this.root;
    key.slice(0, -1).forEach((name, index) => {
      const found = this.#getOrAdd(table, name, "implied", line);
      const next = found.kind === "array" && !found.span ? found.items[found.items.length - 1] : found;
      table = next.kind === "table" && !next.span ? next : this.#clash(key.slice(0, index + 1), found, line);
    });
    return [table, key[key.length - 1]];
  }

  #getOrAdd(parent: TableNode, name: string, creation: Creation, line: number): Node {
    const existing = parent.entries.get(name);
    if (existing) return existing;
    const table = emptyTable(this.root.file, line);
    this.#createdBy.set(table, creation);
    parent.entries.set(name, table);
    return table;
  }

  #clash(key: string[], earlier: Node, line: number): never {
    const reason = `Cannot parse TOML: "${key.join(".")}" is defined twice, on lines ${earlier.line} and ${line}`;
    throw new TroupeError(reason, { file: this.root.file, line, hint: "Keep one of them, or move the keys together." });
  }
}
