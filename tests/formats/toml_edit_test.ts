import { assertEquals, assertNotMatch, assertThrows } from "@std/assert";
import {
  appendTomlItem,
  removeTomlItems,
  replaceTomlItem,
  setTomlValue,
  unsetTomlValue,
} from "../../src/formats/toml/edit.ts";
import { formatValue } from "../../src/formats/toml/format.ts";
import { commentsIn } from "../../src/formats/toml/outline.ts";
import { parseToml } from "../../src/formats/toml/parse.ts";
import { isTable, toValue } from "../../src/formats/tree.ts";
import { TroupeError } from "../../src/system/errors.ts";
import { property } from "../helpers/random.ts";
import { randomDocument, randomKey, randomTable, randomValue } from "../helpers/toml.ts";

const read = (text) => toValue(parseToml(text, "f"));
const canonical = (value) => Deno.inspect(value, { sorted: true, depth: 9 });

Deno.test("set changes the value and nothing else", () => {
  assertEquals(
    setTomlValue("[a]\n  x  =  1  # why\ny = 2\n", ["a", "x"], "é", "f"),
    '[a]\n  x  =  "é"  # why\ny = 2\n',
  );
});

Deno.test("a new key joins its table, above the next table's comment", () => {
  assertEquals(setTomlValue("[a]\nx = 1\n\n# b\n[b]\n", ["a", "y"], 2, "f"), "[a]\nx = 1\ny = 2\n\n# b\n[b]\n");
  assertEquals(setTomlValue("a.x = 1\n[b]\n", ["a", "y"], 2, "f"), "a.x = 1\na.y = 2\n[b]\n");
  assertEquals(setTomlValue("# stub", ["a", "y"], 2, "f"), "# stub\n\n[a]\ny = 2\n");
});

Deno.test("append follows the list's layout", () => {
  assertEquals(appendTomlItem('a = ["x"]\n', ["a"], "y", "f"), 'a = ["x", "y"]\n');
  assertEquals(appendTomlItem('a = [\n    "x" # one\n]\n', ["a"], "y", "f"), 'a = [\n    "x", # one\n    "y",\n]\n');
  assertEquals(appendTomlItem("", ["a", "m"], { code: "X" }, "f"), '[[a.m]]\ncode = "X"\n');
});

Deno.test("removing an item takes its line and leaves its comment", () => {
  const remove = (text) => removeTomlItems(text, ["a"], ({ value }) => value === "y", "f");
  assertEquals(remove('a = [\n  "x",\n  "y",\n  "z",\n]\n'), 'a = [\n  "x",\n  "z",\n]\n');
  assertEquals(remove('a = [\n  "y", # why\n]\n'), "a = [\n  # why\n]\n");
  assertEquals(remove('a = ["x", "y"]\n'), 'a = ["x"]\n');
});

Deno.test("a key below something that is no table is refused", () => {
  assertThrows(() => setTomlValue("\na = 1\n", ["a", "b"], 2, "f"), TroupeError, "f:2: Cannot edit a: it is a number");
});

property("an edit changes one key, and keeps every comment and line end", 3000, (random) => {
  const table = randomTable(random);
  const before = randomDocument(random, table);
  const path = [randomKey(random)];
  let holder = table;
  while ((isTable(holder[path.at(-1)]) || !(path.at(-1) in holder)) && path.length < 4 && random.chance(0.6)) {
    holder = holder[path.at(-1)] ??= {};
    path.push(randomKey(random));
  }
  const [key, value] = [path.at(-1), randomValue(random, 1)];
  const list = Array.isArray(holder[key]) ? holder[key] : undefined;

  let after;
  if (list?.length > 1 && random.chance()) {
    const unwanted = canonical(random.pick(list));
    holder[key] = list.filter((item) => canonical(item) !== unwanted);
    after = removeTomlItems(before, path, (item) => canonical(toValue(item)) === unwanted, "f");
  } else if ((list || !(key in holder)) && random.chance()) {
    holder[key] = [...list ?? [], value];
    after = appendTomlItem(before, path, value, "f");
  } else if (key in holder && random.chance()) {
    delete holder[key];
    after = unsetTomlValue(before, path, "f");
  } else {
    holder[key] = value;
    after = setTomlValue(before, path, value, "f");
    assertEquals(setTomlValue(after, path, value, "f"), after);
  }

  assertEquals(withoutEmpties(read(after)), withoutEmpties(table), `${before}\n--- ${path}\n${after}`);
  assertEquals(after.match(/# c\d+;/g)?.sort(), before.match(/# c\d+;/g)?.sort());
  if (before.includes("\r\n")) assertNotMatch(after, /(?<!\r)\n/);
});

/** Taking the last dotted key or `[[item]]` away takes its table or list with it. */
function withoutEmpties(value) {
  if (!isTable(value)) return value;
  const entries = Object.entries(value).map(([key, child]) => [key, withoutEmpties(child)]);
  return Object.fromEntries(entries.filter(([, child]) => typeof child !== "object" || Object.keys(child).length));
}

property("replacing an item changes that item alone, and drops no comment", 200, (random) => {
  const items = random.list(1, 4, (index) => ({ id: `i${index}`, text: random.text() }));
  const asBlock = (item) => `[[list]] # head\nid = "${item.id}" # id\n\ntext = ${formatValue(item.text)}`;
  const asInline = (item) => `  ${formatValue(item)}, # item\n`;
  const text = random.chance() ? items.map(asBlock).join("\n") : `list = [\n${items.map(asInline).join("")}]`;
  const [index, item] = [random.int(0, items.length - 1), { id: "new", other: random.text() }];
  const edited = replaceTomlItem(text, ["list"], index, item, "f");
  assertEquals(toValue(parseToml(edited, "f")), { list: items.with(index, item) });
  assertEquals(commentsIn(edited), commentsIn(text));
});
