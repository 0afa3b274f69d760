import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { dirname, join, relative } from "node:path";
import { toPosix } from "../../src/fs/paths.ts";
import { PROJECT, skill } from "../helpers/project.ts";
import { CHECKOUT, scenario } from "../helpers/sandbox.ts";

const DEMO = ".claude/skills/demo";
const FILES = {
  ...PROJECT,
  ...skill("demo", {
    "customize.toml":
      '[workflow]\nfacts = ["file:{project-root}/a.md"]\nlayers = [{ id = "x", instruction = "Look." }]\n',
    "workflow.md": "{{.user_name}}\n{workflow.facts}\n{workflow.layers}\n",
  }),
  "_bmad/custom/demo.toml": '[workflow]\nfacts = ["team"]\n',
};
const RENDERED = "_bmad/render/demo/workflow.md";

scenario("resolve_customization answers to each spelling", FILES, async (box) => {
  for (
    const line of [
      `resolve_customization --skill ${DEMO} --key workflow.facts`,
      `_bmad/scripts/resolve_customization.py --skill=${DEMO} --project-root . --key=workflow.facts`,
      `C:\\x\\resolve_customization.py -s ${DEMO} -p. -k=workflow.facts -k missing`,
      `resolve_customization.py --skill wrong --sk ${DEMO} --k workflow.facts`,
    ]
  ) {
    const { stdout } = await box.ok(`compat ${line}`);
    assertEquals(JSON.parse(stdout), { "workflow.facts": ["file:{project-root}/a.md", "team"] });
  }
});

scenario("resolve_customization gives the defaults for a root that is no project", FILES, async (box) => {
  const { stdout, stderr } = await box.ok(`compat resolve_customization -s ${DEMO} -p .claude -k workflow.facts`);
  assertEquals(JSON.parse(stdout), { "workflow.facts": ["file:{project-root}/a.md"] });
  assertStringIncludes(stderr, "no override applies");
});

scenario("resolve_config takes its root from either side of its name", FILES, async (box) => {
  assertEquals(await box.json("compat resolve_config -p . -k core.user_name"), { "core.user_name": "Ada" });
  assertEquals(await box.json("compat --project-root . resolve_config -k core.user_name"), { "core.user_name": "Ada" });
});

scenario("a wrong command line exits with 2, and says what is wrong", FILES, async (box) => {
  const wrong = {
    "resolve_confg": 'Did you mean "resolve_config"',
    "resolve_config": "it needs --project-root",
    "resolve_config -p": "--project-root needs a value",
    "resolve_config -p . --kye a": 'Did you mean "--key"',
    "resolve_config -p . stray": '"stray" belongs to no flag',
    "memlog append --path a --t b": "could be --text or --type",
    "memlog constructor": "Choose from: init, append, set",
    "sprint_plan generate --fresh=yes": "--fresh takes no value",
    "sprint_status update --file a --epic 1.5": "needs a whole number",
    "render": "Cannot tell which skill",
  };
  for (const [line, said] of Object.entries(wrong)) {
    assertStringIncludes(await box.fails(`compat ${line}`, { code: 2 }), said);
  }
  assertStringIncludes((await box.ok("compat memlog set -h")).stdout, "troupe compat memlog set [--workspace VALUE]");
});

scenario("render_skill leaves {project-root} in a value, and render fills it in", FILES, async (box) => {
  const { stdout } = await box.ok(`compat render_skill --project-root . --skill ${DEMO}`);
  assertEquals(stdout, `read and follow ${toPosix(box.path(RENDERED))}\n`);
  assertEquals(box.read(RENDERED), "Ada\n- file:{project-root}/a.md\n- team\n#### x (`x`)\n\nLook.\n");
  await box.ok("render --skill demo");
  assertStringIncludes(box.read(RENDERED), `file:${toPosix(box.root)}/a.md`);
});

scenario("render.py renders the folder that it is named with", FILES, async (box) => {
  await box.ok(`compat ${DEMO}/render.py`);
  assertEquals(box.read(RENDERED), "Ada\n- file:{project-root}/a.md\n- team\n#### x\n\nLook.\n");
});

