import { assert, assertEquals, assertMatch } from "@std/assert";
import {
  drop,
  editJson,
  INSTALL,
  installed,
  LOCK,
  lockOf,
  release,
  skillText,
  SOW,
  tree,
  withSources,
} from "./fixtures.ts";

installed("an update replaces, adds and prunes skills and their launchers", async (box) => {
  await box.ok("update --tools claude-code,github-copilot");
  box.write({ "../garden/reap/customize.toml": "[agent]\n" });
  await box.ok("update");
  assert(box.exists(".github/agents/reap.agent.md"));
  release(box);
  await box.ok("update");
  assertMatch(box.read(SOW), /deeper/);
  assertEquals(Object.keys(box.snapshot(".github/agents")), ["sow.agent.md"]);
  assertEquals([box.exists(".claude/skills/reap"), box.exists(".agents/skills/weed/SKILL.md")], [false, true]);
});

installed("an edited file stays and is reported, until --force replaces it and keeps a backup", async (box) => {
  box.write({ [SOW]: "mine", ".claude/skills/sow/notes.md": "beside" });
  release(box);
  assertMatch((await box.ok("update")).stderr, /sow\/SKILL\.md is left as it is: it has been edited[^]*--force/);
  assertEquals(box.read(SOW), "mine");

  const { backup } = await box.json("update --force");
  assertEquals([box.read(`${backup}/${SOW}`), box.read(".claude/skills/sow/notes.md")], ["mine", "beside"]);
  assertMatch(box.read(SOW), /deeper/);
});

installed("an edit that is taken back lets the update through", async (box) => {
  const original = box.read(SOW);
  box.write({ [SOW]: "mine" });
  release(box);
  await box.ok("update");
  box.write({ [SOW]: original });
  assertEquals((await box.json("update")).changes, [{ path: SOW, action: "update" }]);
});

installed("a retired skill that was edited stays, until --force moves it to a backup", async (box) => {
  box.write({ ".claude/skills/reap/SKILL.md": "mine" });
  release(box);
  assertEquals((await box.json("update")).kept, [{ path: ".claude/skills/reap/SKILL.md", reason: "edited" }]);
  await box.ok("update");
  assertEquals(box.read(".claude/skills/reap/SKILL.md"), "mine");
  const { backup } = await box.json("update --force");
  assertEquals(box.read(`${backup}/.claude/skills/reap/SKILL.md`), "mine");
  assertEquals(box.exists(".claude/skills/reap"), false);
});

withSources("someone else's skill of the same name is never touched or mixed with ours", async (box) => {
  box.write({ [SOW]: "theirs" });
  for (const line of [INSTALL, "update --force"]) {
    assertEquals((await box.json(line)).kept, [{ path: SOW, reason: "foreign" }]);
  }
  assertEquals(box.snapshot(".claude/skills/sow"), { "SKILL.md": "theirs" });
  await box.ok("uninstall --yes --force");
  assertEquals(box.snapshot(".claude"), { "skills/sow/SKILL.md": "theirs" });
});

installed("a checkout that turned LF into CRLF is no edit", async (box) => {
  for (const path of Object.keys(box.snapshot())) box.write({ [path]: box.read(path).replaceAll("\n", "\r\n") });
  const { changes, kept } = await box.json("update");
  assertEquals([changes, kept, (await box.json("doctor")).findings], [[], [], []]);
  release(box);
  assertEquals((await box.json("update")).kept, []);
});

installed("dropping a tool spares a folder that another still uses", async (box) => {
  await box.ok("update --tools codex,github-copilot");
  await box.ok("update --tools codex");
  assertEquals([".claude", ".github", ".agents/skills/sow"].map((path) => box.exists(path)), [false, false, true]);
});

installed("a file may become a folder", async (box) => {
  box.write({ "../garden/sow/notes": "file" });
  await box.ok("update");
  drop(box, "../garden/sow/notes");
  box.write({ "../garden/sow/notes/a.md": "folder" });
  await box.ok("update");
  assertEquals(box.read(".claude/skills/sow/notes/a.md"), "folder");
  await box.ok("undo");
  assertEquals(box.read(".claude/skills/sow/notes"), "file");
});

