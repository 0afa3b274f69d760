import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { drop, INSTALL, installed, skillText, withSources } from "../install/fixtures.ts";

const found = async (box, code = 0) => (await box.json("doctor", { code })).findings;
const rules = (findings) => findings.map(({ rule }) => rule);

withSources("install and doctor name a module's gaps", async (box) => {
  box.write({
    "../garden/reap/SKILL.md": skillText("reap", "Invoke `garden-dig`. Run `make`. Run `sh _bmad/garden/go.sh`."),
    "../garden/module-help.csv": "Garden,reap,Reap\n",
    "../empty/module.yaml": "code: empty\nlayout:\n  prompt: Which?\n  default:\n    logs: logs/\n",
  });
  const warnings = (await box.json(`${INSTALL},../empty`)).warnings.join("\n");
  for (const text of ["not there: garden-dig.", "garden/go.sh", "empty has no skill", "1 row with too few cells"]) {
    assertStringIncludes(warnings, text);
  }
  const expected = ["missing-called-script", "missing-called-skill", "module-without-skills", "short-help-row"];
  assertEquals(rules(await found(box)).sort(), expected);
  assertEquals(await box.json("config get --key modules.empty.layout"), { "modules.empty.layout": '{"logs":"logs/"}' });
});

installed("doctor checks what a team's skill, a launcher and CLAUDE.md call", async (box) => {
  box.write({
    ".claude/skills/ship/SKILL.md": skillText("ship", "Run `python3 {project-root}/_bmad/scripts/gone.py`."),
    ".claude/commands/go.md": "Load {project-root}/_bmad/core/tasks/gone.xml",
    "CLAUDE.md": "Invoke the `sow` skill.\nType /bmad-gone.\nRun `bmad-extra` if it is installed.\n",
  });
  assertEquals((await found(box)).map(({ message }) => message), [
    "ship calls the script _bmad/scripts/gone.py, which is not there",
    "It loads the file _bmad/core/tasks/gone.xml, which is not there",
    "It calls the skill bmad-gone, which is not there",
  ]);
});

installed("doctor fits a screen, and --all and --json have the rest", async (box) => {
  box.write({ "AGENTS.md": Array.from({ length: 40 }, (_, n) => `Type /bmad-gone${n}.\n`).join("") });
  const { stdout } = await box.ok("doctor");
  assert(stdout.split("\n").length <= 24);
  assertMatch(stdout, /and 37 more like it\nAdd --all.*\n0 errors, 40 warnings/);
  assertStringIncludes((await box.ok("doctor --all")).stdout, "bmad-gone39");
  assertEquals((await found(box)).length, 40);
});

installed("doctor reports copies in an unlisted tool's folder, and not a team's own skill", async (box) => {
  box.write({ ".agents/skills/sow/SKILL.md": skillText("sow"), ".agents/skills/ours/SKILL.md": skillText("ours") });
  assertEquals((await found(box)).map(({ message }) => message), [
    "It holds 1 skill that the manifest does not list here, such as sow",
  ]);
});

installed("an override is to be kept when the clone lacks its skill", async (box) => {
  box.write({ "_bmad/custom/sow.toml": '[agent]\nrole = "Sower"\n' });
  drop(box, ".claude");
  assertMatch((await found(box, 1)).find(({ rule }) => rule === "unknown-skill").hint, /^Keep the file/);
});

installed("{output_folder} is filled in where a setting is shown or mirrored", async (box) => {
  box.write({ "_bmad/custom/config.toml": '[modules.garden]\nbeds = "{project-root}/{output_folder}/rows"\n' });
  await box.ok("doctor --fix");
  assertStringIncludes(Deno.readTextFileSync(box.path("_bmad/garden/config.yaml")), "{project-root}/out/rows");
  assertStringIncludes((await box.ok("config get --key modules.garden.beds")).stdout, '"{project-root}/out/rows"');
});

installed("doctor does not advise deleting or moving a team's own bmad-* skill", async (box) => {
  for (const tool of [".claude", ".agents"]) {
    box.write({ [`${tool}/skills/bmad-ours/SKILL.md`]: skillText("bmad-ours") });
  }
  const hint = "Troupe neither updates nor removes these. If they are your own, there is nothing to do.";
  assertEquals((await found(box)).map(({ hint }) => hint), [hint, hint]);
});
