import { assertEquals, assertStringIncludes } from "@std/assert";
import { readWorkFile } from "../../src/sprint/story_index/work_file.ts";
import { withStatus } from "../../src/stories/transition.ts";
import { IMPLEMENTATION, PLANNING } from "../helpers/project.ts";
import { seeded } from "../helpers/random.ts";
import { scenario } from "../helpers/sandbox.ts";
import { BOARD, build, edit, EPICS, GARDEN, PLANNED, row, SPEC, spec, tick } from "./fixtures.ts";

const KEY = "1-1-water-a-bed";
const STORY = `${IMPLEMENTATION}/${KEY}.md`;
const CONTEXT = `${IMPLEMENTATION}/epic-1-context.md`;
const freshness = async (box, options?) => (await box.json("story context 1.1", options)).epic_context.state;

scenario("a story's context has its own section and key, with or without a board", PLANNED, async (box) => {
  const { key, on_board, text } = await box.json("story context 1.1");
  assertEquals([key, on_board], [KEY, false]);
  assertEquals(text, /### Story 1\.1:.*?10 litres\./s.exec(PLANNED[EPICS])[0]);
  box.write({ [BOARD]: "development_status:\n  1-1-water: drafted\n" });
  const renamed = await box.json("story context 1-1");
  assertEquals([renamed.key, renamed.state, renamed.text], ["1-1-water", "ready-for-dev", text]);
});

scenario("the earlier story is the nearest finished one, and one in review is named", GARDEN, async (box) => {
  await build(box, "1.1", { "src/water.js": "1;\n" });
  box.write({ [`${IMPLEMENTATION}/spec-1-2-rain.md`]: spec("status: in-review") });
  const { previous, previous_in_review } = await box.json("story context 1.10");
  assertEquals([previous.key, previous_in_review.key], [KEY, "1-2-skip-rainy-days"]);
  assertEquals(previous.notes.match(/^## .*/gm), ["## Code Map", "## Tasks & Acceptance", "## Design Notes"]);
  assertEquals((await box.json("story context 1.1")).previous, null);
});

scenario("an epic's context is fresh until a planning file's content changes", GARDEN, async (box) => {
  const states = [await freshness(box)];
  box.write({ [CONTEXT]: "# Epic 10 Context: Other\n" });
  states.push(await freshness(box));
  assertStringIncludes(await box.fails("story stamp 1"), "# Epic 1 Context:");
  box.write({ [CONTEXT]: "# Epic 1 Context: Watering\n\nLitres.\n" });
  states.push(await freshness(box));
  await box.ok("story stamp 1");
  await box.ok("spec new Unrelated");
  states.push(await freshness(box));
  box.write({ [`${PLANNING}/prd/goals.md`]: "# Goals\n" });
  states.push(await freshness(box));
  assertEquals(states, ["missing", "invalid", "unstamped", "fresh", "stale"]);
  await box.ok("story stamp epic-1");
  assertEquals((await box.json("story stamp 1")).changed, false);
  edit(box, EPICS, (text) => text.replace("10 litres", "20 litres"));
  assertEquals(await freshness(box), "stale");
});

scenario(
  "freshness survives a clone with other line ends",
  { ...GARDEN, [CONTEXT]: "# Epic 1 Context: W\n" },
  async (box) => {
    await box.ok("story stamp 1");
    box.commit();
    box.git("clone -q -c core.autocrlf=true . ../clone");
    assertStringIncludes(box.read(`../clone/${EPICS}`), "\r\n");
    assertEquals(await freshness(box, { cwd: "../clone" }), "fresh");
  },
);

scenario("a story file goes from the template to done, through each gate", GARDEN, async (box) => {
  box.commit();
  await box.ok("story new 1.1");
  assertStringIncludes(box.read(STORY), "# Story 1.1: Water a bed\n");
  assertStringIncludes(await box.fails("story set 1.1 ready-for-dev"), "{what_changes} is not filled in");
  edit(box, STORY, (text) => text.replace(/\{\w+\}/g, "filled"));
  assertEquals((await box.json("story new 1.1")).created, false);
  await box.ok("story set 1.1 ready-for-dev");
  await box.ok(`story set ${STORY} in-progress`);
  assertStringIncludes(box.read(STORY), box.git("rev-parse HEAD"));
  assertStringIncludes(await box.fails("story set 1.1 review"), "is open");
  tick(box, STORY);
  assertStringIncludes(await box.fails("story set 1.1 done"), "only after its review");
  await box.ok("story set 1.1 review");
  edit(box, STORY, (text) => `${text}- [ ] [Review][Patch] High: rounds down\n`);
  assertStringIncludes(await box.fails("story set 1.1 done"), "rounds down");
  await box.ok("story set 1.1 in-progress");
  tick(box, STORY);
  for (const state of ["review", "done"]) await box.ok(`story set 1.1 ${state}`);
  assertEquals([row(box, KEY), /^Status: (.*)/m.exec(box.read(STORY))[1]], ["done", "done"]);
  assertEquals((await box.json("story list --state done")).stories.map(({ key, loops }) => [key, loops]), [[KEY, 1]]);
  assertStringIncludes(await box.fails("story set 1.1 in-progress"), "--force");
});

scenario("a new story file goes beside its epic's others", GARDEN, async (box) => {
  box.write({ [`${IMPLEMENTATION}/stories/story-1.1-water.md`]: "# Water\n" });
  assertEquals((await box.ok("story new 1.2")).stdout, `${IMPLEMENTATION}/stories/1-2-skip-rainy-days.md\n`);
});

scenario("a story cannot pass its unfinished spec", { ...GARDEN, [SPEC]: spec("status: in-progress") }, async (box) => {
  assertStringIncludes(await box.fails("story set 1.1 review"), "Its spec is in-progress");
  await box.ok("story set 1.1 blocked");
  assertEquals([row(box, KEY), box.read(SPEC)], ["blocked", spec("status: in-progress")]);
});

scenario("a spec moves its story's file too", { ...GARDEN, [STORY]: "# Water\n\nStatus: drafted\n" }, async (box) => {
  await build(box, "1.1", { "src/water.js": "1;\n" });
  assertEquals(box.read(STORY), "# Water\n\nStatus: review\n");
  await box.ok("story set 1.1 done");
  assertEquals((await box.json("sprint status")).risks.filter((risk) => risk.includes("on the board")), []);
});

scenario("stories are listed by number, or by the order of the states asked for", GARDEN, async (box) => {
  await box.ok("story set 1.10 in-progress");
  const numbers = async (flags) => (await box.json(`story list ${flags}`)).stories.map(({ number }) => number);
  assertEquals(await numbers("--epic 1"), ["1.1", "1.2", "1.10"]);
  assertEquals(await numbers("--state in-progress --state backlog"), ["1.10", "1.1", "1.2"]);
  assertStringIncludes(await box.fails("story list --epic 2"), "The epics are: 1.");
});

const STATUS_LINES = [
  "Status: §",
  "**Status:** § (since Monday)",
  "- **Status**: `§`",
  "## Status\n\n§",
  "Status：§",
  "> status: ✅ §",
];

scenario("a status is rewritten in place, however the file spells it", (box) => {
  for (let seed = 1; seed <= 100; seed++) {
    const { pick, chance, text } = seeded(seed);
    const front = pick(["", "---\nowner: Ada\n---\n"]);
    const shape = `${front}# Story 1.1\n\n${pick(STATUS_LINES)}\n\n## Story\n\n${text(20)}`
      .replace(/\r?\n/g, chance() ? "\r\n" : "\n");
    box.write({ [STORY]: shape.replace("§", pick(["Ready for Review", "in_progress", "drafted", "In Progress"])) });
    assertEquals(withStatus(readWorkFile(box.path(STORY)), "done"), shape.replace("§", "done"), `Seed ${seed}`);
  }
});

scenario("a story file with no status gets one, and one with two keeps them alike", PLANNED, async (box) => {
  for (
    const [before, after] of [
      ["# Water\n\nText\n", "# Water\n\nStatus: blocked\n\nText\n"],
      ["# Water\n\nStatus:\n\n## Story\n", "# Water\n\nStatus: blocked\n\n## Story\n"],
      ["---\nstatus: review\n---\nStatus: review\n", "---\nstatus: blocked\n---\nStatus: blocked\n"],
    ]
  ) {
    box.write({ [STORY]: before });
    await box.ok("story set 1.1 blocked");
    assertEquals(box.read(STORY), after);
  }
});
