import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { scenario } from "../helpers/sandbox.ts";
import { EPICS, project } from "./helpers.ts";

const GARDEN = `## Epic 1: Seeds
### Story 1.1: List
### Story 1.2: Swap
**Depends on:** 1.1
**Touches:** \`src/seeds/\`
### Story 1.3: Rate
### Story 1.4: Search
**Depends on:** none
**Touches:** src/seeds/search.ts
## Epic 2: Water
**Prerequisites:** Epic 1 complete
### Story 2.1: Remind
Depends on: None — can run beside Epic 11
`;
const garden = (first) =>
  project(
    GARDEN,
    `epic-1: in-progress, 1-1-list: ${first}, 1-2-swap: backlog, 1-3-rate: backlog, 1-4-search: backlog, ` +
      "epic-2: backlog, 2-1-remind: backlog",
  );

scenario("ready tells stated waits from implied ones", garden("blocked"), async (box) => {
  const { stdout, stderr } = await box.ok("sprint ready");
  assertEquals([stdout.trimEnd().split("\n"), stderr], [[
    "Ready:",
    "  1-4-search",
    "",
    "Can start by hand, but an unattended run waits:",
    "  1-3-rate  follows 1.2 (backlog)",
    "",
    "Waiting for a stated prerequisite:",
    "  1-2-swap    depends on 1.1 (blocked)",
    "  2-1-remind  depends on epic 1 (1.1, 1.2, 1.3, 1.4 open)",
    "",
    "On hold:",
    "  1-1-list  is blocked",
  ], ""]);
  const { ready, waiting } = await box.json("sprint ready --epic 2");
  const [{ kind, name, stated, line }] = waiting[0].waits_for;
  assertEquals([ready, waiting.length, kind, name, stated, line], [[], 1, "epic", "epic 1", true, 11]);
  assertStringIncludes(await box.fails("sprint ready --epic 9"), 'Cannot find epic "9"');
});

scenario("the matrix leaves out a story that touches what another does", garden("done"), async (box) => {
  const { ready, matrix, overlaps } = await box.json("sprint ready");
  assertEquals(ready.map(({ key }) => key), ["1-2-swap", "1-4-search"]);
  assertEquals(matrix, { include: [{ story: "1-2-swap", number: "1.2", epic: "1" }] });
  assertEquals(overlaps, [{ key: "1-4-search", with: "1-2-swap", touches: "src/seeds/search.ts" }]);
  await box.ok("sprint set 1.2 in-progress");
  assertEquals((await box.json("sprint ready")).matrix.include, []);
});

scenario("status and next pass over a story whose prerequisite is not built", garden("blocked"), async (box) => {
  const { recommendation, passed_over } = await box.json("sprint status");
  assertEquals(recommendation.story_key, "1-3-rate");
  assertEquals(passed_over, [{ key: "1-2-swap", reason: "depends on 1.1 (blocked)" }]);
  assertStringIncludes((await box.ok("next")).stdout, "1-3-rate");
  assertMatch((await box.ok("sprint status --epic 2")).stdout, /Passed over:\n.*epic 1[^]*waits for a prerequisite/);
});

scenario("a prerequisite in review is built for a person, and not for a run", garden("review"), async (box) => {
  for (const story of ["1.2", "1.3", "1.4"]) await box.ok(`sprint set ${story} done`);
  assertEquals((await box.json("sprint status --epic 2")).recommendation.story_key, "2-1-remind");
  const { ready, waiting: [{ standing, reason }] } = await box.json("sprint ready");
  assertEquals([ready, standing, reason], [[], "by-hand", "depends on epic 1 (1.1 in review)"]);
});

scenario("a story that is claimed is under way, and no next step", garden("done"), async (box) => {
  box.commit();
  await box.ok("story start 1.2 --worktree");
  const { started, matrix } = await box.json("sprint ready");
  assertEquals([started[0].reason, matrix.include], ["is claimed, on the branch story/1-2-swap", []]);
  assertEquals((await box.json("sprint status")).recommendation.story_key, "1-3-rate");
});

const FAULTY = "## Epic 1: A\n### Story 1.1: A\nDepends on: 1.2\n### Story 1.2: B\nDepends on: 1.1, 9.9\n";

scenario(
  "a cycle and an unknown id are warnings with their lines",
  project(FAULTY, "1-1-a: backlog, 1-2-b: backlog"),
  async (box) => {
    for (const command of ["ready", "graph", "status", "validate"]) {
      const { findings } = await box.json(`sprint ${command}`);
      assertEquals(findings.map(({ rule, line }) => [rule, line]), [["unknown-dependency", 5], [
        "dependency-cycle",
        3,
      ]]);
      const { stdout, stderr } = await box.ok(`sprint ${command}`);
      assertMatch(stdout + stderr, /epics\.md:3: .*1\.1 -> 1\.2 -> 1\.1/);
    }
    await box.fails("sprint validate --strict");
  },
);

scenario("status does without epics that cannot be read", garden("blocked"), async (box) => {
  const { stdout, stderr } = await box.ok("sprint status --epic-file gone.md");
  assertStringIncludes(stdout, "Next: bmad-build 1-2-swap");
  assertStringIncludes(stderr, "Dependencies are not taken into account");
});

scenario("the graph has an arrow for each wait, and titles stay text", garden("done"), async (box) => {
  box.write({ [EPICS]: GARDEN.replace("Swap", () => 'Swap "] --> x <i>%%{a}; #1 $$') });
  const lines = (await box.ok("sprint graph")).stdout.split("\n").map((line) => line.trim());
  assertEquals(lines.filter((line) => /^\w+ -/.test(line)), ["s1_1 --> s1_2", "e1 --> e2", "s1_2 -.-> s1_3"]);
  const swap =
    's1_2["1.2 Swap #34;#93; --#62; x #60;i#62;#37;#37;#123;a#125;#59; #35;1 #36;#8203;#36;<br>backlog"]:::ready';
  assert(lines.includes(swap), lines.join("\n"));
  const { mermaid, edges } = await box.json("sprint graph --epic 2");
  assertStringIncludes(mermaid, 'e1[["Epic 1 · Seeds"]]');
  assertEquals(edges, [{ from: "epic-1", to: "epic-2", stated: true }]);
});
