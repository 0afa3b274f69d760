// Every behaviour of the @std packages that Troupe relies on. It passes on the real ones and on the stand-ins.

import { assert, assertEquals, assertMatch, assertNotEquals, assertRejects, assertThrows } from "@std/assert";
import { unicodeWidth } from "@std/cli/unicode-width";
import { promptMultipleSelect } from "@std/cli/unstable-prompt-multiple-select";
import { promptSelect } from "@std/cli/unstable-prompt-select";
import { compare, tryParse } from "@std/semver";
import { parse as parseToml } from "@std/toml/parse";
import { parse as parseYaml } from "@std/yaml/parse";

const failsafe = (text) => parseYaml(text, { schema: "failsafe" });

Deno.test("toml reads numbers and booleans, and refuses other bare words", () => {
  const read = (word) => parseToml(`value = ${word}`).value;
  const words = ["true", "false", "-17", "1_000", "0xff", "0o17", "0b11", "1.5", "5e+2", "-inf", "nan"];
  assertEquals(words.map(read), [true, false, -17, 1000, 255, 15, 3, 1.5, 500, -Infinity, NaN]);
  for (const word of ["yes", "True", "1.2.3", "12abc"]) assertThrows(() => read(word));
});

Deno.test("yaml's failsafe schema keeps every scalar as text", () => {
  assertEquals(failsafe("a: 2026-01-02\nb: 010\n1.10: true\nc:\nd: [x, {e: 1}]\nf: >-\n  one\n  two\n"), {
    a: "2026-01-02",
    b: "010",
    "1.10": "true",
    c: null,
    d: ["x", { e: "1" }],
    f: "one two",
  });
  assertEquals(failsafe("# nothing\n"), null);
});

Deno.test("yaml names the line of a fault, a duplicate key included", () => {
  assertMatch(assertThrows(() => failsafe("a: 1\nb: c: d\n")).message, / at line 2, /);
  assertMatch(assertThrows(() => failsafe("a: 1\nb: 2\na: 3\n")).message, /duplicated .* at line 3, /);
});

Deno.test("yaml keeps __proto__ as a key", () => {
  assertEquals(Object.keys(failsafe("__proto__:\n  x: 1\n")), ["__proto__"]);
});

Deno.test("semver reads tags and orders them", () => {
  const { major, minor, patch, prerelease } = tryParse("v1.10.2-rc.1");
  assertEquals([major, minor, patch, prerelease], [1, 10, 2, ["rc", 1]]);
  assertEquals(tryParse("1.0.0").prerelease, []);
  assertEquals(["main", "1.2", "1.2.3.4"].map(tryParse), [undefined, undefined, undefined]);
  const sorted = ["1.10.0", "1.9.0", "1.10.0-rc.1"].sort((a, b) => compare(tryParse(a), tryParse(b)));
  assertEquals(sorted, ["1.9.0", "1.10.0-rc.1", "1.10.0"]);
});

Deno.test("cli measures wide and combining characters", () => {
  assertEquals(["abc", "点灯", "e\u0301", "😀", "█░"].map((text) => unicodeWidth(text)), [3, 4, 1, 2, 2]);
});

Deno.test({ name: "cli prompts never wait without a terminal", ignore: Deno.stdin.isTerminal() }, () => {
  const entries = [{ label: "One", value: 1 }];
  assertEquals([promptSelect("Pick", entries), promptMultipleSelect("Pick", entries)], [null, null]);
});

Deno.test("assertions can fail", async () => {
  assertThrows(() => assert(0));
  assertThrows(() => assertEquals({ a: [1] }, { a: ["1"] }));
  assertThrows(() => assertNotEquals([1], [1]));
  assertThrows(() => assertThrows(() => {}));
  assertThrows(() => assertThrows(() => JSON.parse("{"), RangeError));
  await assertRejects(() => assertRejects(() => Promise.resolve()));
});
