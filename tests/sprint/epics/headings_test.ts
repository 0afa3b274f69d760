import { assertEquals, assertStringIncludes } from "@std/assert";
import { parseEpics } from "../../../src/sprint/epics/epics.ts";
import { property } from "../../helpers/random.ts";
import { scenario } from "../../helpers/sandbox.ts";
import { BOARD, project, rowsOf } from "../helpers.ts";

const EPIC = "## Epic 1: Lamps\n";
const LAMP = "### Story 1.1: Lamp\n";
const ONE = "epic-1 1-1-lamp";

const SHAPES = [
  ["a repeated epic", `## Epic List\n### Epic 1: Lamps\n${EPIC}${LAMP}`, ONE],
  ["front matter", `---\n# Epic 5: Notes\n---\n${EPIC}${LAMP}`, ONE],
  ["fenced code", `${EPIC}${LAMP}\`\`\`\n# Epic 6: order\n### Story 6.1: No\n\`\`\`\n`, ONE],
  ["bold and bullet mentions", `${EPIC}- **Story 3.1:** Lamp\n**Epic 1 Complete**\n**Story 1.1: Lamp**\n${LAMP}`, ONE],
  ["stories at any level", `# Epic 1: A\n## Story 1.1: Lamp\n#### Story 1.2: Wick\n`, `${ONE} 1-2-wick`],
  ["a letter suffix", `${EPIC}${LAMP}### Story 1.1a: Lamp\n`, `${ONE} 1-1a-lamp`],
  ["an upper-case suffix, twice", `${EPIC}### Story 1.1B: Lamp\n### Story 1.1B: Lamp\n`, "epic-1 1-1b-lamp"],
  ["prose that starts with Epic N", `${EPIC}${LAMP}## Epic 9 Dependency Graph\n`, ONE],
  ["prose that starts with Story N", `${EPIC}#### Story 1.1 Notes\n${LAMP}## Story Map\n## Epic Summary: all\n`, ONE],
  ["a named prefix", "### Story OPS.1: Lamp\n", "epic-ops ops-1-lamp"],
  ["a prefix with a digit", "## Extra Epic 1: More\n### Story x1-2: Lamp\n", "extra-epic-1 x1-2-lamp"],
  ["E-01", "## Epic E-01: Lamps\n### Story E-01.1: Lamp\n", "epic-e-01 e-01-1-lamp"],
  ["a named epic", "## Epic Cleanup: Tidy\n### Story C.1: Lamp\n", "epic-cleanup c-1-lamp"],
  ["an epic named by a letter", "## Epic B\n### Story B.1: Lamp\n", "epic-b b-1-lamp"],
  ["a dash in the number", "## Epic 6: Lamps\n### Story 6-1: Lamp\n", "epic-6 6-1-lamp"],
  ["E1-S2 without the word", `${EPIC}### E1-S2: Lamp\n`, "epic-1 1-2-lamp"],
  ["4-0 without the word", "## Epic 4: Lamps\n### 4-0 — Lamp\n## 2026-01-02: Log\n", "epic-4 4-0-lamp"],
  ["a qualifier", "## Epic 2: A\n### Story 2.0a (Spike): Lamp\n", "epic-2 2-0a-lamp"],
  [
    "a decimal epic",
    "## Epic 2.5: A\n### Story 2.5.1: Lamp\n### Story 2.5-2: Wick\n",
    "epic-2.5 2.5-1-lamp 2.5-2-wick",
  ],
  ["a space before the colon", "## Epic 1 : Lampes\n### Story 1.1 : Lampe\n", "epic-1 1-1-lampe"],
  ["epic 7b", "## Epic 7b: A\n### Story 7b.1: Lamp\n", "epic-7b 7b-1-lamp"],
  ["epic 9-T", "## Epic 9-T: A\n### Story 9-T.1: Lamp\n", "epic-9t 9t-1-lamp"],
  ["an epic at ####", `#### Epic 1 : Lampes\n${LAMP}`, ONE],
  ["a link", `### [Epic 1: Lamps](epic-1.md)\n${LAMP}`, ONE],
  ["a note after the title", `${EPIC}### Story 1.1: Lamp ✅ DONE\n### Story 1.2: Wick (done)\n`, `${ONE} 1-2-wick`],
  ["a full-width colon", `${EPIC}### Story 1.1：点灯\n`, "epic-1 1-1-点灯"],
  ["bold", "## **Epic 1: Lamps**\n### **Story 1.1: Lamp**\n### **Story 1.2:** Wick\n", `${ONE} 1-2-wick`],
  ["an emoji first", "## 🚀 Epic 1: Lamps\n### ✅ Story 1.1: Lamp\n", ONE],
  ["Spanish", "## Épica 1: Luces\n### Historia 1.1: Luz\n", "epic-1 1-1-luz"],
  ["Portuguese", "## Épico 1: Luzes\n### História 1.1: Luz\n", "epic-1 1-1-luz"],
  ["French", "## Épopée 1 : Lampes\n### Histoire 1.1 : Lampe\n", "epic-1 1-1-lampe"],
  ["Chinese", "## 史诗1：灯\n### 故事1.1：点灯\n", "epic-1 1-1-点灯"],
  ["Russian", "## Эпик 1: Свет\n### История 1.1: Лампа\n", "epic-1 1-1-лампа"],
  ["E1.S2", `${EPIC}### Story E1.S2: Lamp\n`, "epic-1 1-2-lamp"],
  ["no title", `${EPIC}### Story 1.1\n`, "epic-1 1-1-untitled"],
  ["a number within the epic", `${EPIC}### Story 1: Lamp\n`, ONE],
  ["section numbers", "## 3. Epic 1: Lamps\n### 3.1 User Story 1.1 - Lamp\n", ONE],
  ["a BOM before the first heading", `\uFEFF## Epic 3: Wicks\n${EPIC}${LAMP}`, `epic-3 ${ONE}`],
  ["a title that starts with a number", `${EPIC}### Story 1.1: 30 Day Trial\n`, "epic-1 1-1-30-day-trial"],
  ["terminal colours", `${EPIC}### \x1b[1mStory 1.1: Lamp\x1b[0m\n`, ONE],
  ["a long title", `${EPIC}### Story 1.1: ${"Lamp ".repeat(9000)}\n`, `epic-1 1-1${"-lamp".repeat(12)}`],
];

