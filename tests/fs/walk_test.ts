import { assertEquals } from "@std/assert";
import { isHiddenOrArchive, isOldCopy } from "../../src/fs/archived.ts";
import { listFiles, walk } from "../../src/fs/walk.ts";
import { scenario } from "../helpers/sandbox.ts";
import { unixScenario } from "../modules/fixtures.ts";

const FILES = { "b/y": "", "b/c/x": "", "a": "", "Z": "", "b.md": "" };
const paths = (options) => [...walk(".", options)].map(({ path }) => path);

scenario("a walk is sorted, with each folder before its contents", FILES, () => {
  assertEquals(paths({}), ["Z", "a", "b", "b/c", "b/c/x", "b/y", "b.md"]);
  assertEquals(listFiles("b"), ["c/x", "y"]);
  assertEquals([listFiles("missing"), listFiles("a")], [[], []]);
});

scenario("skip leaves a folder out, and enter leaves only its contents out", FILES, () => {
  assertEquals(paths({ skip: ({ name }) => name === "b" }), ["Z", "a", "b.md"]);
  assertEquals(paths({ enter: ({ path }) => path !== "b/c" }), ["Z", "a", "b", "b/c", "b/y", "b.md"]);
});

unixScenario("a walk yields links and enters none", { "real/a": "" }, () => {
  Deno.symlinkSync("real", "folder");
  Deno.symlinkSync("real/a", "file");
  Deno.symlinkSync("gone", "dangling");
  Deno.symlinkSync("loop", "loop");
  assertEquals(paths({}), ["dangling", "file", "folder", "loop", "real", "real/a"]);
  assertEquals(listFiles("."), ["file", "real/a"]);
});

Deno.test("hidden entries, and folders of packages or old copies, hold no current documents", () => {
  const skipped = [".git", "node_modules", "_bmad", "Archive", "_archive-2025", "old", "epics.bak", "prd backups"];
  const names = [...skipped, "_bmad-output", "architecture", "gold", "older", "backup-plan"];
  assertEquals(names.filter((name) => isHiddenOrArchive({ name, isDirectory: true })), skipped);
  assertEquals([".a.md", "archive.md"].filter((name) => isHiddenOrArchive({ name, isDirectory: false })), [".a.md"]);
});

Deno.test("an old copy is known by the end of its name, unless it is a numbered story", () => {
  const copies = ["epics-old.md", "PRD_Backup.md", "prd.archived.md", "prd (v2) obsolete.md"];
  assertEquals(
    [...copies, "epics.md", "threshold.md", "old-town.md", "1-2-restore-backup.md"].filter(isOldCopy),
    copies,
  );
});
