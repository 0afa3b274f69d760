// Planning believes what the epics and the story files say, and passes over nothing in silence.

import { assertEquals, assertStringIncludes } from "@std/assert";
import { IMPLEMENTATION, PLANNING } from "../../helpers/project.ts";
import { scenario } from "../../helpers/sandbox.ts";
import { LAMPS, project, rowsOf } from "../helpers.ts";

const FILE_STATES = [
  ["1-1-lamp.md", "Status: done", "done"],
  ["1-1-lamp.md", "**Status:** ✅ COMPLETE", "done"],
  ["1-1-lamp.md", "Status: Ready for Review", "review"],
  ["1-1-lamp.md", "Status: dropped", "cancelled"],
  ["1-1-lamp.md", "Status: Approved", "ready-for-dev"],
  ["1-1-lamp.md", "Status: pending", "backlog"],
  ["1-1-lamp.md", "Status: Not started", "backlog"],
  ["1-1-lamp-design.md", "Status: done", "backlog"],
  ["1-1-for-monday.md", "# Thoughts on story 1.1", "backlog"],
  ["1-1-light.md", "# Story 1.1: Light", "ready-for-dev"],
  ["spec-1-1-lamp.md", "---\nstatus: done\n---", "review"],
];

for (const [name, text, state] of FILE_STATES) {
  const files = { [`${IMPLEMENTATION}/${name}`]: `${text}\n` };
  for (const rows of [undefined, "1-1-lamp: backlog"]) {
    scenario(
      `${name} with ${JSON.stringify(text)} is ${state}, from ${rows}`,
      project(LAMPS, rows, files),
      async (box) => {
        await box.ok("sprint plan");
        assertStringIncludes(rowsOf(box), `1-1-lamp: ${state},`);
        await box.ok("sprint plan --check");
      },
    );
  }
}

const SHOP = "## Epic 1: Shop\n### Story 1.1: Fill the cart\n### Story 1.2: Pay by card\n";
const CHANGES = [
  ["split", SHOP, "1-1-fill-the-cart: done, 1-2a-visa: done, 1-2b-amex: done", []],
  ["split by number", SHOP, "1-1-fill-the-cart: done, 1-2-1-visa: done, 1-2-2-amex: done", []],
  ["split in the epics", SHOP.replace("1.1", "1.2a").replace("1.2:", "1.2b:"), "1-2-buy: done", ["1.2a", "1.2b"]],
  ["merged", SHOP, "1-1-fill-the-cart-and-pay-by-card: done", ["1.1", "1.2"]],
  ["renumbered", SHOP, "1-1-fill-the-cart: done, 1-7-pay-by-card: backlog", ["1.2"]],
  ["moved to another epic", SHOP, "1-1-fill-the-cart: done, 4-1-pay-by-card: done", ["1.2"]],
];

for (const [name, epics, rows, conflicts] of CHANGES) {
  scenario(`a story that was ${name} gets no new row`, project(epics, rows), async (box) => {
    const result = await box.json("sprint plan --prune");
    assertEquals(result.new_entries.filter((key) => !key.startsWith("epic")), []);
    assertEquals([result.conflicts.map(({ number }) => number), result.dropped_orphans], [conflicts, []]);
    assertEquals((await box.json("story list")).stories.length, rows.split(", ").length);
  });
}

for (const note of [" ✅ DONE (v2)", " (Completed)", " ✅ 完成 (v2)", "\n\n**Status:** Done"]) {
  scenario(
    `an epic marked ${JSON.stringify(note)} is done`,
    project(LAMPS.replace("Lamps", `Lamps${note}`)),
    async (box) => {
      await box.ok("sprint plan");
      assertEquals(rowsOf(box), "epic-1: done, 1-1-lamp: done, 1-2-switch: done");
    },
  );
}

scenario(
  "a finished epic gets a new story only when asked",
  project(LAMPS, "epic-1: done, 1-1-lamp: done"),
  async (box) => {
    const { new_entries, warnings } = await box.json("sprint plan");
    assertEquals(new_entries, []);
    assertStringIncludes(warnings[0], "Story 1.2 gets no row: its epic is done");
    assertEquals((await box.json("sprint plan --distinct 1.2")).new_entries, ["1-2-switch"]);
  },
);

for (
  const name of ["draft-epics.md", "epics-2026-01-02.md", "epic-1-final-summary.md", "epic-1-parts.md", "ideas.md"]
) {
  const files = { [`${PLANNING}/${name}`]: "## Epic 1: Lamps\n### Story 1.2: Cord\n### Story 1.3: Switch\n" };
  scenario(
    `${name} is not read beside the epics, and its own story is named`,
    project(LAMPS, "", files),
    async (box) => {
      const { stories, warnings } = await box.json("sprint plan");
      assertEquals([stories, warnings.length], [2, 1]);
      assertStringIncludes(warnings[0], `${name}:3: Story 1.3 is not tracked`);
    },
  );
}

for (const second of ["Import the list as CSV", "Export the list as CSV by mail"]) {
  const epics = `## Epic 1: Data\n### Story 1.1: Export the list as CSV\n### Story 1.1: ${second}\n`;
  scenario(`"${second}" is a second title under one number`, project(epics), async (box) => {
    assertEquals((await box.json("sprint plan")).conflicts.length, 1);
  });
}

for (const start of ["### Tarina", "- Story", "- [ ] **Story", "1. Story", "| Story", "-"]) {
  const stories = [1, 2, 3, 4, 5].map((number) => `${start} 2.${number}: Valo\n`).join("");
  scenario(
    `stories written as "${start}" are one warning`,
    project(`${LAMPS}## Epic 2: Valot\n${stories}`),
    async (box) => {
      const { warnings } = await box.json("sprint plan");
      assertEquals(warnings.length, 1);
      assertStringIncludes(warnings[0], "is not tracked (4 more like it: line 6,");
    },
  );
}
