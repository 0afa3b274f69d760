import { assertEquals, assertStringIncludes } from "@std/assert";
import { PROJECT, skill } from "../helpers/project.ts";
import { scenario } from "../helpers/sandbox.ts";
import { SKILLS } from "../helpers/skills.ts";

const layers = (defaults, team, user = "") => ({
  ...PROJECT,
  ...skill("s", { "customize.toml": defaults }),
  "_bmad/custom/s.toml": team,
  "_bmad/custom/s.user.toml": user,
});

for (
  const [name, texts, merged] of [
    ["tables merge deeply and the highest scalar wins", ["[a]\nx = 1\ny = 1", "a.y = 2\na.z = 2", "a.z = 3"], {
      a: { x: 1, y: 2, z: 3 },
    }],
    ["plain lists append", ['a = ["x"]', 'a = ["x"]', 'a = ["y"]'], { a: ["x", "x", "y"] }],
    ["a match by code is replaced whole, in place", [
      'a = [{ code = "A", x = 1 }, { code = "B" }]',
      'a = [{ code = "C" }, { code = "A", y = 2 }]',
    ], { a: [{ code: "A", y: 2 }, { code: "B" }, { code: "C" }] }],
    ["id serves where code does not", ['a = [{ id = "A", code = "1" }]', 'a = [{ id = "A" }]'], { a: [{ id: "A" }] }],
    ["mixed identities append", ['a = [{ code = "A" }]', 'a = [{ id = "A" }]'], { a: [{ code: "A" }, { id: "A" }] }],
    ["another shape replaces", ["a = [1]", "a = { b = 1 }"], { a: { b: 1 } }],
    ["a removal reaches only the layers below, in either spelling", [
      '[a]\nl = ["x", "y"]\nm = [{ code = "A" }, { code = "B" }]\nt = { k = 1 }',
      '[a]\nl = ["x", "z"]\n[troupe.remove]\n"a.l" = ["x"]\na.t = ["k"]',
      '[troupe.remove]\n"a.m" = ["A"]\n"a.l" = ["z"]',
    ], { a: { l: ["y", "x"], m: [{ code: "B" }], t: {} } }],
    ["a removal in the defaults never shows", ['x = 1\n[troupe.remove]\nx = ["y"]', ""], { x: 1 }],
  ]
) {
  scenario(name, layers(...texts), async (box) => assertEquals(await box.json("resolve --skill s"), merged));
}

scenario("an identity must be a non-empty string", layers('a = [{ code = "A" }]', "\n[[a]]\ncode = 7"), async (box) => {
  assertStringIncludes(await box.fails("resolve --skill s"), "_bmad/custom/s.toml:3: ");
});

scenario("--key maps each key to its value and omits the missing", SKILLS, async (box) => {
  const { stdout } = await box.ok(
    "resolve --skill .claude/skills/gardener --key agent.icon --key agent.toString --key x",
  );
  assertEquals(stdout, '{\n  "agent.icon": "🌱"\n}\n');
});

scenario("a skill named by its folder brings its project", layers("a = 1", "a = 2"), async (box) => {
  assertEquals(await box.json(["resolve", "--skill", box.path(".claude/skills/s")], { cwd: box.home }), { a: 2 });
});

scenario("the four central layers merge in order", {
  ...PROJECT,
  "_bmad/custom/config.toml": '[core]\nuser_name = "Team"\nproject_name = "orchard"\n',
  "_bmad/custom/config.user.toml": '[core]\nuser_name = "Me"\n',
}, async (box) => {
  assertEquals(await box.json("config get --key core.user_name --key core.project_name"), {
    "core.user_name": "Me",
    "core.project_name": "orchard",
  });
});

scenario("bad input gets one message, and JSON where JSON is promised", layers("", "a = 1\na = 2"), async (box) => {
  const { code, stdout, stderr } = await box.run("resolve --skill s");
  const { ok, error, line } = JSON.parse(stdout);
  assertEquals([code, ok, line], [1, false, 2]);
  assertEquals(stderr, `error: ${error}\nhint: Keep one of them, or move the keys together.\n`);
});

scenario("an unknown skill gets a suggestion, and no project a way to make one", SKILLS, async (box) => {
  assertStringIncludes(await box.fails("resolve --skill gardner"), 'Did you mean "gardener"?');
  assertStringIncludes(await box.fails("resolve --skill gardener", { cwd: box.home }), "troupe install");
});

const WORKFLOW = { "customize.toml": '[workflow]\npersistent_facts = []\non_complete = ""\n' };

for (
  const [installed, written] of [["bmad-build", "bmad-quick-dev"], ["bmad-checkpoint-preview", "bmad-walkthrough"]]
) {
  scenario(`overrides for ${written} follow to ${installed}, where the fields exist`, {
    ...PROJECT,
    ...skill(installed, WORKFLOW),
    [`_bmad/custom/${written}.toml`]: '[workflow]\npersistent_facts = ["old"]\non_complete = "old"\ngone = 1\n',
    [`_bmad/custom/${installed}.toml`]: '[workflow]\non_complete = "own"\n',
  }, async (box) => {
    assertEquals(await box.json(`resolve --skill ${installed}`), {
      workflow: { persistent_facts: ["old"], on_complete: "own" },
    });
    assertStringIncludes((await box.ok(`explain ${installed}`)).stdout, `written for ${written}`);
  });
}

scenario("an override stays with a skill that is itself installed", {
  ...PROJECT,
  ...skill("bmad-build", WORKFLOW),
  ...skill("bmad-quick-dev", WORKFLOW),
  "_bmad/custom/bmad-quick-dev.toml": '[workflow]\non_complete = "old"\n',
}, async (box) => {
  assertEquals((await box.json("resolve --skill bmad-build")).workflow.on_complete, "");
});
