import { assert, assertEquals, assertThrows } from "@std/assert";
import { JsonEditor } from "../../../src/formats/json/edit.ts";
import { scanJson } from "../../../src/formats/json/scanner.ts";
import { property } from "../../helpers/random.ts";

const LIST = { keys: ["a", "b"], kind: "array" };
const SWITCHES = { keys: ["a.b"], kind: "object" };

function valueOf(node) {
  if (node.kind === "scalar") return node.value;
  if (node.kind === "array") return node.entries.map((entry) => valueOf(entry.node));
  return Object.fromEntries(node.entries.map((entry) => [entry.key, valueOf(entry.node)]));
}

const read = (text) => valueOf(scanJson(text, "f.json"));

function added(text, set, ...names) {
  const editor = new JsonEditor(text, "f.json");
  for (const name of names) editor.add(set, name);
  return editor.text;
}

/** The value as a person might have typed it: any layout, comments anywhere, and trailing commas. */
function typed(random, value, end) {
  const comment = () => random.text(4).replace(/[\r\n*]/g, "");
  const gap = () =>
    random.pick(["", "", " ", end, `${end}\t`, `${end}    `, ` // ${comment()}${end}`, `/* ${comment()} */`]);
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const entries = Object.entries(value).map(([key, item]) =>
    gap() + (Array.isArray(value) ? "" : `${JSON.stringify(key)}${gap()}:${gap()}`) + typed(random, item, end) + gap()
  );
  const inside = entries.join(",") + (entries.length && random.chance(0.3) ? `,${gap()}` : "");
  return Array.isArray(value) ? `[${inside}]` : `{${inside}}`;
}

function settings(random) {
  const other = () => random.pick([random.text(), -1.5e3, null, false, [random.text()], { b: ["x"] }]);
  const members = (more) =>
    Object.fromEntries([
      ...random.list(0, 2, (n) => [`k${n}`, other()]),
      ...more,
      ...random.list(0, 1, () => ["z", 1]),
    ]);
  const maybe = (key, value) => random.chance(0.7) ? [[key, value]] : [];
  return members([
    ...maybe("a", members(maybe("b", random.list(0, 3, (n) => `old${n}${random.text()}`)))),
    ...maybe("a.b", members([])),
  ]);
}

property("names join a set and leave it again, and no other byte changes", 1500, (random) => {
  const end = random.pick(["\n", "\r\n"]);
  const value = settings(random);
  const text = `// top${end}${typed(random, value, end)}${random.pick(["", end])}`;
  assertEquals(read(text), value);
  const set = random.pick([LIST, SWITCHES]);
  const names = random.list(1, 3, (n) => `new${n}${random.text()}`);
  const editor = new JsonEditor(text, "f.json");
  const depth = editor.depthOf(set);
  for (const name of names) assertEquals([editor.add(set, name), editor.add(set, name)], [true, false]);

  const expected = set === LIST
    ? { ...value, a: { ...value.a, b: [...value.a?.b ?? [], ...names] } }
    : { ...value, "a.b": { ...value["a.b"], ...Object.fromEntries(names.map((name) => [name, true])) } };
  assertEquals(JSON.stringify(read(editor.text)), JSON.stringify(expected));
  assert(end === "\n" || !/[^\r]\n/.test(editor.text));

  for (const name of random.chance() ? names : names.toReversed()) editor.remove(set, name);
  editor.prune(set, depth);
  assertEquals(editor.text, text);
});

property("any item can be removed, and every comment stays", 500, (random) => {
  const items = random.list(1, 4, (n) => `item${n}`);
  const text = typed(random, { a: { b: items } }, "\n");
  const gone = random.pick(items);
  const editor = new JsonEditor(text, "f.json");
  editor.remove(LIST, gone);
  assertEquals(read(editor.text).a.b, items.filter((item) => item !== gone));
  const comments = (source) => source.match(/\/\/.*|\/\*.*?\*\//g);
  assertEquals(comments(editor.text), comments(text));
});

Deno.test("an addition follows the file's layout", () => {
  assertEquals(added("", LIST, "x", "y"), '{\n  "a": {\n    "b": [\n      "x",\n      "y"\n    ]\n  }\n}\n');
  assertEquals(added('{"a": {"b": ["x"]}}', LIST, "y"), '{"a": {"b": ["x", "y"]}}');
  assertEquals(added('{\n\t"k": 1 // one\n}', SWITCHES, "x"), '{\n\t"k": 1, // one\n\t"a.b": {\n\t\t"x": true\n\t}\n}');
});

Deno.test("a key that the user set to false is neither changed nor removed", () => {
  const editor = new JsonEditor('{"a.b": {"x": false}}', "f.json");
  assertEquals(editor.add(SWITCHES, "x"), false);
  editor.remove(SWITCHES, "x");
  assertEquals(editor.text, '{"a.b": {"x": false}}');
});

Deno.test("broken JSON and a value of another kind are refused with their line", () => {
  for (
    const text of ['{\n"a" 1}', "{\na: 1}", '{\n"a": 1 "b": 2}', "{}\n{}", '{\n"a": [', '{\n"a": []}', "\n/* open"]
  ) {
    assertEquals(assertThrows(() => added(text, LIST, "x")).line, 2, text);
  }
  assertThrows(() => read("[".repeat(5000)), Error, "nested");
});
