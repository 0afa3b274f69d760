import { assert, assertEquals, assertNotMatch, assertStringIncludes } from "@std/assert";
import { scenario } from "../helpers/sandbox.ts";
import { SKILLS } from "../helpers/skills.ts";

const RULES = "- Money is kept in whole cents, café.\n".repeat(1600);
const facts = (items) => ({ "_bmad/custom/sow.toml": `[workflow]\npersistent_facts = ${JSON.stringify(items)}\n` });
const numbered = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** The briefing, which must fit together with its warnings. */
async function briefing(box, name = "sow") {
  const { stdout, stderr } = await box.ok(`activate ${name}`);
  const size = new TextEncoder().encode(stdout + stderr).length;
  assert(size <= 10 * 1024, `${name} has ${size} bytes`);
  return stdout;
}

scenario("every built-in skill fits whole, in a fresh clone, beside a large project context", async (box) => {
  await box.ok("install --yes --tools claude-code --modules bmm,bmb");
  Deno.removeSync("_bmad/config.user.toml");
  box.write({ "docs/project-context.md": RULES });
  for (const { name } of Deno.readDirSync(".claude/skills")) {
    const text = await briefing(box, name);
    assertStringIncludes(text, box.read(`_bmad/render/${name}/workflow.md`).trim());
    const wantsContext = (await box.ok(`resolve --skill ${name}`)).stdout.includes("**/project-context.md");
    assertEquals(text.includes("- docs/project-context.md\n"), wantsContext, name);
  }
});

scenario("a fact that does not fit is to be read first, and a small one after it is still inlined", {
  ...SKILLS,
  ...facts(["file:a.md", "file:b.md", "file:c.md", "file:d.png"]),
  "a.md": "é".repeat(3000),
  "b.md": "ü".repeat(3000),
  "c.md": "Use tabs.",
  "d.png": Uint8Array.of(137, 80, 78, 0, 1),
}, async (box) => {
  const [, first, ...rest] = (await briefing(box)).split("\n## ");
  assertStringIncludes(first, "Read these files before anything else");
  assertStringIncludes(first, "\n- b.md\n- d.png\n");
  for (const text of ["é".repeat(3000), "Use tabs.", "Sow in garden"]) assertStringIncludes(rest.join(), text);
});

scenario("more files than can be listed are counted, and a flag lists them", {
  ...SKILLS,
  ...facts(["Frost ends in May.", "file:rules"]),
  ...Object.fromEntries(numbered(600, (index) => [`rules/a-long-name-${index}.md`, "A rule."])),
}, async (box) => {
  const text = await briefing(box);
  assertStringIncludes(text, "more, which `troupe activate sow --facts` lists");
  assertStringIncludes(text, "- Frost ends in May.");
  assertEquals((await box.ok("activate sow --facts")).stdout.match(/^- file:rules\//gm).length, 600);
});

scenario("sentences that do not fit are read from their layer", {
  ...SKILLS,
  ...facts(numbered(500, (index) => `Rule ${index} holds on every day of the week.`)),
}, async (box) => {
  assertStringIncludes(await briefing(box), "- _bmad/custom/sow.toml (its persistent_facts)");
});

scenario("a workflow that does not fit is named, and never cut", {
  ...SKILLS,
  ".claude/skills/sow/workflow.md": RULES,
}, async (box) => {
  const text = await briefing(box);
  assertStringIncludes(text, "/_bmad/render/sow/workflow.md whole, and follow it.");
  assertNotMatch(text, /Money/);
});

scenario("warnings leave room for the briefing", {
  ...SKILLS,
  ...facts(numbered(200, (index) => `file:missing-${index}.md`)),
}, async (box) => {
  assertStringIncludes(await briefing(box), "Sow in garden");
  assertEquals((await box.json("activate sow")).warnings.length, 200);
});
