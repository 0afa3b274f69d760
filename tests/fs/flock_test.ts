import { assert, assertEquals, assertMatch } from "@std/assert";
import { withFolderLock, withProjectLock } from "../../src/fs/flock.ts";
import { denoRun, scenario, text } from "../helpers/sandbox.ts";
import { installed } from "../install/fixtures.ts";

const NOTE = { "out/note.md": "# Note\n\n## One\n\nA.\n\n## Two\n\nB.\n" };
const MARK = "doc mark out/note.md --step one";

/** Runs a real process to its end while this one holds a lock. */
function runBlocked(box, line, seconds) {
  const env = { TROUPE_LOCK_TIMEOUT: seconds };
  const { code, stderr } = new Deno.Command(Deno.execPath(), { args: [...denoRun(), ...line.split(" ")], env })
    .outputSync();
  assertEquals([code, box.read("out/note.md")], [1, NOTE["out/note.md"]]);
  return text(stderr);
}

/** Runs `work` as on a file system that locks no folder. */
async function withoutFolderLocks(work) {
  const { tryLockSync } = Deno.FsFile.prototype;
  Deno.FsFile.prototype.tryLockSync = function (exclusive) {
    if (this.statSync().isDirectory) throw new Error("Bad file descriptor (os error 9)");
    return tryLockSync.call(this, exclusive);
  };
  try {
    await work();
  } finally {
    Deno.FsFile.prototype.tryLockSync = tryLockSync;
  }
}

scenario("waiting for a lock says so once, and gives up in the end", NOTE, (box) => {
  const said = withFolderLock("out", () => runBlocked(box, MARK, "1.5"));
  assertMatch(said, /^note: waiting up to 1\.5 s .*"out"\nerror: out: Cannot lock it.*\nhint: .*TROUPE_LOCK_TIMEOUT/);
});

scenario("a time to wait that is no number is refused", NOTE, (box) => {
  assertMatch(withFolderLock("out", () => runBlocked(box, MARK, "soon")), /TROUPE_LOCK_TIMEOUT is "soon"/);
});

installed("the installer and a write anywhere in the project exclude each other", (box) => {
  box.write(NOTE);
  assertMatch(withProjectLock(box.root, () => runBlocked(box, MARK, "0")), /Cannot lock it/);
  assertMatch(withFolderLock("out/beds", () => runBlocked(box, "update --yes", "0")), /Cannot lock it/);
});

installed(
  "where folders cannot be locked, one file outside the documents locks the project",
  (box) =>
    withoutFolderLocks(async () => {
      box.write(NOTE);
      box.commit();
      await box.ok(MARK);
      assertEquals([Object.keys(box.snapshot("out")), box.git("status --porcelain")], [["note.md"], "M out/note.md"]);
      using other = Deno.openSync("_bmad/_config/troupe-locks/lock", { write: true });
      assertEquals([withFolderLock("out", () => other.tryLockSync(true)), other.tryLockSync(true)], [false, true]);
    }),
);

scenario(
  "git sees no lock file outside a project either, and a dry run makes none",
  NOTE,
  (box) =>
    withoutFolderLocks(async () => {
      box.commit();
      await box.ok("doc shard out/note.md --dry-run");
      assertEquals(box.snapshot(), NOTE);
      await box.ok(MARK);
      assert(box.exists("out/.troupe-locks/lock"));
      assertEquals(box.git("status --porcelain"), "M out/note.md");
    }),
);
