// Planning again, after the epics or the board have been worked on.

import { assertEquals, assertStringIncludes } from "@std/assert";
import { scenario } from "../../helpers/sandbox.ts";
import { BOARD, board, LAMPS, project, rowsOf, undated } from "../helpers.ts";

const epic = (...titles) =>
  `## Epic 1: Shop\n${titles.map((title, at) => `### Story 1.${at + 1}: ${title}\n`).join("")}`;

scenario(
  "new rows do not part a row from the note below it",
  project(LAMPS, "1-1-lamp: done,   # shipped"),
  async (box) => {
    await box.ok("sprint plan");
    const rows =
      "epic-1: in-progress, 1-1-lamp: done,   # shipped, 1-2-switch: backlog, epic-1-retrospective: optional";
    assertEquals(undated(box.read(BOARD)), undated(board(rows)));
  },
);

const SHIFTED = project(epic("User signup", "User login"), "1-1-user-login: done");

scenario("an inserted story does not inherit the progress of the one that it displaced", SHIFTED, async (box) => {
  const { conflicts } = await box.json("sprint plan");
  assertEquals(conflicts.map(({ number }) => number), ["1.1", "1.2"]);
  assertStringIncludes((await box.run("sprint plan --check")).stdout, "settle each conflict above");
  await box.ok("sprint plan --same 1.2 --distinct 1.1");
  assertStringIncludes(rowsOf(box), "1-1-user-login: done, 1-1-user-signup: backlog");
  await box.ok("sprint plan --check");
});

scenario(
  "a title that starts with a number leaves the story its own",
  project(epic("3 column layout")),
  async (box) => {
    await box.ok("sprint plan");
    assertEquals((await box.json("story set 1.1 in-progress")).story, "1-1-3-column-layout");
    await box.ok("sprint set 1.1 review");
    assertStringIncludes(rowsOf(box), "1-1-3-column-layout: review");
  },
);

scenario(
  "a real three-part key does not answer for its parent",
  project(LAMPS, "1-1-3-wiring: backlog"),
  async (box) => {
    assertStringIncludes(await box.fails("sprint set 1.1 done"), 'Cannot find "1.1"');
  },
);

scenario("a story file that was only started lifts nothing", project(LAMPS, ""), async (box) => {
  await box.ok("story new 1.1");
  assertEquals((await box.json("sprint plan")).upgraded_from_disk, []);
  assertEquals((await box.json("sprint status")).risks, []);
});

scenario(
  "warnings come in the order of their lines",
  project(`${LAMPS}### ~~Story 1.3: Old~~\n### Story 1.X: New\n`),
  async (box) => {
    assertEquals((await box.json("sprint plan")).warnings.map((text) => /:(\d+):/.exec(text)[1]), ["4", "5"]);
    assertEquals((await box.json("story list")).stories.map(({ number }) => number), ["1.1", "1.2"]);
  },
);

scenario("an empty board and a mistyped folder each say what to do", project(LAMPS, "# Ours\n"), async (box) => {
  assertStringIncludes(await box.fails("sprint status"), "Run `troupe sprint plan`");
  assertStringIncludes((await box.ok("sprint plan --stories-dir tails")).stderr, "names no folder: tails");
});
