import { assert, assertEquals, assertMatch } from "@std/assert";
import { sha256 } from "../../../src/system/hash.ts";
import {
  drop,
  editJson,
  INSTALL,
  installed,
  LOCK,
  onUnix,
  release,
  SOW,
  STATE,
  tree,
  withSources,
} from "../fixtures.ts";

const CLONE = { cwd: "../clone" };

async function clone(box, ignored = "") {
  box.write({ ".gitignore": ignored });
  box.commit();
  box.git("clone -q . ../clone");
  for (const source of ["../core", "../garden"]) await box.ok(["trust", source], CLONE);
}

installed("--frozen gives a clone the same bytes and its own personal files", async (box) => {
  await clone(box, ".claude/\n");
  await box.ok("install --frozen --user-name Bo", CLONE);
  assertEquals([box.snapshot("../clone/.claude"), box.git("status --short", CLONE)], [box.snapshot(".claude"), ""]);
  assertMatch(box.read("../clone/_bmad/garden/config.yaml"), /user_name: Bo/);
  assertEquals((await box.json("doctor", CLONE)).findings, []);
});

installed("a teammate's ignored skills follow the lock after a pull", async (box) => {
  await clone(box, ".claude/\n");
  await box.ok("install --frozen", CLONE);
  release(box);
  await box.ok("update");
  box.commit();
  box.git("pull -q", CLONE);
  assertEquals((await box.json("status", CLONE)).files.outdated, [SOW]);
  await box.ok("install --frozen", CLONE);
  assertEquals(tree(box, "../clone/.claude"), tree(box, ".claude"));
});

installed("--frozen fails, and writes nothing, where it cannot give the same bytes", async (box) => {
  const refuses = async (flags, message, code = 1) => {
    const before = box.snapshot();
    assertMatch(await box.fails(`install --frozen ${flags}`, { code }), message);
    assertEquals(box.snapshot(), before);
  };
  await refuses("--tools codex", /that --tools/, 2);
  await refuses("--modules core", /that --modules/, 2);
  await refuses("--set garden.beds=x", /team's answers would change/);
  box.write({ [SOW]: "mine" });
  await refuses("", /has been edited/);
  await box.ok("install --frozen --force");
  editJson(box, LOCK, ({ files }) => files[SOW] = sha256("other"));
  await refuses("", /not be the one that the lockfile records/);
  release(box);
  await refuses("", /does not hold the files/);
});

installed("a lock may claim nothing outside the installer's folders", async (box) => {
  const lock = box.read(LOCK);
  const paths = [
    "../victim",
    ".claude/skills/../../../victim",
    box.path("../victim"),
    "_bmad\\..\\..\\victim",
    "C:/victim",
  ];
  box.write({ "../victim": "x" });
  for (
    const path of [
      ...paths,
      "src/main.ts",
      ".git/config",
      "_bmad/custom/sow.toml",
      "_bmad/config.toml",
      "~/.claude/skills/a/b",
    ]
  ) {
    box.write({ [LOCK]: lock });
    editJson(box, LOCK, ({ files }) => files[path] = sha256("x"));
    assertMatch(await box.fails("uninstall --yes --force"), /outside the folders/);
  }
  assert(box.exists("../victim"));
});

installed("a journal may lead nowhere but the project", async (box) => {
  box.write({ "../victim": "x", "../home/.claude/skills/a/b": "x" });
  for (const file of ["undo.json", "journal.json"]) {
    for (const path of ["../victim", ".git/hooks/x", "~/.profile", "~/.claude/skills/a/b"]) {
      const journal = { format: 1, command: "install", origin: "", steps: [{ path, after: sha256("x") }], folders: [] };
      box.write({ [`${STATE}/${file}`]: JSON.stringify(journal) });
      assertMatch(await box.fails("undo"), /outside the project|another folder's/);
    }
  }
  assert(box.exists("../victim") && box.exists("../home/.claude/skills/a/b"));
});

const link = (box, path, target) => {
  Deno.mkdirSync(box.path(`${path}/..`), { recursive: true });
  Deno.symlinkSync(target, box.path(path));
};

withSources(onUnix("nothing is written through a link that leaves the project or enters .git"), async (box) => {
  box.write({ "../outside/keep": "", ".git/hooks/keep": "" });
  for (const path of [".claude", ".claude/skills/sow", SOW, "_bmad", "_bmad/config.toml", STATE]) {
    for (const target of ["../outside", ".git/hooks"]) {
      link(box, path, box.path(/\.(md|toml)$/.test(path) ? `${target}/new` : target));
      assertMatch(await box.fails(`${INSTALL} --force`), /leads outside/);
      assertEquals(box.snapshot(target), { keep: "" });
      drop(box, path.split("/")[0]);
    }
  }
});

installed(onUnix("nothing is removed through a link that leaves the project"), async (box) => {
  Deno.renameSync(box.path(".claude/skills/sow"), box.path("../outside"));
  link(box, ".claude/skills/sow", box.path("../outside"));
  assertEquals((await box.json("uninstall --yes --force")).kept.map(({ reason }) => reason), ["linked", "linked"]);
  assertEquals(Object.keys(box.snapshot("../outside")), ["SKILL.md", "customize.toml"]);
});

withSources(onUnix("one tool's folder may be a link to another's"), async (box) => {
  link(box, ".claude/skills", "../.agents/skills");
  const { changes } = await box.json(INSTALL.replace("claude-code", "claude-code,codex"));
  assertEquals(changes.filter(({ path }) => path.endsWith("sow/SKILL.md")).length, 1);
  release(box);
  for (const tools of ["codex", "claude-code", "codex,claude-code"]) {
    assertEquals((await box.json(`update --tools ${tools}`)).kept, []);
    assertEquals((await box.json("doctor")).findings, []);
  }
  await box.ok("uninstall --yes");
  assertEquals([box.exists(".agents/skills/sow"), box.exists(".claude/skills")], [false, true]);
});

installed(onUnix("an edit of the configuration keeps its link and its mode"), async (box) => {
  Deno.renameSync(box.path("_bmad/config.user.toml"), box.path("me.toml"));
  Deno.chmodSync(box.path("me.toml"), 0o600);
  link(box, "_bmad/config.user.toml", "../me.toml");
  await box.ok("update --user-name Bo");
  assertMatch(box.read("me.toml"), /"Bo"/);
  assertEquals(Deno.statSync(box.path("me.toml")).mode & 0o777, 0o600);
});
