// Input on which a parser once took minutes. Each test checks the value; the fuzzer watches the time.

import { assertEquals, assertThrows } from "@std/assert";
import { parseCsvRecords } from "../../src/formats/csv.ts";
import { globToRegExp, isGlob } from "../../src/formats/glob.ts";
import { eachLine, lineAt, lineStarts, splitKeepingEnds, splitLines } from "../../src/formats/lines.ts";
import { removeTomlItems, unsetTomlValue } from "../../src/formats/toml/edit.ts";
import { TroupeError } from "../../src/system/errors.ts";
import { property } from "../helpers/random.ts";

const numbered = (count, make) => Array.from({ length: count }, (_, index) => make(index));

Deno.test("CSV records have at most 100 named columns", () => {
  const table = (columns) => `${numbered(columns, (n) => `c${n}`)}\na\n`;
  assertEquals(Object.keys(parseCsvRecords(table(100))[0]).length, 100);
  assertThrows(
    () => parseCsvRecords(table(101), "a.csv"),
    TroupeError,
    "a.csv:1: Cannot parse CSV: it is over the limit",
  );
  // A spreadsheet may write thousands of empty columns.
  assertEquals(parseCsvRecords(`name${",".repeat(16_000)}\nAda\n`), [{ name: "Ada", "": "" }]);
});

Deno.test("a CSV cell may hold millions of quotes", () => {
  assertEquals(parseCsvRecords(`a,b\n"${'""'.repeat(9_000_000)}" ,c`).map(({ a, b }) => [a.length, b]), [[
    9_000_000,
    "c",
  ]]);
});

Deno.test("wildcards in and between a glob's choices match without trying every split", () => {
  const name = "a".repeat(200);
  for (const glob of [`${"a{*,a}".repeat(8)}b`, `{${"*a".repeat(30)}b,c}`]) {
    assertEquals([name, `${name}b`].map((path) => globToRegExp(glob).test(path)), [false, true]);
  }
  const literal = globToRegExp(`{${"*a".repeat(30)},b}`, { braces: false });
  assertEquals([`{${name}`, `{${name},b}`].map((path) => literal.test(path)), [false, true]);
  assertThrows(() => globToRegExp("{a,a}".repeat(40)), TroupeError, "too many {a,b} choices");
  assertEquals(["[".repeat(200_000), `{${",".repeat(200_000)}`, "a[[]"].map(isGlob), [false, false, true]);
});

Deno.test("thousands of TOML items and keys are removed at once, and their comments stay", () => {
  const isOdd = ({ value, entries }) => (value ?? entries.get("n").value) % 2 === 1;
  const evens = (make) => numbered(10_000, (n) => make(n * 2)).join("");
  const all = (make) => numbered(20_000, make).join("");
  const item = (n) => `  ${n},\n`;
  assertEquals(removeTomlItems(`a = [\n${all(item)}]\n`, ["a"], isOdd, "f"), `a = [\n${evens(item)}]\n`);
  const block = (n) => `[[a]]\nn = ${n}\n`;
  assertEquals(removeTomlItems(all(block), ["a"], isOdd, "f"), evens(block));
  assertEquals(unsetTomlValue(all((n) => `a.k${n} = 1 # ${n}\n`), ["a"], "f"), all((n) => `# ${n}\n`));
});

Deno.test("a Unicode line separator in a TOML comment does not end it", () => {
  assertEquals(
    removeTomlItems("a = [1 # b\u2028c\n, 2]", ["a"], ({ value }) => value === 1, "f"),
    "a = [ # b\u2028c\n2]",
  );
});

property("lines read one at a time are the same lines", 200, (random) => {
  const text = random.list(0, 12, () => random.pick(["a", "\n", "\r", "\r\n"])).join("");
  const lines = [...eachLine(text)];
  assertEquals(lines.map((line) => line.text), splitLines(text));
  assertEquals(lines.map(({ start, next }) => text.slice(start, next)), splitKeepingEnds(text));
  for (const { line, start } of lines) assertEquals([lineAt(text, start), lineStarts(text)[line - 1]], [line, start]);
});