for (const [name, epics, keys] of SHAPES) {
  scenario(`headings: ${name}`, project(epics), async (box) => {
    const { new_entries, warnings, conflicts } = await box.json("sprint plan");
    assertEquals(new_entries.filter((key) => !key.endsWith("-retrospective")).join(" "), keys);
    assertEquals([warnings, conflicts], [[], []]);
    assertEquals((await box.json("sprint plan --check")).kept_orphans, []);
  });
}

for (
  const heading of [
    "Story 1.X: Lamp",
    "Story: Lamp",
    "Story {{N}}.{{M}}: Lamp",
    "1.2 Lamp",
    "Phase 2 - Story 1.2: Wick",
    "Story 1.2: [REMOVED]",
    "~~Story 1.2: Old~~",
  ]
) {
  scenario(`"${heading}" is a warning with its line`, project(`${EPIC}${LAMP}### ${heading}\n`), async (box) => {
    assertStringIncludes((await box.ok("sprint plan")).stderr, "epics.md:3: ");
    assertEquals(rowsOf(box), "epic-1: backlog, 1-1-lamp: backlog, epic-1-retrospective: optional");
  });
}

scenario("stories that are only in bold are warned of", project(`${EPIC}**Story 1.1: Lamp**\n`), async (box) => {
  assertStringIncludes((await box.json("sprint plan")).warnings[0], "epics.md:2: ");
});

scenario("without any heading nothing is written", project("# Plan\n\n## Epic List\n"), async (box) => {
  assertStringIncludes(await box.fails("sprint plan"), "no epic or story heading in");
  assertEquals(box.exists(BOARD), false);
});

property("whatever a title holds, its story has its number and line", 300, (random) => {
  const title = random.text(12).replace(/[\r\n]/g, "");
  const text = `${EPIC}\n### ${random.pick(["", "**", "✅ "])}Story 1${random.pick([".", "-"])}2: ${title}\n`;
  const { stories } = parseEpics([{ path: "epics.md", text }]);
  assertEquals(stories.map(({ number, epic, line }) => [number, epic, line]), [["1.2", "1", 3]]);
});
