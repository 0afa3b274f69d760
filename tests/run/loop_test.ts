import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { readLatestRun } from "../../src/run/mod.ts";
import { keyOf, leftovers, plantEpic, statuses } from "../helpers/epic.ts";
import { IMPLEMENTATION } from "../helpers/project.ts";
import { calls, FREE, runLine, runScenario } from "./stand_in.ts";

const SPEC = `${IMPLEMENTATION}/spec-$TROUPE_STORY.md`;
const spec = (body) => `printf -- '---\\nstatus: done\\n---\\n${body}\\n' > ${SPEC}`;
const reasons = ({ stories }) => stories.map(({ reason }) => reason);

runScenario("an epic is built, checked, reviewed and landed in the order of its dependencies", async (box) => {
  plantEpic(box, ["Depends on: 1.3", "", FREE]);
  const cases = { "build 1": `test -e bed-3.txt && ${spec("- [ASSUMPTION] Beds are square.")} && build` };
  const line = runLine(box, cases, "--verify", "echo check >> ~/calls");
  const { order } = await box.json([...line, "--dry-run", "--jobs", "3"]);
  assertEquals([order, box.exists(".git/troupe")], [[[keyOf(3)], [keyOf(1)], [keyOf(2)]], false]);

  const { stdout } = await box.ok(line);
  assertEquals(calls(box), [3, 1, 2].flatMap((n) => [`build ${n}`, "check", `review ${n}`, "check"]));
  assertMatch(stdout, /Guesses to confirm:\n {2}1.1 {2}Beds are square.\n3 of 3 stories landed on main in \d+ s.\n$/);
  assertStringIncludes(box.read("../home/prompt-review-1"), `bmad-code-review, headless, for the story ${keyOf(1)}`);
  assertEquals([statuses(box), leftovers(box), box.git("status --porcelain")], [["done", "done", "done"], [], ""]);
  assertEquals(readLatestRun(box.root).alive, false);
  assertStringIncludes((await box.ok(line)).stdout, "Nothing to do");
});

runScenario("stories run together, unless their Touches overlap", async (box) => {
  plantEpic(box, [`${FREE}\n\nTouches: src/beds`, `${FREE}\n\nTouches: src/beds/soil.ts`, `${FREE}\n\nTouches: docs`]);
  const cases = {
    "build 1": "touch ~/one; wait_for three; build",
    "build 2": "test -e bed-1.txt && build",
    "build 3": "touch ~/three; wait_for one; build",
  };
  assertEquals((await box.json(runLine(box, cases, "--jobs", "3"))).landed.length, 3);
});

runScenario("findings and a failed check go back to the build, for three rounds at most", async (box) => {
  plantEpic(box, [FREE, FREE, "Depends on: 1.2"]);
  const cases = {
    "build 1": "once broken && touch broken || rm -f broken; build",
    "review 1": "once finding && row in-progress || row done",
    "review 2": "row in-progress",
  };
  const line = runLine(box, cases, "--verify", "! ls broken");
  const report = await box.json(line, { code: 1 });
  assertEquals(calls(box).filter((call) => call.endsWith("1")), [
    "build 1",
    "build 1",
    "review 1",
    "build 1",
    "review 1",
  ]);
  assertEquals(calls(box).filter((call) => call === "build 2").length, 3);
  assertStringIncludes(box.read("../home/prompt-build-2"), "open findings");
  assertEquals(reasons(report), [
    null,
    "After 3 rounds, the review still has open findings",
    "depends on 1.2 (set aside)",
  ]);
  assertEquals(box.git(`show ${report.stories[1].branch}:bed-2.txt`), "dug\ndug\ndug");
  assertStringIncludes(box.read(report.stories[1].log), "review, round 3");

  await box.ok(runLine(box));
  assertEquals([statuses(box), box.read("bed-2.txt")], [["done", "done", "done"], "dug\n".repeat(4)]);
});

runScenario("the board is the contract: a story that breaks it is set aside, and the rest go on", async (box) => {
  plantEpic(box, Array(6).fill(FREE));
  const report = await box.json(
    runLine(box, {
      "build 1": "echo half > half.txt; echo All done!",
      "build 2": "build; row done",
      "review 3": "echo Approved",
      "build 4": `${spec("## Auto Run Result\\n\\nBlocking condition: which soil?")}`,
      "build 5": "git checkout -qb mine; build",
      "build 6": "build; exit 1",
    }),
    { code: 1 },
  );
  assertEquals(reasons(report).slice(0, 4), [
    "The build left the row in backlog, and had to leave it in review",
    "The build left the row in done, and had to leave it in review",
    "The review left the row in review, and had to leave it in done or in-progress",
    "The build needs a person: which soil?",
  ]);
  assertStringIncludes(reasons(report)[4], "it is not on its branch");
  assertEquals([report.landed, box.git(`show story/${keyOf(1)}:half.txt`)], [[keyOf(6)], "half"]);
});