scenario("a failed render halts on stdout", { ...FILES, [`${DEMO}/step.md`]: "{{.nope}}" }, async (box) => {
  const shared = await box.run(`compat render_skill --project-root . --skill ${DEMO}`);
  const own = await box.run("compat render --skill demo");
  assertEquals([shared.code, own.code, box.exists(RENDERED)], [1, 1, false]);
  assertMatch(shared.stdout, /^HALT: .*step\.md:1: Cannot fill/);
  assertMatch(own.stdout, /^HALT and report to the user: /);
});

scenario("list_customizable_skills groups skills by surface, and names the broken ones", {
  ...FILES,
  "more/pal/customize.toml": "[agent]\n",
  "more/pal/SKILL.md": "---\ndescription: 'It''s Pal'\n---\n",
  "more/demo/customize.toml": "[agent]\n",
  "more/broken/customize.toml": "[\n",
}, async (box) => {
  const list = await box.json("compat list_customizable_skills --project-root . --extra-root more --extra-root none");
  const brief = ({ name, description, has_team_override }) => [name, description, has_team_override];
  assertEquals(list.agents.map(brief), [["pal", "It's Pal", false]]);
  assertEquals(list.workflows.map(brief), [["demo", "A sample. Use when testing.", true]]);
  assertEquals(list.scanned_roots, [".claude/skills", "more"].map((folder) => toPosix(box.path(folder))));
  assertMatch(list.errors.join("\n"), /^more\/broken\/customize\.toml:1: .*\n.*none: .*no such folder$/);
});

scenario("git_evidence attributes commits and sums churn, whatever the user's git settings", async (box) => {
  box.commit("Begin");
  box.git("config diff.renames copies");
  box.git("config log.diffMerges off");
  box.git("switch -qc side");
  box.write({ "é b.txt": "1\n2\n", "logo": "\0" });
  box.commit("1-10 and 1-2");
  box.git("switch -q main");
  box.git("merge --no-ff side -m 'Merge 1-1'");
  const found = await box.json("compat git_evidence --range HEAD^..HEAD --stories 1-1,1-2,(");
  assertEquals(found.commits.map(({ stories, is_merge }) => [stories, is_merge]), [[["1-1"], true], [["1-2"], false]]);
  assertEquals(found.files, [
    { path: "logo", added: 0, deleted: 0, net: 0, commit_count: 1, binary_revisions: 1 },
    { path: "é b.txt", added: 2, deleted: 0, net: 2, commit_count: 1, binary_revisions: 0 },
  ]);
  assertEquals([found.merge_files, found.merges_measured], [found.files, 1]);
  assertEquals((await box.json("compat git_evidence --range=--output=x..HEAD", { code: 2 })).ok, false);
  assertEquals((await box.json("compat git_evidence --range no..such", { code: 1 })).ok, false);
});

/** The modules that importing these files loads. */
function loadedBy(...files) {
  const loaded = new Set(files.map((file) => join(CHECKOUT, "src", file)));
  for (const file of loaded) {
    if (!file.endsWith(".ts")) continue;
    for (const [, from] of Deno.readTextFileSync(file).matchAll(/^import (?!type )[^"]*"(.+)"/gm)) {
      loaded.add(from.startsWith(".") ? join(dirname(file), from) : from);
    }
  }
  return loaded;
}

Deno.test("the helpers that start a skill load no engine that Troupe's own commands do not", () => {
  for (const [script, command] of [["resolve_customization", "resolve"], ["render_skill", "render"]]) {
    const extra = loadedBy("cli/commands/compat.ts", `compat/scripts/${script}.ts`)
      .difference(loadedBy("main.ts", `cli/commands/${command}.ts`));
    // A feature's mod.ts has no code of its own.
    const files = [...extra].filter((file) => !file.endsWith("mod.ts"));
    assertEquals(files.map((file) => toPosix(relative(join(CHECKOUT, "src"), file))).sort(), [
      "cli/commands/compat.ts",
      "compat/arguments.ts",
      "compat/names.ts",
      "compat/run.ts",
      "compat/script.ts",
      `compat/scripts/${script}.ts`,
    ]);
  }
});

scenario("list_customizable_skills lists the skills of a home folder", async (box) => {
  await box.ok("install --yes --tools claude-code --modules core --global");
  const { workflows } = JSON.parse((await box.ok("compat list_customizable_skills --project-root .")).stdout);
  assertEquals(workflows.filter(({ name }) => name === "bmad-help").length, 1);
});
