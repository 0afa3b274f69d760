import { assert, assertEquals, assertMatch } from "@std/assert";
import { install } from "../../mod.ts";
import { TOOLS } from "../../src/config/tools.ts";
import { parseCsvRecords } from "../../src/formats/csv.ts";
import { parseYaml } from "../../src/formats/yaml.ts";
import { sha256 } from "../../src/system/hash.ts";
import { scenario } from "../helpers/sandbox.ts";
import { INSTALL, installed, lockOf, onUnix, SOW, tree, withSources } from "./fixtures.ts";

scenario("the embedded modules install with their default answers, and a second run changes no byte", async (box) => {
  await box.ok("install --yes --tools claude-code");
  const { core, modules, agents } = await box.json("config get");
  assertEquals(core, {
    project_name: "project",
    document_output_language: "English",
    output_folder: "_bmad-output",
    user_name: "Ada",
    communication_language: "English",
  });
  assertEquals(modules.bmm.planning_artifacts, "{project-root}/_bmad-output/planning-artifacts");
  assertEquals([agents["bmad-agent-pm"].name, agents["bmad-agent-pm"].module], ["John", "bmm"]);
  assertMatch((await box.ok("activate bmad-agent-pm")).stdout, /John/);

  const before = box.snapshot();
  assertEquals((await box.json("install --yes", { env: { SOURCE_DATE_EPOCH: "99" } })).changes, []);
  assertEquals(box.snapshot(), before);
});

withSources("the library call returns what it did", async (box) => {
  const customSources = ["../core", "../garden"];
  const result = await install({
    directory: "new/app",
    tools: ["codex"],
    customSources,
    set: { "core.user_name": "Bo" },
  });
  assertEquals(result.modules.map(({ code, skills }) => [code, skills]), [["core", ["guide"]], ["garden", [
    "reap",
    "sow",
  ]]]);
  assertEquals([result.tools, result.warnings, result.kept], [["codex"], [], []]);
  assertMatch(box.read("new/app/_bmad/config.user.toml"), /user_name = "Bo"/);
});

withSources("every tool gets the skills, and a shared folder is written once", async (box) => {
  const { changes } = await box.json(`install --custom-source ../core --tools ${TOOLS.map(({ id }) => id)}`);
  const entries = changes.map(({ path }) => path).filter((path) => path.endsWith("/SKILL.md"));
  assertEquals(entries, [...new Set(TOOLS.map(({ skillsFolder }) => `${skillsFolder}/guide/SKILL.md`))].sort());
  assertEquals((await box.json("install --list-tools")).tools.length, 48);
});

withSources(
  "Copilot gets a launcher for each agent, and OpenCode gets none",
  async (box) => {
    await box.ok("install --tools opencode,github-copilot --custom-source ../core,../garden");
    assertEquals(box.exists(".opencode"), false);
    assertEquals(Object.keys(box.snapshot(".github/agents")), ["sow.agent.md"]);
    assertMatch(box.read(".github/agents/sow.agent.md"), /\{project-root\}\/\.agents\/skills\/sow\/SKILL\.md/);
  },
);

withSources("the manifests have BMad Method's shape", async (box) => {
  const row = 'sow,Sow,SO,"Sows, twice",,,2-grow,,,true,beds';
  box.write({
    "../garden/module-help.csv": `module,skill\n# note\n,${row}\nshort,row\nGarden,reap,,,,,,1-first,,,,,,extra\n`,
  });
  await box.ok(INSTALL, { env: { SOURCE_DATE_EPOCH: "0" } });
  const read = (name) => box.read(`_bmad/_config/${name}`);
  assertEquals(read("bmad-help.csv").split("\n").slice(1), ["Garden,reap,,,,,,1-first,,,,,", `garden,${row},`, ""]);
  assertEquals(
    read("skill-manifest.csv").split("\n")[3],
    '"sow","sow","About sow. Use when testing.","garden","_bmad/garden/sow/SKILL.md"',
  );
  const listed = parseCsvRecords(read("files-manifest.csv")).find(({ path }) => path === "garden/sow/SKILL.md");
  assertEquals(Object.values(listed), ["md", "SKILL", "garden", "garden/sow/SKILL.md", sha256(box.read(SOW))]);
  const { installation, modules, ides } = parseYaml(read("manifest.yaml"));
  assertEquals([installation.installDate, modules[1].source, ides], ["1970-01-01T00:00:00.000Z", "custom", [
    "claude-code",
  ]]);
});

