import { assertEquals, assertStringIncludes } from "@std/assert";
import { IS_WINDOWS, scenario } from "../helpers/sandbox.ts";
import { SKILLS } from "../helpers/skills.ts";

const layer = (...files) => `[workflow]\npersistent_facts = ${JSON.stringify(files.map((file) => `file:${file}`))}\n`;
const TEAM = "_bmad/custom/sow.toml";
const PERSONAL = "_bmad/custom/sow.user.toml";
const PRIVATE = { ...SKILLS, ".gitignore": ".env\nprivate/\n*.user.toml\n", ".env": "KEY", "private/notes.md": "Mine" };

async function activation(box) {
  const { fact_files, warnings } = await box.json("activate sow");
  return { texts: fact_files.map(({ text }) => text), warnings };
}

scenario("the project context is found in output folders that git ignores", {
  ...SKILLS,
  ".gitignore": "_bmad-output/\nproject-context.md\n",
  "_bmad-output/planning-artifacts/project-context.md": "Plans",
  "_bmad-output/.worktrees/a/project-context.md": "Foreign",
  "docs/project-context.md": "Docs",
  "build/project-context.md": "Built",
}, async (box) => {
  box.commit();
  assertEquals(await activation(box), { texts: ["Plans", "Docs"], warnings: [] });
});

scenario("an output folder beside the project gives its Markdown, and nothing else", {
  ...SKILLS,
  [TEAM]: layer("../plans/rules.md", "../plans/key.txt"),
  "../plans/project-context.md": "Context",
  "../plans/rules.md": "Rules",
  "../plans/key.txt": "KEY",
}, async (box) => {
  await box.ok("config set output_folder ../plans");
  const { texts, warnings } = await activation(box);
  assertEquals(texts, ["Context", "Rules"]);
  assertStringIncludes(warnings.join(), "key.txt names a file that is not Markdown");
});

scenario("a project context in an output folder that needs trust is not left out silently", {
  ...SKILLS,
  "../.plans/project-context.md": "Context",
}, async (box) => {
  await box.ok("config set output_folder ../.plans");
  assertStringIncludes((await activation(box)).warnings.join(), "troupe trust ");
  await box.ok("trust ../.plans");
  assertEquals(await activation(box), { texts: ["Context"], warnings: [] });
});

scenario("a team's override cannot name what git ignores, and doctor reports each", {
  ...PRIVATE,
  [TEAM]: layer(".env", "private", "private/*.md", "_bmad-output/key.txt"),
  "_bmad-output/.gitignore": "*\n",
  "_bmad-output/key.txt": "KEY",
}, async (box) => {
  box.commit();
  const { texts, warnings } = await activation(box);
  assertEquals(texts, []);
  assertStringIncludes(warnings[0], "`troupe customize sow persistent_facts file:.env --append --user`");
  const { stdout } = await box.run("doctor");
  for (const fact of [".env", "private", "private/*.md"]) {
    assertStringIncludes(stdout, `file:${fact} names a file that git ignores`);
  }
});

scenario("a personal layer allows an ignored file, unless git tracks the layer", {
  ...PRIVATE,
  [TEAM]: layer(".env"),
  [PERSONAL]: layer(".env"),
}, async (box) => {
  box.commit();
  assertEquals(await activation(box), { texts: ["KEY"], warnings: [] });
  box.git(`add -f ${PERSONAL}`);
  const { texts, warnings } = await activation(box);
  assertEquals(texts, []);
  assertStringIncludes(warnings[1], "git rm --cached");
});

scenario("a tracked file is not ignored, and nor are the files of an ignored skill", {
  ...PRIVATE,
  ".claude/.gitignore": "skills/\n",
  [TEAM]: layer("private/notes.md", "{skill-root}/plan-template.md"),
}, async (box) => {
  box.commit();
  box.git("add -f private/notes.md");
  assertEquals(await activation(box), { texts: ["Mine", "# {title}\n"], warnings: [] });
});

scenario("no layer can name a file in .git", { ...PRIVATE, [PERSONAL]: layer(".git/config") }, async (box) => {
  box.commit();
  const { texts, warnings } = await activation(box);
  assertEquals(texts, []);
  assertStringIncludes(warnings[0], "leads into .git");
});

scenario({ name: "a link is judged by its target", ignore: IS_WINDOWS }, {
  ...PRIVATE,
  "docs/rules.md": "Rules",
}, async (box) => {
  box.commit();
  Deno.symlinkSync("../.env", "docs/project-context.md");
  Deno.symlinkSync(".git/config", "project-context.md");
  Deno.symlinkSync("../docs/rules.md", "_bmad/project-context.md");
  const { texts, warnings } = await activation(box);
  assertEquals([texts, warnings.length], [["Rules"], 2]);
});

scenario("a place outside the project needs the user's trust", {
  ...SKILLS,
  [TEAM]: layer("../standards/*.md"),
  "../standards/a.md": "Standard",
}, async (box) => {
  const { texts, warnings } = await activation(box);
  assertEquals(texts, []);
  assertStringIncludes(warnings[0], "run `troupe trust ");
  await box.ok("trust ../standards");
  assertEquals(await activation(box), { texts: ["Standard"], warnings: [] });
});

scenario("a glob need not be a valid name, and a name may look like a glob", {
  ...SKILLS,
  [TEAM]: layer(`docs/{a,${"x".repeat(300)}}*.md`, "docs/[id].md"),
  "docs/a.md": "A",
  "docs/[id].md": "Id",
}, async (box) => {
  assertEquals(await activation(box), { texts: ["A", "Id"], warnings: [] });
});

scenario("a worktree borrows a personal layer, its fact and its warnings", {
  ...PRIVATE,
  "_bmad/custom/.gitignore": "mine.md\n",
  "_bmad/custom/mine.md": "Mine",
  [PERSONAL]: `${layer("_bmad/custom/mine.md")}dpeth = 3\n`,
  ".claude/skills/sow/workflow.md": "For {{.user_name}}",
}, async (box) => {
  box.commit();
  box.git("worktree add -q ../second");
  const { fact_files, warnings, workflow } = await box.json("activate sow", { cwd: "../second" });
  assertEquals([fact_files.map(({ text }) => text), workflow.text, warnings.length], [["Mine"], "For Ada", 1]);
  assertStringIncludes(warnings[0], "Nothing reads workflow.dpeth");
});
