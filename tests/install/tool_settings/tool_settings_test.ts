import { assert, assertEquals, assertMatch, assertNotMatch } from "@std/assert";
import { GEMINI_IGNORE, withIgnoreLines, withoutIgnoreLines } from "../../../src/install/tool_settings/ignore_lines.ts";
import { property } from "../../helpers/random.ts";
import {
  editJson,
  INSTALL,
  installed,
  LOCK,
  needsBirthTime,
  onUnix,
  skillText,
  tree,
  withSources,
} from "../fixtures.ts";

const CLAUDE = ".claude/settings.local.json";
const ACTIVATE = "Bash(troupe activate *)";
const ALL_TOOLS = "install --custom-source ../core,../garden --tools claude-code,gemini,github-copilot";
const USERS = {
  [CLAUDE]: '\ufeff{\r\n\t"permissions": {\r\n\t\t"allow": [\r\n\t\t\t"Bash(troupe next *)"\r\n\t\t]\r\n\t}\r\n}',
  ".vscode/settings.json": '{\n  // Never.\n  "chat.tools.terminal.autoApprove": { "troupe story set": false, },\n}\n',
  ".geminiignore": "secrets/",
};

const rulesOf = (box) => JSON.parse(box.read(CLAUDE)).permissions.allow;
const usersFiles = (box) => Object.fromEntries(Object.keys(USERS).map((path) => [path, box.read(path)]));

withSources("without the flag no rule is written, and the report mentions it", async (box) => {
  assertMatch((await box.ok(INSTALL)).stdout, /--allow-commands\n/);
  assertEquals([box.exists(CLAUDE), box.exists(".geminiignore")], [false, false]);
  await box.ok("update --no-allow-commands");
  assertNotMatch((await box.ok(INSTALL)).stdout, /--allow-commands/);
  await box.fails("update --allow-commands --no-allow-commands", { code: 2 });
});

