import { assertEquals, assertNotMatch, assertStringIncludes } from "@std/assert";
import { skill } from "../helpers/project.ts";
import { scenario } from "../helpers/sandbox.ts";
import { SKILLS } from "../helpers/skills.ts";
import { readOnly } from "./denying.ts";

scenario("a step is printed as it is rendered, by any name that it was given", SKILLS, async (box) => {
  const { stdout } = await box.ok("step sow step-02.md");
  assertEquals(stdout, box.read("_bmad/render/sow/step-02.md"));
  assertStringIncludes(stdout, "/_bmad/render/sow/plan-template.md");
  for (
    const name of ["step-02", "./step-02.md", "_bmad\\render\\sow\\step-02.md", box.path("_bmad/render/sow/step-02.md")]
  ) {
    assertEquals((await box.ok(["step", "sow", name])).stdout, stdout);
  }
});

scenario("only a file of the skill is a step", { ...SKILLS, "notes.md": "Private" }, async (box) => {
  assertStringIncludes(await box.fails("step sow step-2.md"), 'Did you mean "step-02.md"?');
  assertStringIncludes(await box.fails("step sow ../../../notes.md"), "HALT: Cannot find");
});

scenario("a skill starts and goes on where nothing can be written", {
  ...SKILLS,
  ".claude/skills/sow/step-02.md":
    "In {{.project_name}}, copy {workflow.plan_template}. Read `[[bmad-snapshot:a b.md]]`.",
  ".claude/skills/sow/a b.md": 'Run `troupe doc new "[[bmad-snapshot:plan-template.md]]" plan.md`.',
}, async (box) => {
  const before = box.snapshot();
  await readOnly(async () => {
    const { stdout, stderr } = await box.ok("activate sow");
    assertStringIncludes(stdout, "Sow in garden, then read `troupe step sow step-02.md`.");
    assertNotMatch(stdout, /_bmad\/render/);
    assertStringIncludes(stderr, "_bmad/render: Cannot render into it: permission denied");
    const second = (await box.ok("step sow step-02.md")).stdout;
    assertStringIncludes(second, "/.claude/skills/sow/plan-template.md. Read `troupe step sow 'a b.md'`.");
    assertStringIncludes((await box.ok("step sow 'a b.md'")).stdout, '/.claude/skills/sow/plan-template.md" plan.md');
  });
  assertEquals(box.snapshot(), before);
});

scenario("a skill that calls BMad Method's renderer starts there too", SKILLS, async (box) => {
  const { stdout } = await readOnly(() => box.ok("compat render_skill.py --project-root . --skill .claude/skills/sow"));
  assertEquals(stdout, "run `troupe step sow workflow.md` and follow what it prints\n");
});

scenario("a stale render that cannot be replaced is not followed", SKILLS, async (box) => {
  await box.ok("activate sow");
  await box.ok("config set project_name orchard");
  const { stdout } = await readOnly(() => box.ok("activate sow"));
  assertStringIncludes(stdout, "Sow in orchard, then read `troupe step sow step-02.md`.");
});

scenario("a briefing calls Troupe as the skill does", {
  ...SKILLS,
  "elsewhere/reap/SKILL.md": "```sh\n./bin/troupe activate reap\n```\n",
}, async (box) => {
  const { stdout } = await box.ok("activate elsewhere/reap");
  assertStringIncludes(stdout, "`./bin/troupe step ");
  assertStringIncludes(stdout, "/elsewhere/reap FILE`");
});

scenario("a skill starts without the personal answers", {
  ...SKILLS,
  "_bmad/_config/manifest.yaml": "modules: []\n",
  ...skill("talk", {
    "workflow.md": "{{.user_name}}, {{config.core.communication_language}}, {{.user_skill_level}}, {{.desk}}",
  }),
}, async (box) => {
  assertStringIncludes(await box.fails("activate talk"), "Cannot fill {{.desk}}");
  Deno.removeSync("_bmad/config.user.toml");
  await box.ok("config set document_output_language French");
  const { workflow, warnings } = await box.json("activate talk");
  assertEquals(workflow.text, "Developer, French, intermediate, {desk}");
  assertEquals(warnings.length, 1);
  assertStringIncludes(warnings[0], "no _bmad/config.user.toml");
});

scenario("a dry render names its files, and writes none", SKILLS, async (box) => {
  const before = box.snapshot();
  const { files, dry_run } = await box.json("render --skill sow --dry-run");
  assertEquals([files, dry_run], [["plan-template.md", "step-02.md", "workflow.md"], true]);
  assertEquals(box.snapshot(), before);
});
