import { assert, assertEquals, assertFalse, assertThrows } from "@std/assert";
import { win32 } from "node:path";
import { findFiles } from "../../src/fs/find.ts";
import { isInside, relativePosix, toPosix } from "../../src/fs/paths.ts";
import { readText } from "../../src/fs/read.ts";
import { rename, writeAtomic } from "../../src/fs/write.ts";
import { MissingGitError, tryGit } from "../../src/git/run.ts";
import { TroupeError } from "../../src/system/errors.ts";
import { seeded } from "../helpers/random.ts";
import { scenario } from "../helpers/sandbox.ts";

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

scenario("an atomic write keeps the link and the mode, and leaves nothing behind", { "real/a": "old" }, (box) => {
  if (Deno.build.os === "windows") return;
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

scenario("globs skip what git ignores, but enter a folder named outright", {
  ".gitignore": "build/\n",
  "a.md": "",
  "docs/b.md": "",
  "docs/c.txt": "",
  "docs/deep/d.md": "",
  "build/e.md": "",
  "node_modules/f.md": "",
}, (box) => {
  assertEquals(findFiles(box.root, "**/*.md"), ["a.md", "docs/b.md", "docs/deep/d.md"]);
  assertEquals(findFiles(box.root, "docs/*.{md,txt}"), ["docs/b.md", "docs/c.txt"]);
  assertEquals(findFiles(box.root, "build/*.md"), ["build/e.md"]);
});

scenario("ignore rules agree with git on generated trees", (box) => {
  const names = ["a", "b", "ab", "x.md", "y z"];
  const pieces = [...names, "*", "**", "a*", "*a*", "*?*b", "?", "*.md", "[ab]", "[!a]", "y\\ z"];
  box.git("init -q");
  const random = seeded(1);
  for (const folder of ["", "a/", "b/", "a/b/", "a/ab/", "b/a/b/"]) {
    box.write({ [`${folder}x.md`]: "", [`${folder}y z`]: "" });
  }
  for (let round = 0; round < 80; round++) {
    const rule = () =>
      random.pick(["", "", "!", "#"]) + random.pick(["", "/"]) + random.list(1, 3, () =>
        random.pick(pieces)).join("/") +
      random.pick(["", "", "/", " "]);
    const files = [".gitignore", "a/.gitignore", ".git/info/exclude"];
    const rules = Object.fromEntries(files.map((file) => [file, random.list(0, 3, rule).join("\n")]));
    box.write(rules);
    const listed = box.git("ls-files -z --others --exclude-standard").split("\0").filter(Boolean).sort();
    assertEquals(findFiles(box.root), listed, JSON.stringify(rules));
  }
});

scenario("ignore rules with many wildcards or spaces are still applied", {
  ".gitignore": `${"*a".repeat(20)}*b\n${"**/a/".repeat(12)}z\nx${" ".repeat(200_000)}y\n`,
  [`${"a".repeat(60)}/kept`]: "",
  [`${"a".repeat(60)}b/dropped`]: "",
  [`${"a/".repeat(40)}kept`]: "",
  [`${"a/".repeat(40)}z`]: "",
}, (box) => {
  assertEquals(findFiles(box.root).map((path) => path.split("/").at(-1)), [".gitignore", "kept", "kept"]);
});

scenario("with no PATH at all, git counts as missing", () => {
  if (Deno.build.os === "windows") return;
  const path = Deno.env.get("PATH");
  Deno.env.delete("PATH");
  try {
    assertThrows(() => tryGit(["--version"]), MissingGitError);
  } finally {
    Deno.env.set("PATH", path);
  }
});
