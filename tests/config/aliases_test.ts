import { assertEquals, assertNotMatch, assertStringIncludes } from "@std/assert";
import { PROJECT, skill } from "../helpers/project.ts";
import { scenario } from "../helpers/sandbox.ts";

const HOOKS = 'activation_steps_prepend = []\npersistent_facts = []\non_complete = ""\n';
const alias = (name, fields, defaults = "") =>
  skill(name, { "alias.toml": `skill = "bmad-prd"\n${fields}\n`, "customize.toml": `[workflow]\n${defaults}\n` });
const override = (name, fields) => ({ [`_bmad/custom/${name}.toml`]: `[workflow]\n${fields}\n` });

const SKILLS = {
  ...PROJECT,
  ...skill("bmad-prd", {
    "customize.toml": `[workflow]\n${HOOKS}template = "{skill-root}/prd-template.md"\ntone = "plain"\n`,
    "workflow.md": "Be {workflow.tone}. Seed it with {workflow.template}. Go to [[bmad-snapshot:step-01.md]].\n",
    "step-01.md": "Write, {workflow.tone}.\n",
    "prd-template.md": "# PRD\n",
  }),
  ...skill("bmad-create-prd", { "alias.toml": 'skill = "bmad-prd"\n' }),
  ...alias("bmad-validate-prd", 'request = "The intent is `validate`."', 'tone = "strict"'),
};

scenario("an alias runs the other skill's files, with its own request and defaults", SKILLS, async (box) => {
  const { stdout } = await box.ok("activate bmad-validate-prd");
  assertStringIncludes(stdout, "the work below is that of `bmad-prd`. The intent is `validate`.");
  assertStringIncludes(stdout, "Be strict.");
  assertEquals((await box.ok("step bmad-validate-prd step-01.md")).stdout, "Write, strict.\n");
  assertStringIncludes(box.read((await box.json("render --skill bmad-create-prd")).workflow), "Be plain.");
  assertEquals((await box.json("resolve --skill .claude/skills/bmad-create-prd")).workflow.tone, "plain");
});

scenario("an override of either name reaches both, and the name that was asked for wins", SKILLS, async (box) => {
  await box.ok("customize bmad-create-prd persistent_facts Cents. --append");
  await box.ok("customize bmad-prd persistent_facts Metres. --append");
  await box.ok("customize bmad-create-prd tone warm");
  await box.ok("customize bmad-prd tone dry");
  const [old, real] = [await box.json("activate bmad-create-prd"), await box.json("activate bmad-prd")];
  assertEquals([old.facts, real.facts], [["Metres.", "Cents."], ["Cents.", "Metres."]]);
  assertStringIncludes(old.workflow.text, "Be warm.");
  assertStringIncludes(real.workflow.text, "Be dry.");
  assertEquals([old.warnings, real.warnings], [[], []]);
  assertStringIncludes((await box.ok("explain bmad-create-prd tone")).stdout, "_bmad/custom/bmad-create-prd.toml:");
});

scenario("the hooks of one alias stay out of another's run, and hold for the real skill only on its terms", {
  ...SKILLS,
  ...override("bmad-validate-prd", 'activation_steps_prepend = ["Fetch the rubric."]\non_complete = "Mail the grade."'),
}, async (box) => {
  assertNotMatch((await box.ok("activate bmad-create-prd")).stdout, /rubric|grade/);
  const own = await box.json("activate bmad-validate-prd");
  assertEquals([own.prepend, own.on_complete], [["Fetch the rubric."], ["Mail the grade."]]);
  const [step] = (await box.json("activate bmad-prd")).prepend;
  assertStringIncludes(step, "It holds only where this does: The intent is `validate`.");
});

scenario("a file that the user keeps in an alias's folder is used if a field names it, and reported if not", {
  ...SKILLS,
  ".claude/skills/bmad-create-prd/ours-template.md": "# Ours\n",
  ".claude/skills/bmad-create-prd/step-03-scope.md": "Edited.\n",
  ...override("bmad-create-prd", 'template = "{skill-root}/ours-template.md"'),
}, async (box) => {
  const { workflow, warnings } = await box.json("activate bmad-create-prd");
  assertStringIncludes(workflow.text, ".claude/skills/bmad-create-prd/ours-template.md");
  assertEquals(warnings.length, 1);
  assertStringIncludes(warnings[0], "are not read: step-03-scope.md.");
});

scenario("a fact of an alias finds the user's file in its folder, and a file of the skill behind it", {
  ...SKILLS,
  ".claude/skills/bmad-create-prd/ours.md": "Ours.\n",
  ...override(
    "bmad-create-prd",
    'persistent_facts = ["file:{skill-root}/ours.md", "file:{skill-root}/prd-template.md"]',
  ),
}, async (box) => {
  const { fact_files, warnings } = await box.json("activate bmad-create-prd");
  assertEquals([fact_files.map(({ text }) => text), warnings], [["Ours.\n", "# PRD\n"], []]);
});

scenario("an alias that leads nowhere says so", {
  ...PROJECT,
  ...alias("bmad-create-prd", ""),
  ...skill("round", { "alias.toml": 'skill = "round"\n', "customize.toml": "" }),
  ...skill("out", { "alias.toml": 'skill = "../out"\n', "customize.toml": "" }),
}, async (box) => {
  assertStringIncludes(await box.fails("activate bmad-create-prd"), '"bmad-prd", which is not installed');
  assertStringIncludes(await box.fails("activate round"), "which is an alias too");
  assertStringIncludes(await box.fails("activate out"), "it names no skill");
});

scenario("installing only an alias brings the skill behind it", async (box) => {
  await box.ok("install --yes --tools claude-code --skills bmad-checkpoint-preview");
  assertEquals((await box.json("activate bmad-checkpoint-preview")).alias.skill, "bmad-walkthrough");
});

scenario("a menu code runs its older skill where that has an override", async (box) => {
  await box.ok("install --yes --tools claude-code --modules bmm");
  const skillOf = async (code) =>
    (await box.json("activate bmad-agent-pm")).menu.find((item) => item.code === code).skill;
  assertEquals(await skillOf("VP"), "bmad-prd");
  await box.ok("customize bmad-validate-prd on_complete 'Post the report.'");
  assertEquals([await skillOf("VP"), await skillOf("EP")], ["bmad-validate-prd", "bmad-prd"]);
});
