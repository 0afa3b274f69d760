// Overrides made from a seed. They follow the shape of what they override, so that every rule of merging comes up.

import { formatKey, formatValue } from "../../src/formats/toml/format.ts";
import { isTable, type Table, type Value } from "../../src/formats/tree.ts";
import { sha256 } from "../../src/system/hash.ts";

const WORDS = [
  "plain",
  'a "quote"',
  "back\\slash",
  "# no comment",
  "é点😀",
  "two\nlines",
  "{project-root}/x",
  "$& {{.x}}",
];

export class Overrides {
  #draws = 0;

  /** With `sameShape`, no value changes its type and no key is added, as a renderer demands. */
  constructor(private readonly seed: string, private readonly sameShape = false) {}

  /** A TOML file that changes about half of `base`. */
  fileFor(base: Table): string {
    return this.#section(this.#table(base), []).join("\n") + "\n";
  }

  #table(base: Table): Table {
    const entries = Object.entries(base).filter(([, value]) => isTable(value) || this.#below(2))
      .map(([key, value]) => [key, this.#value(value)]);
    const added = this.sameShape || this.#below(2) ? [] : [[`added_${this.#below(2)}`, this.#anything()]];
    return Object.fromEntries([...entries, ...added]);
  }

  #value(base: Value): Value {
    if (isTable(base)) return this.#table(base);
    if (!this.sameShape && !this.#below(8)) return this.#anything();
    if (!Array.isArray(base)) {
      return typeof base === "string" ? this.#text() : typeof base === "boolean" ? !base : base + 1;
    }
    const tables = base.filter(isTable);
    if (!tables.length) return [this.#text(), this.#text()].slice(this.#below(3));
    const identity = "code" in tables[0] ? "code" : "id";
    const replace = (item: Table): Table => ({
      ...(this.sameShape && item),
      ...this.#table(item),
      ...(identity in item && { [identity]: item[identity] }),
    });
    const nameless = this.sameShape || this.#below(5) ? [] : [{ note: this.#text() }];
    const added = { ...replace(tables[0]), [identity]: `new-${this.#below(2)}` };
    return [added, ...tables.filter(() => !this.#below(3)).map(replace), ...nameless];
  }

  #anything(): Value {
    const item = (key: string): Table => ({ [key]: this.#pick(["A", "B"]), text: this.#text() });
    return this.#pick<Value>([
      this.#text(),
      7,
      -0.25,
      true,
      [],
      [1, "mixed"],
      [item("code")],
      [item("id")],
      item("id"),
    ]);
  }

  /** Tables are written with headers or inline, by chance. */
  #section(table: Table, path: string[]): string[] {
    const [pairs, sections]: string[][] = [[], []];
    for (const [name, value] of Object.entries(table)) {
      const key = [...path, name];
      const items = Array.isArray(value) && value.length > 0 && value.every(isTable) ? value : undefined;
      if (isTable(value) && this.#below(4)) sections.push(`[${formatKey(key)}]`, ...this.#section(value, key));
      else if (items && this.#below(4)) {
        sections.push(...items.flatMap((item) => [`[[${formatKey(key)}]]`, ...this.#section(item, key)]));
      } else pairs.push(`${formatKey([name])} = ${formatValue(value)}`);
    }
    return [...pairs, ...sections];
  }

  #text(): string {
    return `${this.#pick(WORDS)} ${this.#pick(WORDS)}`;
  }

  #pick<Item>(items: readonly Item[]): Item {
    return items[this.#below(items.length)];
  }

  #below(limit: number): number {
    return parseInt(sha256(`${this.seed} ${this.#draws++}`).slice(0, 8), 16) % limit;
  }
}