installed("--diff is a patch that makes the same change", async (box) => {
  release(box);
  box.commit();
  const env = { SOURCE_DATE_EPOCH: "5" };
  box.write({ "../change.patch": (await box.ok("update --diff", { env })).stdout });
  assertEquals(box.git("status --short"), "");
  box.git("apply ../change.patch");
  assertEquals((await box.json("update", { env })).changes, []);
});

installed("only the dates of what changed move", async (box) => {
  release(box);
  await box.ok("update", { env: { SOURCE_DATE_EPOCH: "0" } });
  const dates = [...box.read("_bmad/_config/manifest.yaml").matchAll(/(?:Date|Updated): (\d+)/g)].map(([, year]) =>
    year === "1970"
  );
  assertEquals(dates, [false, true, false, false, false, true]);
});

installed("a module whose source is gone is kept, edits and all, and reaches a new tool", async (box) => {
  const { modules, files } = lockOf(box);
  drop(box, "../garden");
  box.write({ [SOW]: skillText("sow", "mine") });
  assertMatch((await box.ok("update --tools claude-code,github-copilot")).stderr, /garden .* stays as it is installed/);
  assertEquals([lockOf(box).modules, lockOf(box).files[SOW]], [modules, files[SOW]]);
  assert(box.exists(".agents/skills/reap/SKILL.md") && box.exists(".github/agents/sow.agent.md"));
  assertEquals((await box.json("config get")).agents.sow.name, "Sam");
  const { kept } = await box.json("uninstall --yes");
  assertEquals(kept, [".agents/skills/sow/SKILL.md", SOW].map((path) => ({ path, reason: "edited" })));
});

installed("modules with no source are simply kept, core too", async (box) => {
  editJson(box, LOCK, ({ modules }) => modules.forEach((module) => module.source = null));
  await box.ok("update");
  const before = tree(box);
  release(box);
  for (const line of ["update", "install --frozen", "doctor"]) await box.ok(line);
  assertEquals([tree(box), Object.keys(box.snapshot(".claude")).length], [before, 4]);
  await box.ok("update --modules core");
  assertEquals(Object.keys(box.snapshot(".claude")), ["skills/guide/SKILL.md"]);
  const { account } = await box.json("install --replace");
  assertEquals(account.kept_skills, ["guide"]);
  assert(box.exists(".claude/skills/guide/SKILL.md") && box.exists(".claude/skills/bmad-help"));
});

installed("a lock that is newer, damaged or in conflict is refused", async (box) => {
  const lock = box.read(LOCK);
  const cases = [
    [lock.replace('"format": 1', '"format": 2'), /its format is 2[^]*newer Troupe/],
    [lock.replace('"tools"', "tools"), /troupe-lock\.json:3: .*not valid JSON/],
    [`<<<<<<< ours\n${lock}`, /merge conflict/],
    [lock.replace("claude-code", "vim"), /"vim" is not a known tool/],
  ];
  for (const [text, message] of cases) {
    box.write({ [LOCK]: text });
    for (const line of ["update", "uninstall --yes", "status", "doctor"]) assertMatch(await box.fails(line), message);
  }
});

withSources("shims come only when asked for, and the choice is remembered", async (box) => {
  box.write({ "../garden/plant/SKILL.md": skillText("plant", "Now sow.", "metadata:\n  lifecycle: shim\n") });
  const present = [];
  for (const line of [INSTALL, "update --shims", "update", "update --no-shims"]) {
    await box.ok(line);
    present.push(box.exists(".claude/skills/plant"));
  }
  assertEquals(present, [false, true, true, false]);
});

installed("a command in a subfolder works on the project around it", async (box) => {
  await box.ok("install --tools codex", { cwd: "out/beds" });
  assertEquals([box.exists(".agents"), box.exists("out/beds/_bmad")], [true, false]);
});