runScenario("a conflict, or a check that fails on the merged code, sets the later story aside", async (box) => {
  plantEpic(box, [FREE, FREE, FREE]);
  const afterFirst = `until [ -e '${box.path("bed-1.txt")}' ]; do sleep 0.02; done`;
  const cases = {
    "build 1": "echo 1 > README.md; build",
    "build 2": `${afterFirst}; echo 2 > README.md; build`,
    "build 3": `${afterFirst}; build`,
  };
  const line = runLine(box, cases, "--jobs", "3", "--verify", "! ls bed-1.txt bed-3.txt");
  const said = await box.fails(line);
  assertStringIncludes(said, "conflicts with main in README.md");
  assertStringIncludes(said, "merged with main, its check exited with 1");
  assertMatch(said, /branch: story\/1-2-bed-2\n +log: .git\/troupe\/logs\/1-2-bed-2.log/);
  assertEquals([statuses(box), box.git("status --porcelain")], [["done", "backlog", "backlog"], ""]);

  const before = calls(box);
  await box.ok(runLine(box, {}, "--story", "1.3"));
  assertEquals(calls(box), before);
});

for (const ignored of ["", "_bmad-output\n"]) {
  runScenario(
    `uncommitted work lands, and changes to other rows do not${ignored && ", with an ignored board"}`,
    async (box) => {
      plantEpic(box, [FREE, FREE], { files: { ".gitignore": ignored } });
      const cases = { "build 1": `echo dug > bed.txt; row review; row done ${keyOf(2)}; git add -f _bmad-output` };
      const { stdout } = await box.ok(runLine(box, cases, "--story", "1.1"));
      assertStringIncludes(stdout, `Took back an agent's changes to other rows: ${keyOf(2)}`);
      assertStringIncludes(stdout, "with no check");
      assertEquals([statuses(box), box.git("show main:bed.txt")], [["done", "backlog"], "dug"]);
    },
  );
}

runScenario("a run stops when the agent keeps failing, or at its limit of stories", async (box) => {
  plantEpic(box, Array(5).fill(FREE));
  const report = await box.json(runLine(box, { "build *": "echo Please log in >&2; exit 1" }), { code: 1 });
  assertEquals([report.set_aside.length, report.waiting.length], [3, 2]);
  assertMatch(report.stopped, /failed 3 times in a row.* exited with 1: Please log in$/);
  const limited = await box.json(runLine(box, {}, "--max-stories", "1"), { code: 1 });
  assertEquals([limited.landed, reasons(limited)[4]], [[keyOf(1)], "is past the limit of --max-stories 1"]);
});

runScenario("stories that are claimed, begun or blocked are left alone", async (box) => {
  plantEpic(box, [FREE, FREE, FREE, "Depends on: 1.5", "Depends on: 1.4"]);
  await box.ok("story start 1.1 --worktree");
  await box.ok("sprint set 1.2 in-progress");
  await box.ok("sprint set 1.3 blocked");
  assertStringIncludes(await box.fails(runLine(box)), "has uncommitted changes, so no story could land");
  box.commit();
  const said = await box.fails(runLine(box));
  for (const words of ["claimed by hand", "outside any run", "is blocked", "depends on 1.5"]) {
    assertStringIncludes(said, words);
  }
  assertEquals(calls(box), []);
  await box.ok(runLine(box, {}, "--story", "1.2"));
});

runScenario("a story that someone finishes during the run is not built again", async (box) => {
  plantEpic(box, [FREE, FREE]);
  const finishSecond = `(cd '${box.root}' && row done ${keyOf(2)} && git commit -qam "By hand")`;
  assertStringIncludes(await box.fails(runLine(box, { "build 1": `${finishSecond}; build` })), "it is done");
  assertEquals([calls(box), statuses(box)], [["build 1", "review 1"], ["done", "done"]]);
});

runScenario("nothing starts without --yes off a terminal, or with flags that make no sense", async (box) => {
  plantEpic(box, [FREE], { files: { "_bmad/custom/config.toml": '[run]\nagent_command = "touch ~/calls"\n' } });
  for (
    const [line, message] of [
      ["run --agent-command true", "Add --yes"],
      ["run --yes", "no agent is named"],
      ["run --yes --agent claud", 'Did you mean "claude"'],
      ["run --yes --agent claude --agent-command true", "together with"],
      ["run --yes --agent-command true --agent-arg x", "without --agent"],
      ["run --yes --agent claude --epic 1 --story 1.1", "together with"],
      ["run --yes --agent claude --max-minutes 0", "above 0"],
      ["run --yes --agent claude --jobs 0", "from 1 to"],
    ]
  ) assertStringIncludes(await box.fails(line, { code: 2 }), message);
  assert(!box.exists(".git/troupe") && !box.exists("../home/calls"));
});

