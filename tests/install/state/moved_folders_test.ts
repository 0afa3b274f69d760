import { assert, assertEquals, assertMatch } from "@std/assert";
import { sha256 } from "../../../src/system/hash.ts";
import { drop, editJson, LOCK, lockOf, needsBirthTime, STATE, withSources } from "../fixtures.ts";

const install = (flags) => `install --custom-source ../core,../garden ${flags}`;
const NO_CHANGED_FILES = { missing: [], edited: [], outdated: [] };

withSources(
  needsBirthTime("--global follows CLAUDE_CONFIG_DIR and CODEX_HOME, and so do activate, undo and uninstall"),
  async (box) => {
    const env = { CLAUDE_CONFIG_DIR: box.path("../claude"), CODEX_HOME: "~/work" };
    await box.ok(install("--global --tools claude-code,codex"), { env });
    assert(box.exists("../claude/skills/sow/SKILL.md") && box.exists("../home/work/skills/sow/SKILL.md"));
    assert(!box.exists("../home/.claude") && !box.exists("../home/.codex"));
    await box.ok("activate sow", { env });
    await box.ok("doctor", { env });
    assertMatch((await box.ok("uninstall --dry-run")).stderr, /hold no skills of this project/);
    await box.ok("uninstall --yes", { env });
    assertEquals([box.snapshot("../claude"), box.snapshot("../home/.claude")], [{}, {}]);
    assertMatch(await box.fails("undo"), /\$C\w+\/skills.*that variable is not set/);
    await box.ok("undo", { env });
    assert(box.exists("../claude/skills/sow/SKILL.md"));
  },
);

withSources("an update moves the skills once a variable is set, unless it names the usual folder", async (box) => {
  await box.ok(install("--global --tools claude-code"));
  assertEquals((await box.json("update", { env: { CLAUDE_CONFIG_DIR: `${box.home}/.claude/` } })).changes, []);
  await box.ok("update", { env: { CLAUDE_CONFIG_DIR: box.path("../claude") } });
  assertEquals([box.exists("../claude/skills/sow/SKILL.md"), box.snapshot("../home/.claude")], [true, {}]);
});

withSources("skills in a former home folder keep working, and an update moves them", async (box) => {
  await box.ok(install("--global --tools kilo"));
  Deno.renameSync(box.path("../home/.kilo"), box.path("../home/.kilocode"));
  assertEquals((await box.json("status")).files, NO_CHANGED_FILES);
  await box.ok("activate sow");
  await box.ok("update");
  assertEquals([box.exists("../home/.kilo/skills/sow/SKILL.md"), box.snapshot("../home/.kilocode")], [true, {}]);
});

withSources("an old lockfile's folder and launchers are restored by --frozen, and go with an update", async (box) => {
  await box.ok(install("--tools antigravity,opencode"));
  const launcher = "---\ndescription: About sow. Use when testing.\n---\n\n@skills/sow\n";
  editJson(box, LOCK, ({ files }) => {
    for (const path in files) files[path.replace(".agents/", ".agent/")] = files[path];
    files[".opencode/commands/sow.md"] = sha256(launcher);
  });
  drop(box, STATE);
  await box.ok("install --frozen");
  assertEquals(box.snapshot(".opencode"), { "commands/sow.md": launcher });
  assertEquals([box.exists(".agent/skills/sow/SKILL.md"), (await box.json("status")).files], [true, NO_CHANGED_FILES]);
  await box.ok("update");
  assertEquals([".agent", ".opencode", ".agents/skills/sow"].map((path) => box.exists(path)), [false, false, true]);
  assert(Object.keys(lockOf(box).files).every((path) => /^(\.agents|_bmad)\//.test(path)));
});
