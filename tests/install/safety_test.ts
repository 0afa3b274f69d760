// The checks that protect a user's work, each tried on its own.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { installWithHooks } from "../../src/install/install.ts";
import { REAL_DISK } from "../../src/install/transaction/disk.ts";
import { sha256 } from "../../src/system/hash.ts";
import { drop, editJson, installed, LOCK, lockOf, onUnix, release, SOW, STATE, tree } from "./fixtures.ts";

const UNDO = `${STATE}/undo.json`;

installed("a request is made again when the lockfile changes before the lock is taken", async (box) => {
  let requests = 0;
  const choose = () => {
    if (!requests++) editJson(box, LOCK, (lockfile) => lockfile.shims = true);
    return {};
  };
  await installWithHooks({}, { choose });
  assertEquals([requests, lockOf(box).shims], [2, true]);
});

installed(onUnix("the project, its _bmad and the home folder are locked while files are written"), async (box) => {
  const isLocked = (folder) => {
    using handle = Deno.openSync(box.path(folder));
    return !handle.tryLockSync(true);
  };
  let locked;
  const create = (...args) => {
    locked ??= [".", "_bmad", "../home/.claude/skills"].map(isLocked);
    REAL_DISK.create(...args);
  };
  release(box);
  await installWithHooks({}, { disk: { ...REAL_DISK, create } });
  assertEquals(locked, [true, true, true]);
}, "--global");

installed("the journal, an edit's saved copy and the answers are flushed to the device", async (box) => {
  box.write({ [SOW]: "mine" });
  const flushed = [];
  const create = (path, bytes, options) => {
    if (options.durable) flushed.push(path);
    REAL_DISK.create(path, bytes, options);
  };
  await installWithHooks({ force: true, set: { "core.user_name": "Bo" } }, { disk: { ...REAL_DISK, create } });
  const names = ["journal.json", sha256("mine").slice(0, 16), "config.user.toml"];
  assertEquals(names.filter((name) => flushed.some((path) => path.includes(name))), names);
});

installed(onUnix("only the user can read a saved copy"), async (box) => {
  const saved = `${STATE}/${sha256(box.read("_bmad/config.user.toml"))}`;
  await box.ok("update --user-name Bo");
  assertEquals(Deno.statSync(box.path(saved)).mode & 0o777, 0o600);
});

installed("undo refuses a damaged saved copy, and a step with special permission bits", async (box) => {
  const saved = `${STATE}/${sha256(box.read(SOW))}`;
  release(box);
  await box.ok("update");
  const before = tree(box);
  box.write({ [saved]: "damaged" });
  assertMatch(await box.fails("undo"), /saved copy is missing or damaged/);
  editJson(box, UNDO, ({ steps }) => steps[0].mode = 0o4755);
  assertMatch(await box.fails("undo"), /its steps are damaged/);
  assertEquals(tree(box), before);
});

installed("undo keeps the backup of a file that it cannot put back", async (box) => {
  box.write({ [SOW]: "first edit" });
  release(box);
  const { backup } = await box.json("update --force");
  box.write({ [SOW]: "second edit" });
  await box.ok("undo");
  assertEquals([box.read(`${backup}/${SOW}`), box.read(SOW)], ["first edit", "second edit"]);
});

installed(onUnix("a link in the place of a temporary file is not written through"), async (box) => {
  box.write({ "../notes": "mine" });
  Deno.symlinkSync(box.path("../notes"), box.path(".claude/skills/sow/.SKILL.md.troupe-tmp"));
  release(box);
  await box.ok("update");
  assertEquals([box.read("../notes"), box.read(SOW).includes("deeper")], ["mine", true]);
});

installed(onUnix("a dry run also refuses a link that leaves the project"), async (box) => {
  box.write({ "../outside/keep": "" });
  Deno.symlinkSync(box.path("../outside"), box.path(".agents"));
  assertMatch(await box.fails("update --tools codex --dry-run"), /leads outside/);
});

installed(onUnix("undo removes no empty folder that a link leads to outside the project"), async (box) => {
  await box.ok("update --set garden.beds=field/beds");
  Deno.renameSync(box.path("field"), box.path("../outside"));
  Deno.symlinkSync(box.path("../outside"), box.path("field"));
  await box.ok("undo");
  assert(box.exists("../outside/beds"));
});

installed("a lockfile with a bad command, module code, skill name or hash is refused", async (box) => {
  const text = box.read(LOCK);
  const cases = [
    [(lockfile) => lockfile.command = "a\nb", /command is not one line/],
    [({ modules }) => modules[1].code = "../garden", /no valid code/],
    [({ modules }) => modules[1].skills = ["../sow"], /lacks its version or its skills/],
    [({ files }) => files[SOW] = "abc", /not SHA-256/],
  ];
  for (const [edit, message] of cases) {
    box.write({ [LOCK]: text });
    editJson(box, LOCK, edit);
    assertMatch(await box.fails("update"), message);
  }
});

installed("the records on this machine may claim nothing outside the installer's folders", async (box) => {
  for (const record of [`${STATE}/written.json`, "../home/.claude/skills/.troupe-files.json"]) {
    const text = box.read(record);
    editJson(box, record, ({ files }) => files["../notes"] = sha256("mine"));
    assertMatch(await box.fails("uninstall --yes --force"), /outside the folders/);
    box.write({ [record]: text });
  }
}, "--global");

installed("documents over the size limit are not moved", async (box) => {
  box.write({ "out/beds/film": "" });
  Deno.truncateSync(box.path("out/beds/film"), 512 * 2 ** 20 + 1);
  assertMatch((await box.ok("update --set garden.beds=field --dry-run")).stderr, /over the limit of 512 MiB/);
});

installed("a document is not moved onto a folder, or onto another moved document", async (box) => {
  box.write({ "out/beds/plan.md": "beds" });
  Deno.mkdirSync(box.path("field/plan.md"), { recursive: true });
  assertMatch((await box.ok("update --set garden.beds=field --dry-run")).stderr, /field\/plan\.md is taken/);
  drop(box, "field");
  box.write({ "out/plan.md": "top" });
  assertMatch((await box.ok("update --output-folder field --set garden.beds=field")).stderr, /plan\.md is taken/);
  assertEquals([box.read("field/plan.md"), box.read("out/beds/plan.md")], ["top", "beds"]);
});
