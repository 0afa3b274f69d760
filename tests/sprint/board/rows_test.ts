import { assertEquals, assertStringIncludes } from "@std/assert";
import { parseBoard } from "../../../src/sprint/board/board.ts";
import { scenario } from "../../helpers/sandbox.ts";
import { BOARD, board, LAMPS, project, rowsOf } from "../helpers.ts";

// Each key, then its kind or number, and its epic.
const KEYS = [
  ["story zero and epic zero", "epic-0 = epic 0, 3-0-prep = 3.0 3"],
  ["a letter suffix", "1-4a-lamp = 1.4a 1"],
  ["three parts", "2-5-1-fix-wiring = 2.5.1 2, 2-6-3d-view = 2.6 2, 2-7-404-page = 2.7 2"],
  ["prefixes", "e1-s2-lamp = 1.2 1, e-01-1-lamp = 1.1 1, ops-1-lamp = ops.1 ops, prep-5-1-lamp = prep.5.1 prep.5"],
  ["a title that starts with a number", "1-2-30-day-trial = 1.2 1, 4-1-9-a = 4.1.9 4, 4-1-10-b = 4.1.10 4"],
  ["non-ASCII", "1-1-点灯 = 1.1 1"],
  ["epics out of order", "epic-19 = epic 19, epic-11 = epic 11"],
  ["a letter epic", "epic-7b = epic 7b, 7b-1-lamp = 7b.1 7b, epic-7b-retrospective = retrospective 7b"],
  ["a decimal epic", "epic-2.5 = epic 2.5, 2.5-1-lamp = 2.5.1 2.5"],
  ["a decimal epic with a dash", "epic-2-5 = epic 2.5, 2-5-1-lamp = 2.5.1 2.5, 2-5-wick = 2.5 2"],
  ["named epics", "epic-0-basics = epic 0, 0-1-a = 0.1 0, epic-cleanup = epic cleanup, extra-epic-1 = epic extra.1"],
  ["upper case", "9R-1-lamp = 9r.1 9r, 0-UX-1-lamp = 0-ux.1 0-ux"],
  ["free-form items", "bugfix-flicker = story none, retro-8-P1-notes = retro.8 retro"],
  ["zero padding", "epic-01 = epic 1, 01-02-lamp = 1.2 1"],
  ["a retrospective without an epic", "launch-retrospective = retrospective launch, 1-3-team-retrospective = 1.3 1"],
];

for (const [name, expected] of KEYS) {
  const rows = expected.replace(/ = [^,]*/g, ": done");
  scenario(`keys: ${name}`, project("## Epic 200: New\n", rows), async (box) => {
    const read = parseBoard(board(rows)).rows.map((row) =>
      `${row.key} = ${row.number ?? row.kind} ${row.epic ?? "none"}`
    );
    assertEquals(read.join(", "), expected);
    await box.ok("sprint plan --prune");
    assertEquals(rowsOf(box).replace(/epic-200\S*: \w+(, )?/g, "").replace(/, $/, ""), rows);
  });
}

scenario(
  "epic-01 is epic 1",
  project(LAMPS, "epic-01: in-progress, 01-1-lamp: done, 01-2-switch: done"),
  async (box) => {
    assertEquals((await box.json("sprint plan")).new_entries, ["epic-01-retrospective"]);
  },
);

scenario(
  "quoting is kept, and followed",
  project(LAMPS, `"epic-1": "in-progress", "1-1-lamp": 'review'`),
  async (box) => {
    await box.ok("sprint plan");
    await box.ok("sprint set 1.1 done");
    assertStringIncludes(box.read(BOARD), `  "1-1-lamp": 'done'\n  "1-2-switch": "backlog"\n`);
  },
);

scenario("a board without epic rows has no orphans", project("", "1-1-lamp: backlog"), async (box) => {
  assertEquals((await box.json("sprint status")).risks.filter((risk) => risk.includes("epic")), []);
});

const STATUSES = [
  ["epic-1", "contexted", "in-progress"],
  ["epic-1", "completed", "done"],
  ["epic-1-retrospective", "completed", "done"],
  ...Object.entries({
    "drafted": "ready-for-dev",
    "cancelled": "cancelled",
    "superseded": "superseded",
    "deferred": "deferred",
    "deployed": "done",
    "ready-for-review": "review",
    "in-review": "review",
    "post-mvp": "deferred",
    "deferred-post-mvp": "deferred",
    "todo": "backlog",
    "In Progress": "in-progress",
    "READY_FOR_DEV": "ready-for-dev",
  }).map((pair) => ["1-1-lamp", ...pair]),
  ...["pending", "partial-done", "done-parcial", "deployed-awaiting-qa", "partial", "constructor"]
    .map((word) => ["1-1-lamp", word]),
];

for (const [key, status, state] of STATUSES) {
  scenario(`${key}: ${status} is ${state ?? "kept and reported"}`, project(LAMPS, `${key}: ${status}`), async (box) => {
    const { stories, epics, retrospectives, illegal } = await box.json("sprint status");
    assertEquals({ ...stories, ...epics, ...retrospectives }, { [state ?? status]: 1 });
    assertEquals(illegal, state ? [] : [{ key, status }]);
    await box.ok("sprint plan");
    assertStringIncludes(box.read(BOARD), `  ${key}: ${status}\n`);
  });
}

const WORDS = (line) => ({ "_bmad/custom/config.toml": `[sprint.statuses]\n${line}\n` });

scenario(
  "a team has its own words",
  project("", "1-1-a: In QA, 1-2-b: backlog", WORDS('in_qa = "review"')),
  async (box) => {
    await box.ok("sprint set 1.2 in-qa");
    assertEquals([(await box.json("sprint status")).stories, rowsOf(box)], [
      { review: 2 },
      "1-1-a: In QA, 1-2-b: in-qa",
    ]);
  },
);

scenario("a word mapped to no state is an error", project("", "", WORDS('qa = "testing"')), async (box) => {
  assertStringIncludes(await box.fails("sprint status"), "config.toml:2: Cannot read [sprint.statuses]");
});
