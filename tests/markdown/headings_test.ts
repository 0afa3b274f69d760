import { assertEquals, assertThrows } from "@std/assert";
import { frontMatterFields } from "../../src/markdown/front_matter.ts";
import { parseFrontMatter } from "../../src/markdown/front_matter_yaml.ts";
import { headings } from "../../src/markdown/headings.ts";
import { property } from "../helpers/random.ts";

const NO_HEADINGS = [
  "---",
  "- An item\n---",
  "**Then** it works\n---",
  "A sentence.\n---",
  "Two lines\nof prose\n---",
  "| a |\n---",
  "```\nCode\n====\n```",
  "    Code\n----",
];

property("an underlined heading reads as one with marks, and a rule makes none", 300, ({ pick, list, int }) => {
  const wanted = list(1, 5, (index) => [int(1, 2), `Story 1.${index}: Lamp`]);
  const blocks = wanted.flatMap(([level, title]) => [
    pick([`${"#".repeat(level)} ${title}`, `${title}\n${"=-"[level - 1].repeat(int(3, 9))}`]),
    pick(NO_HEADINGS),
  ]);
  const text = (pick(["", "---\ntitle: A\n---\n"]) + blocks.join("\n\n")).replaceAll("\n", pick(["\n", "\r\n"]));
  assertEquals(headings(text).map(({ level, text }) => [level, text]), wanted);
});

Deno.test("front matter may stand below blank lines and comments, but not in a SKILL.md", () => {
  const text = "\n<!-- a\nb -->\n---\nname: lamp\n---\n# Lamp\n";
  assertEquals([frontMatterFields(text).get("name"), headings(text).length], ["lamp", 1]);
  assertEquals(parseFrontMatter(text, "prd.md").fields, { name: "lamp" });
  assertThrows(() => parseFrontMatter(text, "lamp/SKILL.md"), Error, "does not start on line 1");
  assertEquals(headings("\n---\n# Lamp\n\n---\n").length, 1);
});