for (const back of ["undo", "uninstall --yes", "update --tools codex"]) {
  withSources(
    needsBirthTime(`the rules join the user's settings, and \`${back}\` gives every byte back`),
    async (box) => {
      box.write(USERS);
      await box.ok(`${ALL_TOOLS} --allow-commands`);
      assertMatch(box.read(CLAUDE), /"Bash\(troupe next \*\)",\r\n\t\t\t"Bash\(troupe activate \*\)"/);
      assertMatch(box.read(".vscode/settings.json"), /"troupe story set": false, "troupe activate": true/);
      assertMatch(box.read(".geminiignore"), /^secrets\/\n#.*\n!_bmad\/render\/\n!_bmad\/render\/\*\*$/);
      assertEquals((await box.json("update")).changes, []);
      await box.ok(back);
      assertEquals(usersFiles(box), USERS);
    },
  );
}

installed("undo takes Troupe's lines out of files that were edited since, and puts them back in", async (box) => {
  await box.ok(`${ALL_TOOLS} --allow-commands`);
  editJson(box, CLAUDE, ({ permissions }) => permissions.allow.push("Bash(ls *)"));
  box.write({ ".geminiignore": `${box.read(".geminiignore")}secrets/\n` });
  assertEquals((await box.json("undo")).kept, []);
  assertEquals([rulesOf(box), box.read(".geminiignore")], [["Bash(ls *)"], "secrets/\n"]);

  await box.ok(`${ALL_TOOLS} --allow-commands`);
  await box.ok("uninstall --yes");
  editJson(box, CLAUDE, ({ permissions }) => permissions.allow.push("Bash(pwd)"));
  box.write({ ".geminiignore": "keys/\n" });
  await box.ok("undo");
  assertEquals(rulesOf(box).slice(0, 3), ["Bash(ls *)", "Bash(pwd)", ACTIVATE]);
  assertMatch(box.read(".geminiignore"), /^keys\/\n#.*\n!_bmad/);
});

withSources("files that Troupe made go again, but not what the user has added to them", async (box) => {
  await box.ok(`${ALL_TOOLS} --allow-commands`);
  editJson(box, CLAUDE, ({ permissions }) => permissions.allow.splice(0, 1, "Bash(ls *)"));
  await box.ok("update");
  assert(!rulesOf(box).includes(ACTIVATE));
  await box.ok("update --allow-commands");
  assert(rulesOf(box).includes(ACTIVATE));
  await box.ok("update --no-allow-commands");
  assertEquals([rulesOf(box), box.exists(".vscode")], [["Bash(ls *)"], false]);
  await box.ok("uninstall --yes");
  assertEquals([".geminiignore", "_bmad/_config/troupe-local"].filter((path) => box.exists(path)), []);
});

withSources(
  needsBirthTime("the choice stays out of git, and a copy of its record switches nothing on"),
  async (box) => {
    await box.ok(`${INSTALL} --directory new --allow-commands`);
    assertEquals((await box.json("update --directory new")).allow_commands, true);
    await box.ok(`${INSTALL} --allow-commands`);
    box.commit();
    assertNotMatch(box.git("ls-files"), /settings\.local|troupe-local/);
    box.git("add -f _bmad/_config/troupe-local");
    box.commit();
    box.git("clone -q . ../clone");
    assertEquals((await box.json("update --directory ../clone")).allow_commands, null);
    assert(!box.exists(`../clone/${CLAUDE}`));
  },
);

installed(needsBirthTime("the rules follow the user's --command, and never a pulled lockfile's"), async (box) => {
  await box.ok("update --command ./bin/troupe");
  assert(rulesOf(box).every((rule) => rule.startsWith("Bash(./bin/troupe ")));
  editJson(box, LOCK, (lockfile) => lockfile.command = "./other/troupe");
  await box.run("update");
  assert(!box.exists(CLAUDE) || !box.read(CLAUDE).includes("other"));
  assertMatch(await box.fails(["update", "--allow-commands", "--command", "t*"], { code: 2 }), /as a pattern/);
}, "--allow-commands");

installed(needsBirthTime("of compat, only the helpers that a skill calls are allowed"), async (box) => {
  box.write({ "../garden/reap/SKILL.md": skillText("reap", "Run `troupe compat resolve_config --key core`.") });
  await box.ok("update");
  assertEquals(rulesOf(box).filter((rule) => rule.includes("compat")), ["Bash(troupe compat resolve_config *)"]);
}, "--allow-commands");

installed("a tool that takes no project rule gets a list to paste, and Codex keeps its sandbox", async (box) => {
  const { stderr } = await box.ok("update --tools codex,cursor,gemini,github-copilot --allow-commands");
  assertMatch(stderr, /policies\/troupe\.toml[^]*commandPrefix = \["troupe activate", /);
  assertMatch(
    stderr,
    /Codex gets no rule[^]*--allow-tool 'shell\(troupe activate:\*\),[^]*Cursor: .*\n"troupe activate"/,
  );
  const folders = [".codex", ".cursor", ".gemini"].flatMap((name) => [name, `../home/${name}`]);
  assertEquals(folders.filter((path) => box.exists(path)), []);
});

installed(needsBirthTime("broken settings stop the flag, and hold up neither update nor uninstall"), async (box) => {
  box.write({ [CLAUDE]: box.read(CLAUDE).replace("{", "{{") });
  const before = tree(box);
  assertMatch(await box.fails("update --no-allow-commands"), /settings\.local\.json:1/);
  await box.ok("update");
  assertEquals(tree(box), before);
  assertMatch((await box.ok("uninstall --yes")).stderr, /rules were left as they are/);
  box.write({ [CLAUDE]: box.read(CLAUDE).replace("{{", "{") });
  await box.ok("uninstall --yes");
  assert(!box.exists(".claude"));
}, "--allow-commands");

installed(onUnix("settings that are linked from outside the project are left alone, with a warning"), async (box) => {
  box.write({ "../shared.json": "{}" });
  Deno.symlinkSync(box.path("../shared.json"), box.path(CLAUDE));
  assertMatch((await box.ok("update --allow-commands")).stderr, /settings\.local\.json is left as it is/);
  assertEquals(box.read("../shared.json"), "{}");
});

property("ignore lines are added once, and removed without a trace", 300, (random) => {
  const text = random.list(0, 4, () => random.pick([random.text(), "!_bmad/render/\n", "\n", "\r\n"])).join("");
  const merged = withIgnoreLines(text, GEMINI_IGNORE);
  assert(merged.startsWith(text) && merged.split(/\r?\n/).includes("!_bmad/render/**"));
  assertEquals([withIgnoreLines(merged, GEMINI_IGNORE), withoutIgnoreLines(merged, GEMINI_IGNORE)], [merged, text]);
});
