import { formatKey, formatValue } from "../../src/formats/toml/format.ts";
import { isTable } from "../../src/formats/tree.ts";

export const randomKey = (random) => random.pick(["a", "b", "c", "d", "x y", "p.q", "é"]);

export function randomValue(random, depth = 2) {
  const scalars = [() => random.text(), () => random.int(-99, 99), () => random.chance(), () => random.int(1, 99) / 8];
  const containers = [
    () => random.list(0, 3, () => randomValue(random, depth - 1)),
    () => random.list(1, 3, () => randomTable(random, depth - 1)),
    () => randomTable(random, depth - 1),
    () => randomTable(random, depth - 1),
  ];
  return random.pick(depth > 0 ? [...scalars, ...containers] : scalars)();
}

export function randomTable(random, depth = 2) {
  return Object.fromEntries(random.list(0, 4, () => [randomKey(random), randomValue(random, depth)]));
}

/** The table in a mix of TOML's spellings, with comments `# cN;` throughout. */
export function randomDocument(random, root) {
  let count = 0;
  const comment = () => random.chance(0.4) ? ` # c${count++}; it's "x", [y]` : "";
  const value = (item) =>
    Array.isArray(item) && random.chance()
      ? `[${comment()}\n${
        item.map((child, index) =>
          `  ${value(child)}${index < item.length - 1 || random.chance() ? "," : ""}${comment()}\n`
        )
          .join("")
      }]`
      : formatValue(item);
  const pairs = (key, item) =>
    isTable(item) && Object.keys(item).length && random.chance()
      ? Object.entries(item).flatMap(([name, child]) => pairs([...key, name], child))
      : [
        `${random.pick(["", "  "])}${formatKey(key)} = ${value(item)}${comment()}`,
        ...random.chance(0.3) ? [comment()] : [],
      ];
  const section = (table, path) => {
    const [top, rest] = [[], []];
    for (const [name, item] of Object.entries(table)) {
      const key = [...path, name];
      if (isTable(item) && random.chance(0.6)) rest.push(`[${formatKey(key)}]${comment()}`, ...section(item, key));
      else if (Array.isArray(item) && item.length && item.every(isTable) && random.chance(0.7)) {
        for (const child of item) rest.push(`[[${formatKey(key)}]]${comment()}`, ...section(child, key));
      } else top.push(...pairs([name], item));
    }
    return [...top, ...rest];
  };
  const text = section(root, []).join("\n") + random.pick(["\n", ""]);
  return random.chance(0.3) ? text.replaceAll("\n", "\r\n") : text;
}
