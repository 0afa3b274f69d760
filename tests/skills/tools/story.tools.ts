// The installed skills inside the real tools. `scripts/task test:tools` runs this file; a plain test run passes it over.

import { assert, assertEquals, assertMatch, assertNotMatch, assertStringIncludes } from "@std/assert";
import { IMPLEMENTATION, PLANNING } from "../../helpers/project.ts";
import { CODING_TOOLS } from "./coding_tools.ts";
import { withTool } from "./workbench.ts";

const SKILL = "bmad-quick-dev";
const BOARD = `${IMPLEMENTATION}/sprint-status.yaml`;
const MOVE = "troupe story set 1.1 in-progress";
const EPICS = "## Epic 1: Beds\n\n### Story 1.1: Dig a bed\n\nAs a gardener, I want a bed.\n";
const STORY = `# Story 1.1: Dig a bed

Status: ready-for-dev

## Acceptance Criteria

1. Given a lawn, when I dig, then there is a bed.

## Tasks / Subtasks

- [ ] Dig (AC: 1)
`;

async function planStory(bench) {
  bench.project.write({ [`${PLANNING}/epics.md`]: EPICS, [`${IMPLEMENTATION}/1-1-dig-a-bed.md`]: STORY });
  await bench.troupe("sprint plan");
}

/** The path of the first step, which the briefing gives. */
function firstStep(briefing) {
  const path = /\/[^\s`'"]*step-0\d[^\s`'"]*\.md/.exec(briefing)?.[0];
  assert(path, `The briefing names no step:\n${briefing}`);
  return path;
}

for (const id of Object.keys(CODING_TOOLS)) {
  withTool(id, "a model finds a skill, activates it, reads a step and moves a story", async (bench, tool) => {
    await bench.installWithRules();
    await planStory(bench);
    await bench.converse("Build story 1.1.", function* (request) {
      assertStringIncludes(request, SKILL);
      assertStringIncludes(yield tool.skill(SKILL), `troupe activate ${SKILL}`);
      const step = firstStep(yield tool.shell(`troupe activate ${SKILL}`));
      assertStringIncludes(yield tool.read(step), bench.project.read(step).trim().split("\n").at(-1));
      assertStringIncludes(yield tool.shell("troupe next"), "bmad-");
      assertStringIncludes(yield tool.shell(MOVE), "-> in-progress");
    });
    assertMatch(bench.project.read(BOARD), /1-1-dig-a-bed: in-progress/);
  });
}

/** For each tool that asks before it runs a command, a user's own rule that allows `git tag`. */
const OWN_RULES = {
  "claude-code": { ".claude/settings.json": '{ "permissions": { "allow": ["Bash(git tag *)"] } }' },
  gemini: {
    ".gemini/policies/own.toml":
      '[[rule]]\ntoolName = "run_shell_command"\ncommandPrefix = "git tag"\ndecision = "allow"\npriority = 100\n',
  },
};

for (const id of Object.keys(OWN_RULES)) {
  withTool(id, "the rules allow nothing else, and the user's own still hold", async (bench, tool) => {
    await bench.installWithRules();
    bench.writeHome(OWN_RULES[id]);
    bench.project.commit();
    await bench.converse("Tag and rename the project.", function* () {
      yield tool.shell("git tag mine");
      yield tool.shell("troupe config set core.project_name renamed");
      yield tool.shell("troupe update --set core.project_name=renamed");
    });
    assertNotMatch(await bench.troupe("config get"), /renamed/);
    assertEquals(bench.project.git("tag"), "mine");
  });

  withTool(id, "without the rules, the story stays where it is", async (bench, tool) => {
    await bench.troupe(`install --yes --tools ${id}`);
    await planStory(bench);
    await bench.converse("Start story 1.1.", function* () {
      yield tool.shell(MOVE);
    });
    assertNotMatch(bench.project.read(BOARD), /1-1-dig-a-bed: in-progress/);
  });
}

withTool("opencode", "a skill's own slash command reaches the model", async (bench) => {
  await bench.troupe("install --yes --tools opencode");
  // deno-lint-ignore require-yield
  const { output, finished } = await bench.runWithModel(["opencode", "run", "--command", SKILL], function* (request) {
    assertStringIncludes(request, `troupe activate ${SKILL}`);
  });
  assert(finished, output);
});
