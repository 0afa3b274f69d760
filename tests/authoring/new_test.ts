import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { PROJECT } from "../helpers/project.ts";
import { seeded } from "../helpers/random.ts";
import { scenario } from "../helpers/sandbox.ts";
import { findings } from "./fixtures.ts";

const INSTALL = "install --yes --tools claude-code --custom-source";

const SHAPES = [
  ["skill it", "it", "The workflow is complete."],
  ["skill it --step read --step judge --template risk-report", "it", "it/step-02-judge.md"],
  ["agent it", "it", "You are It,"],
  ["agent it --name Rosa --type memory", "it", "You are Rosa, It,"],
  ["agent it --type autonomous", "it", "standing tasks"],
  ["module it", "it-start", "The workflow is complete."],
];

for (const [shape, skill, printed] of SHAPES) {
  for (const surface of ["", " --customizable"]) {
    scenario(`new ${shape}${surface} validates, installs and activates`, async (box) => {
      await box.ok(`new ${shape}${surface}`);
      assertEquals(await findings(box, "it"), []);
      await box.ok(`${INSTALL} ./it`);
      const { stdout, stderr } = await box.ok(`activate ${skill}`);
      assertStringIncludes(stdout, printed);
      assertEquals(stderr, "");
      const fields = await box.run(`resolve --skill ${skill}`);
      assertEquals(fields.stdout.includes("persistent_facts"), !!surface);
    });
  }
}

for (const surface of ["", " --customizable"]) {
  scenario(`the commands of a new skill${surface} seed its document`, PROJECT, async (box) => {
    await box.ok(`new skill it --template report${surface}`);
    const { stdout } = await box.ok("activate ./it");
    const [, template, file] = /^troupe doc new "(.*)" "(.*)"$/m.exec(stdout);
    await box.ok(["doc", "new", template, file]);
    assertStringIncludes(Object.values(box.snapshot("_bmad-output/it"))[0], "# Report: garden");
  });
}

scenario("an agent shows its title until its owner names it", async (box) => {
  await box.ok("new module acme --empty");
  await box.ok("new agent acme-agent-release-manager --dir acme");
  await box.ok(`${INSTALL} ./acme`);
  assertStringIncludes((await box.ok("activate acme-agent-release-manager")).stdout, "You are Release Manager,");
  await box.ok("config set agents.acme-agent-release-manager.name Rosa");
  assertStringIncludes((await box.ok("activate acme-agent-release-manager")).stdout, "You are Rosa, Release Manager,");
});

scenario("a skill made in a module joins its catalogue and roster, whatever its text", async (box) => {
  await box.ok(["new", "module", "acme", "--title", 'A: "b" #c']);
  const random = seeded(7);
  for (let n = 0; n < 12; n++) {
    const text = ["title", "name", "icon", "description"].map((flag) => `--${flag}=${random.text()}`);
    await box.ok(["new", "agent", `a${n}`, ...text], { cwd: "acme" });
    await box.ok(["new", "skill", `agent-${n}`, "--dir", "acme/flows", text[3]]);
  }
  assertEquals(await box.json("validate acme"), { ok: true, skills: 25, modules: 1, findings: [] });
  assertEquals((await box.json("module sync acme")).changes, []);
});

scenario("new never overwrites, and a refusal or a dry run writes nothing", async (box) => {
  await box.ok("new module acme");
  box.write({ "file": "mine", "odd/module.yaml": "code: odd\n", "odd/module-help.csv": "a,b\n" });
  const before = box.snapshot();
  for (const line of ["module acme", "agent acme", "skill file", "skill acme-start --dir acme/deep"]) {
    assertStringIncludes(await box.fails(`new ${line}`), "it exists already");
  }
  assertStringIncludes(await box.fails("new skill a --dir odd"), "not the standard one");
  assertEquals((await box.json("new agent a --dir acme --dry-run")).changes.length, 2);
  assertEquals(box.snapshot(), before);
  assert(!box.exists("acme/deep"));
});

scenario("new refuses what would not validate or install", async (box) => {
  const refusals = {
    "skill 'My Skill'": 'Try "my-skill"',
    "skill café": 'Try "cafe"',
    "skill ../up": "--dir",
    "agent con": "every system",
    "module bmm": "built-in",
    "skill core": "built-in",
    "module custom": "folder of _bmad",
    "skill a --step one": "two to ten",
    "skill a --template A/b": "--template",
    [`skill a --description ${"a".repeat(1024)}`]: "over 1024",
  };
  for (const [line, hint] of Object.entries(refusals)) {
    assertStringIncludes(await box.fails(`new ${line}`, { code: 2 }), hint);
  }
  assertEquals(box.snapshot(), {});
});
