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
