import { assert, assertEquals, assertFalse, assertThrows } from "@std/assert";
import { posix, win32 } from "node:path";
import { withFileLock, withFolderLock } from "../../src/fs/flock.ts";
import { isInside, relativePosix, toPosix, withoutLongPrefix } from "../../src/fs/paths.ts";
import { readText } from "../../src/fs/read.ts";
import { rename, temporaryFor, writeAtomic } from "../../src/fs/write.ts";
import { MissingGitError, tryGit } from "../../src/git/run.ts";
import { TroupeError } from "../../src/system/errors.ts";
import { scenario } from "../helpers/sandbox.ts";
import { unixScenario } from "../modules/fixtures.ts";

Deno.test("the long path prefix of Windows is dropped, and nothing else", () => {
  const usual = (path) => withoutLongPrefix(path, win32);
  assertEquals(usual(String.raw`\\?\C:\work`), String.raw`C:\work`);
  assertEquals(usual("//?/c:/work"), "c:/work");
  assertEquals(usual(String.raw`\\?\UNC\server\share\app`), String.raw`\\server\share\app`);
  for (const path of [String.raw`\\server\share`, String.raw`\\?\Volume{1}\app`, "UNC"]) {
    assertEquals(usual(path), path);
  }
  assertEquals(withoutLongPrefix("//?/c:/work", posix), "//?/c:/work");
});

Deno.test("Windows paths: separators, drives and letter case", () => {
  assertEquals(toPosix("C:\\work\\app", win32), "C:/work/app");
  assertEquals(relativePosix("C:\\work", "c:\\WORK\\a\\b.md", win32), "a/b.md");
  assert(isInside("C:\\work", "c:/Work/..a", win32));
  for (const path of ["D:\\work\\a", "C:\\work\\..\\a", "C:\\workshop", "\\\\host\\share\\a"]) {
    assertFalse(isInside("C:\\work", path, win32), path);
  }
});

Deno.test("on Windows alone, a rename over an open file is tried again", () => {
  const real = Deno.renameSync;
  let calls = 0;
  Deno.renameSync = () => {
    if (++calls < 3) throw new Deno.errors.PermissionDenied("Access is denied. (os error 5)");
  };
  try {
    assertThrows(() => rename("a", "b", "linux"), Deno.errors.PermissionDenied);
    rename("a", "b", "windows");
    assertEquals(calls, 3);
  } finally {
    Deno.renameSync = real;
  }
});

unixScenario("an atomic write keeps the link and the mode, and leaves nothing behind", { "real/a": "old" }, (box) => {
  Deno.chmodSync("real/a", 0o640);
  Deno.symlinkSync("real/a", "link");
  writeAtomic("link", "new");
  assertEquals(box.snapshot(), { link: "new", "real/a": "new" });
  assertEquals([Deno.lstatSync("link").isSymlink, Deno.statSync("real/a").mode & 0o777], [true, 0o640]);
});

scenario("a text file of 32 MiB is read, and one byte more is refused", { big: "" }, () => {
  Deno.truncateSync("big", 32 * 2 ** 20);
  assertEquals(readText("big").text.length, 32 * 2 ** 20);
  Deno.truncateSync("big", 32 * 2 ** 20 + 1);
  assertThrows(() => readText("big"), TroupeError, "32 MiB");
});

scenario("a read-only file is not replaced", { a: "old" }, (box) => {
  Deno.chmodSync("a", 0o444);
  assertThrows(() => writeAtomic("a", "new"), TroupeError, "it is read-only");
  assertEquals(box.snapshot(), { a: "old" });
  Deno.chmodSync("a", 0o644);
});

scenario("a write that fails keeps the old file, names it, and leaves nothing behind", { a: "old" }, (box) => {
  const real = Deno.renameSync;
  Deno.renameSync = () => {
    throw new Error("No space left on device (os error 28)");
  };
  try {
    assertThrows(() => writeAtomic("a", "new"), TroupeError, "a: Cannot write it: no space left");
  } finally {
    Deno.renameSync = real;
  }
  assertEquals(box.snapshot(), { a: "old" });
});

unixScenario("a leftover temporary file is replaced, and not written through", { other: "mine" }, (box) => {
  Deno.symlinkSync("other", temporaryFor("a"));
  writeAtomic("a", "new");
  assertEquals(box.snapshot(), { a: "new", other: "mine" });
});

unixScenario("a write to a loop of links is refused", () => {
  Deno.symlinkSync("a", "b");
  Deno.symlinkSync("b", "a");
  assertThrows(() => writeAtomic("a", "new"), TroupeError, "form a loop");
});

scenario("only a regular file is read as text", { "folder/a": "" }, () => {
  assertThrows(() => readText("folder"), TroupeError, "not a regular file");
});

unixScenario("a folder's lock is exclusive, can be taken again by its holder, and is released on failure", (box) => {
  const isFree = () => {
    using folder = Deno.openSync(box.root);
    return folder.tryLockSync(false);
  };
  assertEquals(withFolderLock(".", () => [isFree(), withFileLock("a", isFree), isFree()]), [false, false, false]);
  assertThrows(() => withFolderLock(".", () => readText("missing")), TroupeError);
  assertEquals([isFree(), withFolderLock(".", isFree)], [true, false]);
});

unixScenario("with no PATH at all, git counts as missing", () => {
  const path = Deno.env.get("PATH");
  Deno.env.delete("PATH");
  try {
    assertThrows(() => tryGit(["--version"]), MissingGitError);
  } finally {
    Deno.env.set("PATH", path);
  }
});