installed("what git sees holds no personal value and no machine path", (box) => {
  box.commit();
  const tracked = box.git("ls-files").split("\n");
  assert(tracked.includes("_bmad/config.toml") && tracked.includes(SOW));
  assertEquals(tracked.filter((file) => /Zed/.test(box.read(file)) || box.read(file).includes(box.path(".."))), []);
  assertEquals(Object.keys(lockOf(box).files).filter((file) => !tracked.includes(file)), []);
}, "--user-name Zed");

withSources("a dry run writes nothing, and lists what the real run then does", async (box) => {
  const planned = await box.json(`${INSTALL} --dry-run`);
  assertEquals(tree(box), {});
  assertEquals((await box.json(INSTALL)).changes, planned.changes);
});

withSources("bad input gets one message, and nothing is written", async (box) => {
  const cases = [
    ["install --yes", 1, /no tool is named[^]*--tools/],
    ["install --tools claude", 1, /no such tool[^]*claude-code/],
    ["install --tools codex --modules bmn", 1, /"bmm"/],
    [`${INSTALL} --set __proto__.x=1`, 2, /"__proto__" is reserved/],
    [`${INSTALL} --set nodot=1`, 2, /names no module/],
    [`${INSTALL} --skills sew`, 1, /Did you mean "sow"/],
    [`${INSTALL} --shims --no-shims`, 2, /--shims with --no-shims/],
    [`${INSTALL} --command a\`b`, 2, /backticks/],
    [`${INSTALL} --frozen`, 1, /there is no lockfile/],
    [`${INSTALL} --directory ../core/module.yaml`, 1, /not a folder/],
    ["install --tools trae --global", 1, /no home folder/],
    ["install --list-options nope", 1, /no such module/],
    ["update", 1, /there is no lockfile/],
    ["undo", 1, /no change is on record/],
  ];
  for (const [line, code, message] of cases) assertMatch(await box.fails(line, { code }), message);
  assertEquals(tree(box), {});
});

withSources("a file where a folder should be stops the install, and all is rolled back", async (box) => {
  box.write({ ".claude": "mine" });
  assertMatch(await box.fails(INSTALL), /\.claude.*Cannot write[^]*Nothing was changed/);
  assertEquals(tree(box), { ".claude": "mine" });
});

withSources("the install warns when the skills could not find the command", async (box) => {
  assertMatch(
    (await box.ok(INSTALL, { env: { PATH: undefined } })).stderr,
    /`troupe`, which is not on PATH.*--command/,
  );
  assertEquals((await box.ok("update")).stderr, "");
});

withSources("files of older installers are reported and left", async (box) => {
  box.write({
    ".claude/commands/bmad-dev.md": "",
    ".claude/commands/mine.md": "",
    ".kilocodemodes": "- slug: bmad-dev",
  });
  box.write({ "../garden/removals.txt": "plough\n", ".claude/skills/plough/SKILL.md": "" });
  const { warnings } = await box.json(INSTALL);
  assertEquals(warnings.map((text) => text.split(":")[0]), [
    ".claude/commands",
    ".kilocodemodes",
    ".claude/skills/plough",
  ]);
  assert(box.exists(".claude/commands/bmad-dev.md"));
});

withSources(onUnix("a module's script stays executable"), async (box) => {
  Deno.writeTextFileSync(box.path("../garden/sow/dig.sh"), "", { mode: 0o755 });
  await box.ok(INSTALL);
  assertEquals(
    ["dig.sh", "SKILL.md"].map((name) => Deno.statSync(box.path(`.claude/skills/sow/${name}`)).mode & 0o100),
    [0o100, 0],
  );
});
