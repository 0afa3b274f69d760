// Finding the board and the epics where they are.

import { assertEquals, assertStringIncludes } from "@std/assert";
import { IMPLEMENTATION, PROJECT } from "../helpers/project.ts";
import { scenario } from "../helpers/sandbox.ts";
import { board, LAMPS, project, rowsOf } from "./helpers.ts";

const STARTED = board("epic-1: in-progress, 1-1-lamp: done");
const OLD_PROJECT = { "bmad/bmm/config.yaml": "output_folder: out\ndev_story_location: out/stories\n" };

for (const [name, base] of [["a project", PROJECT], ["a project with only config.yaml", OLD_PROJECT]]) {
  for (const folder of ["docs", ".bmad-ephemeral", "_bmad-output", "docs/our team"]) {
    const file = `${folder}/sprint-status.yaml`;
    const files = { ...base, [file]: STARTED, "docs/epics.md": LAMPS };
    scenario(`${name} finds its board in ${folder}, and can settle it`, files, async (box) => {
      const { stderr } = await box.ok("sprint plan");
      assertStringIncludes(rowsOf(box, file), "1-1-lamp: done, 1-2-switch: backlog");
      assertEquals((await box.json("story list")).stories[0].state, "done");
      const commands = [...stderr.matchAll(/troupe (config set .*)/g)].map(([, command]) => command);
      assertEquals(commands.length, 2);
      for (const command of commands) await box.ok(command);
      assertEquals((await box.ok("sprint plan --check")).stderr, "");
    });
  }
}

const TWO_BOARDS = { "docs/sprint-status.yaml": STARTED, "_bmad-output/sprint-status.yaml": STARTED };

scenario("several boards are named, and no third is started", project(LAMPS, undefined, TWO_BOARDS), async (box) => {
  const both = "_bmad-output/sprint-status.yaml, docs/sprint-status.yaml";
  assertStringIncludes(await box.fails("sprint plan"), both);
  assertStringIncludes((await box.ok("story list")).stderr, both);
});

scenario("the configured board wins without a word", project(LAMPS, "1-1-lamp: review", TWO_BOARDS), async (box) => {
  const { stdout, stderr } = await box.ok("sprint status");
  assertStringIncludes(stdout, "1 review");
  assertEquals(stderr, "");
});

scenario(
  "several places with epics are named",
  project("", "", {
    "docs/epics.md": LAMPS,
    "_bmad-output/epics/one.md": LAMPS,
    [`${IMPLEMENTATION}/epic-1/1-1-lamp.md`]: "# Story 1.1: Lamp\n",
  }),
  async (box) => {
    assertStringIncludes(await box.fails("sprint plan"), "do: _bmad-output/epics/one.md, docs/epics.md.");
  },
);

scenario("a clone without its configuration still has a board", {
  "_bmad/_config/manifest.yaml": "",
  "docs/stories/sprint-status.yaml": STARTED,
}, async (box) => {
  assertEquals((await box.json("sprint status")).stories, { done: 1 });
});

const UNINSTALLED = { "docs/sprint-status.yaml": board("1-1-lamp: done, 1-2-switch: backlog"), "src/a.js": "" };

scenario("a clone without an install is found by its board, and gains no files", UNINSTALLED, async (box) => {
  const before = box.snapshot();
  const { stdout } = await box.ok("next", { cwd: "src" });
  assertStringIncludes(stdout, "on story 1-2-switch");
  assertStringIncludes(stdout, "troupe install");
  assertEquals((await box.json("sprint status")).stories, { backlog: 1, done: 1 });
  assertEquals(box.snapshot(), before);
  assertStringIncludes(await box.fails("next --project-root src"), "Cannot find a project");
  await box.ok("sprint set 1.2 in-progress");
  assertStringIncludes(rowsOf(box, "docs/sprint-status.yaml"), "1-2-switch: in-progress");
});

const LAMP_FILE = { "_bmad-output/stories/1-1-lamp.md": "# Story 1.1: Lamp\n\nStatus: done\n" };

scenario("story files are found in the one other place with any", project(LAMPS, STARTED, LAMP_FILE), async (box) => {
  const { stdout, stderr } = await box.ok("story list");
  assertStringIncludes(stdout, "1-1-lamp.md");
  box.write({ "docs/stories/1-1-lamp.md": "Status: review\n" });
  const several = await box.ok("story list");
  assertStringIncludes(several.stderr, "_bmad-output/stories, docs/stories");
  assertEquals(several.stdout.includes("1-1-lamp.md"), false);
  await box.ok(/troupe (config set .*)/.exec(stderr)[1]);
  const settled = await box.ok("story list");
  assertEquals([settled.stdout, settled.stderr], [stdout, ""]);
});

const NOTES_ON_EPICS = {
  "docs/epics.md": LAMPS,
  "docs/test-plan-epic1-2.md": "# Epic 1 & Epic 2 tests\n### Story 1.1: Flicker (important)\n",
  "docs/API_CHANGES_EPIC1.md": "# Epic 1: API changes\n",
  "docs/epic1-build-fix.md": "# Fix\n### TC-REG-1.1: Build\n",
  "docs/epic-1-story-1.2-implementation.md": "# Story 1.2: How to wire it\n",
  "docs/epic-2-code-review-final.md": "# Epic 2 Code Review\n",
  "docs/epic-3-retrospective.md": "# Epic 3 Retrospective\n",
  "docs/pm-checklist-results.md": "#### Story 1.9 - Risky\n",
  "docs/sprint-artifacts/1-0-epic-1-blockers.md": "# Story 1.0: Blockers\n## Epic 1: Lamps\n",
};

scenario("notes on an epic are not epics", project("", STARTED, NOTES_ON_EPICS), async (box) => {
  const plan = await box.json("sprint plan --dry-run");
  assertEquals(plan.epic_files.map((file) => file.split("/").at(-1)), ["epics.md"]);
  assertEquals([plan.stories, plan.warnings, plan.conflicts], [2, [], []]);
});

const NESTED = "sprints:\n  - stories:\n      - id: '1.1'\n        status: completed\n" +
  "      - id: '1.2'\n        status: review\n";
const STALE_FILE = { [`${IMPLEMENTATION}/1-1-lamp.md`]: "Status: in-progress\n" };

scenario("a board of another schema still gives its states", project(LAMPS, NESTED, STALE_FILE), async (box) => {
  assertEquals((await box.json("story list")).stories.map(({ state }) => state), ["done", "review"]);
  assertStringIncludes((await box.ok("story list")).stderr, "troupe sprint rebuild");
  assertEquals((await box.json("next")).next.story_key, "1-2-switch");
});

const ONE_EPIC = "# Epic Breakdown\n## Epic Details\n### Story 1: Lamp\n### Story 2: Switch\n";

scenario("the stories of an epics.md that numbers no epic are epic 1's", project(ONE_EPIC, STARTED), async (box) => {
  await box.ok("sprint plan");
  assertStringIncludes(rowsOf(box), "1-1-lamp: done, 1-2-switch: backlog");
});
