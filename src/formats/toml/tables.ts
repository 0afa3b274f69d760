import { TroupeError } from "../../system/errors.ts";
import { emptyTable, type Node, type TableNode } from "../tree.ts";

/** How a table came to be, which decides what may add to it. A value written in one piece has none, and is closed. */
type Birth = "header" | "implied" | "dotted";

/** Grows a table from statements, refusing what TOML forbids. */
export class TableBuilder {
  #births = new Map<Node, Birth>();
  #current: TableNode;

  constructor(readonly root: TableNode) {
    this.#current = root;
  }

  /** `[key]` */
  openTable(key: string[], line: number): void {
    const [parent, name] = this.#parentOfHeader(key, line);
    const table = parent.entries.get(name) ?? this.#addTable(parent, name, "implied", line);
    if (table.kind !== "table" || this.#births.get(table) !== "implied") this.#clash(key, table, line);
    this.#births.set(table, "header");
    table.line = line;
    this.#current = table;
  }

  /** `[[key]]` */
  appendTable(key: string[], line: number): void {
    const [parent, name] = this.#parentOfHeader(key, line);
    const array = parent.entries.get(name) ?? { kind: "array", items: [], file: this.root.file, line };
    if (array.kind !== "array" || array.span) this.#clash(key, array, line);
    parent.entries.set(name, array);
    array.items.push(this.#current = emptyTable(this.root.file, line));
  }

  /** `key = value` */
  assign(key: string[], value: Node): void {
    let table = this.#current;
    key.slice(0, -1).forEach((name, index) => {
      const next = table.entries.get(name) ?? this.#addTable(table, name, "dotted", value.line);
      const open = this.#births.get(next) === "dotted";
      table = next.kind === "table" && open ? next : this.#clash(key.slice(0, index + 1), next, value.line);
    });
    const earlier = table.entries.get(key.at(-1)!);
    if (earlier) this.#clash(key, earlier, value.line);
    table.entries.set(key.at(-1)!, value);
  }

  #parentOfHeader(key: string[], line: number): [TableNode, string] {
    let table = this.root;
    key.slice(0, -1).forEach((name, index) => {
      const found = table.entries.get(name) ?? this.#addTable(table, name, "implied", line);
      const next = found.kind === "array" && !found.span ? found.items.at(-1)! : found;
      table = next.kind === "table" && !next.span ? next : this.#clash(key.slice(0, index + 1), found, line);
    });
    return [table, key.at(-1)!];
  }

  #addTable(parent: TableNode, name: string, birth: Birth, line: number): TableNode {
    const table = emptyTable(this.root.file, line);
    this.#births.set(table, birth);
    parent.entries.set(name, table);
    return table;
  }

  #clash(key: string[], earlier: Node, line: number): never {
    throw new TroupeError(
      `Cannot parse TOML: "${key.join(".")}" is defined twice, on lines ${earlier.line} and ${line}`,
      {
        file: this.root.file,
        line,
        hint: "Keep one of them, or move the keys together.",
      },
    );
  }
}
