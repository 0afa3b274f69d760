import { assertEquals, assertStringIncludes } from "@std/assert";
import { skill } from "../helpers/project.ts";
import { scenario } from "../helpers/sandbox.ts";
import { SKILLS } from "../helpers/skills.ts";
import { denying } from "./denying.ts";

scenario("an old render that cannot be deleted stops no later one", SKILLS, async (box) => {
  await denying("removeSync", /\.old$/, async () => {
    for (const name of ["one", "two", "three"]) {
      await box.ok(`config set project_name ${name}`);
      await box.ok("render --skill sow");
      assertStringIncludes(box.read("_bmad/render/sow/workflow.md"), `Sow in ${name},`);
    }
  });
});

scenario("a render folder that cannot be written is named", SKILLS, async (box) => {
  const said = await denying("mkdirSync", /\.new$/, () => box.fails("render --skill sow"));
  assertStringIncludes(said, "HALT: _bmad/render: Cannot render into it: permission denied");
});

scenario("a skill is never rendered over itself", {
  ...SKILLS,
  "_bmad/render/mine/SKILL.md": "Mine",
  "_bmad/render/mine/workflow.md": "{{.project_name}}",
}, async (box) => {
  const before = box.snapshot();
  assertStringIncludes(await box.fails("render --skill _bmad/render/mine"), "its output would replace it");
  assertEquals(box.snapshot(), before);
});

scenario("an unreadable .gitignore or fact folder does not halt a skill", {
  ...SKILLS,
  ".gitignore": "build/\n",
  "project-context.md": "Use tabs.",
  "_bmad/custom/sow.toml": '[workflow]\npersistent_facts = ["file:locked/rules.md"]\n',
}, async (box) => {
  const { stdout, stderr } = await denying("statSync", /project.(\.gitignore|locked)/, () => box.ok("activate sow"));
  assertStringIncludes(stdout, "Use tabs.");
  assertStringIncludes(stderr, "locked/rules.md: Cannot read it: permission denied");
});

scenario("each lenient warning has its own line", {
  ...SKILLS,
  ...skill("gaps", { "workflow.md": "{{.a}}\r\n\r\n{{.b}} {{.c}}\n{{.d}}" }),
}, async (box) => {
  const { stderr } = await box.ok("render --skill gaps --lenient");
  assertEquals([...stderr.matchAll(/workflow\.md:(\d+)/g)].map(([, line]) => line), ["1", "3", "3", "4"]);
});

scenario("long runs of spaces and of unclosed tokens pass through", {
  ...SKILLS,
  ".claude/skills/gardener/workflow.md": "[[bmad-snapshot:".repeat(50_000),
  "_bmad/custom/gardener.toml": `[[agent.menu]]\ncode = "PR"\nprompt = "a${" ".repeat(500_000)}b \\n c"\n`,
}, async (box) => {
  const { stdout } = await box.ok("activate gardener");
  assertStringIncludes(stdout, `| a${" ".repeat(500_000)}b<br>c |`);
  assertEquals(box.read("_bmad/render/gardener/workflow.md"), "[[bmad-snapshot:".repeat(50_000));
});
