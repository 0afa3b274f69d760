// Input on which a reader once took minutes. Each test checks the value; the fuzzer watches the time.

import { assertEquals } from "@std/assert";
import { frontMatterFields } from "../../src/markdown/front_matter.ts";
import { localLinks } from "../../src/markdown/links.ts";
import { plainText, withoutCode } from "../../src/markdown/prose.ts";
import { definitionsIn } from "../../src/markdown/references.ts";
import { fillTemplate } from "../../src/markdown/template.ts";

const MANY = 100_000;
const paths = (text) => localLinks(text).map(({ path }) => path);

Deno.test("a link is found after many things that only start like one", () => {
  for (const start of [' href="a"', " src=", "](\\)", "<!--"]) {
    assertEquals(paths(`a ${start.repeat(MANY)} x\n[b](b.md) <img alt="" src="c.png">`), ["b.md", "c.png"]);
  }
  assertEquals(paths('a src="[b](b(1).md)"'), ["b(1).md"]);
});

Deno.test("backticks that nothing closes are text", () => {
  const unclosed = Array.from({ length: 1000 }, (_, index) => "`".repeat(index + 2)).join("a");
  assertEquals(withoutCode(`a${unclosed} \`b\nc\` \`d\n\ne\``), `a${unclosed}   \n   \`d\n\ne\``);
});

Deno.test("long runs of spaces and underscores inside a heading stay", () => {
  for (const run of [" ", "_"]) assertEquals(plainText(`_a${run.repeat(MANY)}b_ {#id}`), `a${run.repeat(MANY)}b`);
});

Deno.test("a definition is found after a long line that is none", () => {
  assertEquals([...definitionsIn(`[a]: <${'> "'.repeat(MANY)}x\n[b]: <c d> "e"`)], [["b", '[b]: <c d> "e"']]);
});

Deno.test("a template's field is filled whatever else its line holds", () => {
  const field = (value) => `---\n${" ".repeat(MANY)}a: ${value} # \u2028\n---\n`;
  assertEquals(fillTemplate(field("{name}"), new Map([["name", "b: c"]])), field('"b: c"'));
});

Deno.test("many lines that look like comments are text in an open quote", () => {
  const fields = frontMatterFields(`---\na: 'b\n${" # c\n".repeat(MANY)} d'\n # e\nf: g\n---\n`);
  assertEquals([...fields], [["a", `b ${"# c ".repeat(MANY)}d`], ["f", "g"]]);
});
