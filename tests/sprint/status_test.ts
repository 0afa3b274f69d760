import { assertEquals, assertStringIncludes } from "@std/assert";
import { IMPLEMENTATION, skill } from "../helpers/project.ts";
import { scenario } from "../helpers/sandbox.ts";
import { board, LAMPS, MARCH, project } from "./helpers.ts";

const STEPS = [
  ["1-1-a: review, 10-1-b: in-progress, 2-10-c: in-progress, 2-9-d: in-progress", "bmad-build 2-9-d"],
  ["1-1-a: ready-for-dev, 1-2-b: in-review", "bmad-code-review 1-2-b"],
  ["1-1-a: backlog, 1-2-b: drafted", "bmad-build 1-2-b"],
  ["fix-it: backlog, ops-1-x: backlog, 1-1-a: cancelled, 1-2-b: todo", "bmad-build 1-2-b"],
  ["epic-1: deferred, 1-1-a: backlog, 2-1-b: backlog", "bmad-build 2-1-b"],
  ["1-1-a: done, epic-1-retrospective: optional", "bmad-retrospective null"],
  ["1-1-a: done, 1-2-b: superseded, epic-1-retrospective: completed", null, true],
  ["1-1-a: done, 1-2-b: blocked, epic-1-retrospective: optional", null],
  ["1-1-a: done, epic-1-retrospective: optional, 2-1-b: done, epic-2-retrospective: done", null, true],
  [
    "1-1-a: done, epic-1-retrospective: optional, 2-1-b: done, epic-2-retrospective: backlog",
    "bmad-retrospective null",
  ],
  ["1-1-a: done, 1-2-b: Won’t do, 1-3-c: removed, 1-4-d: out of scope", null, true],
  ["epic-1: review, AB-001: done, AB-001-retrospective: optional, epic-1-retrospective: done", null, true],
  ["1-1-a: half-way", null],
  ["", null],
];

for (const [rows, next, allDone = false] of STEPS) {
  scenario(`after "${rows}" comes ${next}`, project("", rows), async (box) => {
    const { recommendation: step, all_done } = await box.json("sprint status");
    assertEquals([step && `${step.skill} ${step.story_key}`, all_done], [next, allDone]);
  });
}

scenario("the next step names an installed skill", project("", "1-1-lamp: backlog"), async (box) => {
  const after = async (files) => (box.write(files), (await box.json("sprint status")).recommendation.skill);
  assertEquals(await after(skill("bmad-create-story")), "bmad-create-story");
  assertEquals(await after(skill("bmad-quick-dev")), "bmad-quick-dev");
  assertEquals(await after(skill("bmad-build")), "bmad-build");
});

scenario(
  "a team that writes story files is sent to their skills",
  project("", "1-1-a: done, 1-2-b: done, 1-3-c: backlog"),
  async (box) => {
    const after = async (name) => {
      box.write({ [`${IMPLEMENTATION}/${name}`]: "" });
      return (await box.json("sprint status")).recommendation.skill;
    };
    assertEquals(await after("1-1-a.md"), "bmad-create-story");
    assertEquals(await after("spec-1-2-b.md"), "bmad-build");
    await box.ok("sprint set 1.3 ready-for-dev");
    assertEquals(await after("1-3-c.md"), "bmad-dev-story");
    assertEquals(await after("spec-1-3-c.md"), "bmad-build");
  },
);

const RISKY = "epic-1: in-progress, 1-1-a: review, 1-2-b: in-progress, 1-3-c: backlog, epic-2: contexted, 3-1-d: odd";

scenario("each risk is named", project("", board(RISKY, "last_updated: 2026-02-20T00:00:00Z\n")), async (box) => {
  box.write({ [`${IMPLEMENTATION}/1-2-b.md`]: "Status: in-progress\n" });
  assertEquals((await box.json("sprint status", MARCH)).risks.map((risk) => risk.split(". ")[0]), [
    "1 story waiting for review: 1-1-a",
    "Nothing is ready to follow 1-2-b",
    "The board is stale: no update for 12 days",
    "1 story with no epic row: 3-1-d",
    "1 epic in progress with no stories: epic-2",
    "1 story in an unknown state: 3-1-d",
  ]);
});

const TWO_EPICS = project(LAMPS, "epic-1: in-progress, 1-1-lamp: done, 1-2-switch: backlog, 2-1-x: in-progress", {
  [`${IMPLEMENTATION}/1-1-lamp.md`]: "",
});

scenario("--epic narrows, and lists stories with their files", TWO_EPICS, async (box) => {
  const { stories, recommendation, epic } = await box.json("sprint status --epic 1");
  assertEquals([stories, recommendation.story_key], [{ done: 1, backlog: 1 }, "1-2-switch"]);
  assertEquals(epic.stories.map(({ title, heading }) => [title, heading.line]), [["Lamp", 2], ["Switch", 3]]);
  assertStringIncludes(
    (await box.ok("sprint status --epic epic-1")).stdout,
    `  1-1-lamp    done     ${IMPLEMENTATION}/1-1-lamp.md\n`,
  );
  assertStringIncludes(await box.fails("sprint status --epic 7"), "Its epics: 1, 2.");
});

scenario("a board with a duplicate is read, with a warning", project("", "1-1-a: done, 1-1-a: done"), async (box) => {
  const { warnings, all_done } = await box.json("sprint status");
  assertStringIncludes(warnings[0], "lines 5 and 6");
  assertEquals(all_done, false);
});

scenario(
  "a board's creation date says nothing of its last update",
  project("", board(RISKY, "generated: 2020-01-02\n")),
  async (box) => {
    assertEquals((await box.json("sprint status")).risks.filter((risk) => risk.includes("stale")), []);
  },
);