runScenario("the personal file names the agents, and a preset's cost is added up", async (box) => {
  const personal =
    '[run]\nagent_command = "sh ~/agent.sh"\nreview_agent = "claude:big"\nreview_agent_args = ["--more"]\n';
  const files = { "_bmad/custom/config.user.toml": personal, ".claude/skills/bmad-code-review/SKILL.md": "" };
  plantEpic(box, [FREE, FREE], { files });
  runLine(box);
  const result = '{"type":"result","total_cost_usd":0.25,"usage":{"input_tokens":3,"output_tokens":4}}';
  const claude = `#!/bin/sh\necho "$@" > ~/args; sh ~/agent.sh; echo Hello; printf '${result}'\n`;
  Deno.writeTextFileSync(box.path("../home/claude"), claude, { mode: 0o755 });
  const { stdout } = await box.ok("run --yes", { env: { PATH: `${box.home}:${Deno.env.get("PATH")}` } });
  assertStringIncludes(stdout, "Cost: $0.50. Tokens: 14.");
  assertMatch(box.read("../home/args"), / --model big --more\n$/);
});

runScenario("a screen shows a live line for each job, and is left clean", async (box) => {
  plantEpic(box, [FREE, FREE]);
  const line = runLine(box, { "build 1": "wait_for two; build", "build 2": "touch ~/two; build" }, "--jobs", "2");
  const { stderr } = await box.ok(line, { terminal: { live: true } });
  assertMatch(stderr, /1.1 {2}build {2}\d+ s {2}Bed 1\n1.2 {2}build {2}\d+ s {2}Bed 2\r.\[K.\[A.\[K/);
  assertMatch(stderr, /landed\n(?:\r.\[K)+$/);
});

runScenario("a reviewer sends its own story back with a plain sprint set", async (box) => {
  plantEpic(box, [FREE, FREE]);
  const env = { TROUPE_PHASE: "review", TROUPE_STORY: keyOf(1) };
  for (const story of ["1.1", "1.2"]) {
    await box.ok(`sprint set ${story} review`);
    await box.ok(`sprint set ${story} in-progress`, { env });
  }
  assertEquals(statuses(box), ["in-progress", "review"]);
});

runScenario("a story that was set aside goes on with what its base has gained since", async (box) => {
  plantEpic(box, [FREE]);
  const line = runLine(box, { "build 1": "echo half >> half.txt; ./tool.sh && build" });
  Deno.writeTextFileSync(box.path("tool.sh"), "#!/bin/sh\n", { mode: 0o755 });
  assertStringIncludes(await box.fails(line), "Commit a script of your own");
  box.commit("Add the tool");
  await box.ok(line);
  assertEquals([statuses(box), box.read("half.txt"), leftovers(box)], [["done"], "half\nhalf\n", []]);
});

runScenario(
  "a story that conflicts with what its base has gained goes on without it, and keeps its work",
  async (box) => {
    plantEpic(box, [FREE]);
    const said = await box.fails(runLine(box, { "build 1": "echo Roses > README.md; echo No spade" }));
    assertStringIncludes(said, "Its output ended: No spade");
    box.write({ "README.md": "Tulips\n" });
    box.commit("Meanwhile");
    assertMatch(await box.fails(runLine(box)), /conflicts with main in README.md[^]*without the newer commits of main/);
    assertEquals(box.git(`show story/${keyOf(1)}:README.md`), "Roses");
  },
);

runScenario("the report names a story that only moved its row", async (box) => {
  plantEpic(box, [FREE, FREE]);
  const { stdout } = await box.ok(runLine(box, { "build 1": "row review" }));
  assertStringIncludes(stdout, "Beside the board, it changed no file that git tracks. (1.1)\n");
  assertStringIncludes(box.git("log --format=%s"), `Review story ${keyOf(1)}\nBuild story ${keyOf(1)}`);
  assertEquals((await box.ok(runLine(box))).stderr, "");
});

runScenario("with one job, each story starts from the code of the one before", async (box) => {
  plantEpic(box, [FREE, FREE]);
  await box.ok(runLine(box, { "build *": "echo $n >> beds.txt; build" }));
  assertEquals([box.read("beds.txt"), box.git("log --merges --format=%s")], ["1\n2\n", ""]);
});
