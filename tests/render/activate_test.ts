import { assert, assertEquals, assertNotMatch, assertStringIncludes } from "@std/assert";
import { PROJECT, skill } from "../helpers/project.ts";
import { IS_WINDOWS, scenario } from "../helpers/sandbox.ts";
import { SKILLS } from "../helpers/skills.ts";

const facts = (...items) => ({ "_bmad/custom/sow.toml": `[workflow]\npersistent_facts = ${JSON.stringify(items)}\n` });

function assertInOrder(text, parts) {
  parts.reduce((from, part) => {
    const at = text.indexOf(part, from);
    assert(at >= 0, `"${part}" is missing or out of order in:\n${text}`);
    return at;
  }, 0);
}

scenario("a workflow is told everything, in order", {
  ...SKILLS,
  "docs/project-context.md": "Use ``` and tabs.",
  "_bmad/custom/sow.toml": `[workflow]
activation_steps_prepend = ["Wash hands."]
activation_steps_append = ["Check the soil."]
persistent_facts = ["Frost ends in May."]
on_complete = "Water it."
`,
}, async (box) => {
  const { stdout, stderr } = await box.ok("activate sow", { env: { SOURCE_DATE_EPOCH: "1767614400" } });
  assertInOrder(stdout, [
    "1. Wash hands.",
    "- Frost ends in May.",
    "From docs/project-context.md:\n\n````\nUse ``` and tabs.\n````",
    "- project_name: garden",
    "- date: 2026-01-05",
    "Greet Ada in one line. Speak English",
    "1. Check the soil.",
    "Sow in garden, then read ",
    "Water it.",
  ]);
  assertEquals(stderr, "");
});

scenario("an agent has a persona and a menu, and keeps its name", {
  ...SKILLS,
  "_bmad/custom/gardener.toml": '[agent]\nname = "Bob"\nrole = "Grows | beans"\n[[agent.menu]]\ncode = "PR"\n' +
    'description = "A | B"\nprompt = "One\\nTwo"\n',
}, async (box) => {
  const { stdout, stderr } = await box.ok("activate gardener");
  assertInOrder(stdout, ["You are Fern, Gardener", "Grows | beans", "- Water first.", "| PR | A \\| B | One<br>Two |"]);
  assertStringIncludes(stderr, "gardener.toml:2: An override cannot change an agent's name");
});

scenario("an agent with no name shows its title until the owner gives one", {
  ...PROJECT,
  ...skill("agent-x", { "customize.toml": '[agent]\ncode = "x"\nname = ""\ntitle = "Scout"\n' }),
}, async (box) => {
  assertStringIncludes((await box.ok("activate agent-x")).stdout, "You are Scout,");
  await box.ok("config set agents.x.name Kit");
  assertStringIncludes((await box.ok("activate agent-x")).stdout, "You are Kit, Scout,");
});

scenario("headless greets nobody", SKILLS, async (box) => {
  const { stdout } = await box.ok("activate gardener --headless");
  assertNotMatch(stdout, /Greet|and wait/);
  assertStringIncludes(stdout, "headless");
});

scenario("a skill with only a SKILL.md activates", { ...PROJECT, ...skill("plain") }, async (box) => {
  assertStringIncludes((await box.ok("activate plain")).stdout, "Carry on with the skill's SKILL.md.");
});

scenario("a folder that is no skill halts", { ...PROJECT, "notes/a.md": "" }, async (box) => {
  assertStringIncludes(await box.fails("activate ./notes"), "HALT: notes: Cannot activate it: it has no SKILL.md");
});

scenario("facts come only from inside the project, and a missing one is a warning", {
  ...SKILLS,
  ...facts(
    "file:../home/secret",
    "file:{project-root}/../home/*",
    "file:docs/*.md",
    "file:docs\\in.md",
    "file:../nothing",
    "file:gone.md",
  ),
  "../home/secret": "SECRET",
  "docs/in.md": "inside",
}, async (box) => {
  const { fact_files, warnings } = await box.json("activate sow");
  assertEquals(fact_files, [{ path: "docs/in.md", text: "inside" }]);
  assertStringIncludes(warnings[0], "sow.toml:2: The fact file:../home/secret leads outside the project");
  assertStringIncludes(warnings.at(-2), "file:../nothing leads outside the project");
  assertStringIncludes(warnings.at(-1), "file:gone.md matches no file");
});

scenario({ name: "a fact is not read through a link that leaves the project", ignore: IS_WINDOWS }, {
  ...SKILLS,
  ...facts("file:link.md"),
  "../home/secret": "SECRET",
}, async (box) => {
  Deno.symlinkSync(box.path("../home/secret"), "link.md");
  const { fact_files, warnings } = await box.json("activate sow");
  assertEquals(fact_files, []);
  assertStringIncludes(warnings[0], "leads outside the project");
});

scenario("a project whose own path looks like a pattern finds its facts", async (box) => {
  const files = { ...SKILLS, "project-context.md": "Found." };
  box.write(Object.fromEntries(Object.entries(files).map(([path, text]) => [`a [$&] {b,c}/${path}`, text])));
  const { fact_files, config } = await box.json("activate sow", { cwd: "a [$&] {b,c}" });
  assertEquals(fact_files, [{ path: "project-context.md", text: "Found." }]);
  assertStringIncludes(config.project_knowledge, "/a [$&] {b,c}/docs");
});

scenario(
  "an override under a misspelled name is noted",
  { ...SKILLS, "_bmad/custom/gardner.toml": "" },
  async (box) => {
    assertStringIncludes((await box.ok("activate gardener")).stderr, 'Did you mean "gardener"?');
    assertEquals((await box.ok("activate sow")).stderr, "");
  },
);

scenario("the index of a large tree notices a fact that comes or goes", { ...SKILLS, "a/b/x": "" }, async (box) => {
  for (let file = 0; file < 5000; file++) Deno.writeTextFileSync(`a/${file}`, "");
  const found = async () => (await box.json("activate sow")).fact_files.map(({ path }) => path);
  await new Promise((settled) => setTimeout(settled, 2100));
  assertEquals(await found(), []);
  assertStringIncludes(box.read("_bmad/render/.index-project-context.md.json"), "/a/b/");
  box.write({ "a/b/project-context.md": "new" });
  assertEquals(await found(), ["a/b/project-context.md"]);
  box.write({ "_bmad/render/.index-project-context.md.json": "[[" });
  Deno.renameSync("a/b", "a/c");
  assertEquals(await found(), ["a/c/project-context.md"]);
});

scenario("a fact loses its front matter only when that tracks progress", {
  ...SKILLS,
  ...facts("file:a.md", "file:b.md"),
  "a.md": "---\r\nstatus: complete\r\nstepsCompleted: [one]\r\n---\r\n\r\nUse tabs.",
  "b.md": "---\nowner: Ada\n---\nstepsCompleted: is a key.",
}, async (box) => {
  assertInOrder((await box.ok("activate sow")).stdout, ["a.md:\n\n```\nUse tabs.", "b.md:\n\n```\n---\nowner: Ada"]);
});
