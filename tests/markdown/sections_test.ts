import { assertEquals } from "@std/assert";
import { splitKeepingEnds } from "../../src/formats/lines.ts";
import { sectionsNamed, sectionsOf } from "../../src/markdown/sections.ts";
import { property } from "../helpers/random.ts";

Deno.test("a section goes on into the next file only if that starts with a deeper heading", () => {
  const first = { path: "a.md", text: "## A\none\n" };
  const [continued] = sectionsOf(first, { path: "b.md", text: "### B\ntwo\n" });
  assertEquals([continued.text, continued.end], ["## A\none\n### B\ntwo\n", 3]);
  for (const text of ["## B\n", "Text\n### B\n"]) {
    assertEquals(sectionsOf(first, { path: "b.md", text })[0].text, first.text);
  }
});

Deno.test("named sections leave out the title, and a match inside a match", () => {
  const text = "# Tasks\n## Tasks ##\n### More tasks\n## Notes\n### Tasks\n";
  const found = sectionsNamed({ path: "a.md", text }, /tasks$/i);
  assertEquals(found.map(({ line, end }) => [line, end]), [[2, 4], [5, 6]]);
});

property("a section ends at the next heading of its level or above", 300, (random) => {
  const others = ["text", "", "#tag", "```\n# code\n```", "<!--\n## comment\n-->"];
  const source = random.pick([[], ["---", "# yaml", "---"]]);
  const headings = [];
  for (const level of random.list(0, 12, () => random.int(-3, 4))) {
    if (level > 0) headings.push({ level, line: source.push(`${"#".repeat(level)} Title`) });
    else source.push(...random.pick(others).split("\n"));
  }
  const text = [...source, "last"].join(random.pick(["\n", "\r\n"]));
  const lines = splitKeepingEnds(text);
  const expected = headings.map(({ level, line }, index) => {
    const later = headings.slice(index + 1);
    const [ownEnd, end] = [later[0], later.find((next) => next.level <= level)].map((next) =>
      next?.line ?? lines.length + 1
    );
    const upTo = (end) => lines.slice(line - 1, end - 1).join("");
    const place = { file: "a.md", line, bodyLine: line + 1 };
    return { heading: "Title", level, ...place, own: upTo(ownEnd), ownEnd, text: upTo(end), end };
  });
  assertEquals(sectionsOf({ path: "a.md", text }), expected);
});
