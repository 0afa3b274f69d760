import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { formatPairs } from "../../src/formats/toml/format.ts";
import { parseKey, parseToml } from "../../src/formats/toml/parse.ts";
import { nodeAt, toValue } from "../../src/formats/tree.ts";
import { TroupeError } from "../../src/system/errors.ts";
import { property } from "../helpers/random.ts";
import { randomDocument, randomTable } from "../helpers/toml.ts";

const read = (text) => toValue(parseToml(text, "a.toml"));

Deno.test("reads what @std/toml alone gets wrong", () => {
  assertEquals(read('[[agent.menu]]\ncode = "A"\n[agent]\nicon = "\\U0001F600"\n'), {
    agent: { menu: [{ code: "A" }], icon: "😀" },
  });
  assertEquals(read('a = """\r\none \\\r\n  two\r\n"three""""\r\nb = \'\'\'C:\\x\'\'\'\''), {
    a: 'one two\n"three"',
    b: "C:\\x'",
  });
});

Deno.test("a date keeps its text, and __proto__ is only a key", () => {
  const table = read("when = 2026-01-02 10:00:00Z\n[__proto__]\nx = 1\n");
  assertEquals(Object.entries(table), [["when", "2026-01-02 10:00:00Z"], ["__proto__", { x: 1 }]]);
  assertEquals({}.x, undefined);
});

Deno.test("each value and list item knows its line", () => {
  const root = parseToml('# note\n[a]\ntext = """\nx\n"""\nlist = [\n  1,\n\n  2,\n]\n', "a.toml");
  assertEquals(nodeAt(root, ["a", "text"]).line, 3);
  assertEquals(nodeAt(root, ["a", "list"]).items.map(({ line }) => line), [7, 9]);
});

for (
  const [text, line, said] of [
    ["a = 1\n\na = 2\n", 3, "on lines 1 and 3"],
    ["[a]\n[b]\n[a]\n", 3, "on lines 1 and 3"],
    ["a = { b = 1 }\n[a.c]\n", 2, "defined twice"],
    ["a = []\n[[a]]\n", 2, "defined twice"],
    ["\na = “text”\n", 2, "curly quote"],
    ['a = "text”\n', 1, "curly quote"],
    ['a = "C:\\Users\\me"\n', 1, "forward slashes"],
    ['a = "C:\\\\docs\\"\n', 1, "backslash hides"],
    ["a = French\n", 1, "needs quotes"],
    ['a = [\n  "x"\n  "y"\n]\n', 3, "commas"],
    ['a = [\n  "x",\n', 1, "`]` is missing"],
    ["a = 1\n<<<<<<< HEAD\n", 2, "merge conflict"],
    ["a\u00a0= 1\n", 1, "U+00A0"],
    [`a = ${"[".repeat(101)}${"]".repeat(101)}`, 1, "limit of 100"],
    [`[${"a.".repeat(100)}a]`, 1, "limit of 100"],
  ]
) {
  Deno.test(`refuses ${JSON.stringify(text.slice(0, 30))}`, () => {
    const error = assertThrows(() => read(text), TroupeError, `a.toml:${line}: `);
    assertStringIncludes(`${error.message} ${error.hint}`, said);
  });
}

Deno.test("nesting at the limit is read", () => {
  assertEquals(read(`a = ${"[".repeat(100)}${"]".repeat(100)}`).a.flat(Infinity), []);
});

Deno.test("a typed key needs quotes only around a dot", () => {
  assertEquals(parseKey("agents.my agent.name"), ["agents", "my agent", "name"]);
  assertEquals(parseKey('troupe.remove."agent.menu"'), ["troupe", "remove", "agent.menu"]);
});

property("what is formatted reads back the same", 300, (random) => {
  const table = randomTable(random);
  assertEquals(read(formatPairs(table).join("\n")), table);
});

property("every spelling of a document gives its value", 300, (random) => {
  const table = randomTable(random);
  assertEquals(read(randomDocument(random, table)), table);
});

property("damaged text is read or refused with a line, never a crash", 500, (random) => {
  const text = randomDocument(random, randomTable(random));
  const cut = random.int(0, text.length);
  try {
    assertEquals(typeof read(text.slice(0, cut) + random.text(2) + text.slice(cut + random.int(0, 3))), "object");
  } catch (error) {
    assertEquals([error.name, error.line > 0], ["TroupeError", true]);
  }
});
