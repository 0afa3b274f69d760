import { assertEquals } from "@std/assert";
import { withFolderLock } from "../../src/fs/flock.ts";
import { listFolder } from "../../src/fs/read.ts";
import { startReadCache } from "../../src/fs/read_cache.ts";
import { isFile } from "../../src/fs/stat.ts";
import { appendText, createFile, makeFolder, remove, rename, writeAtomic } from "../../src/fs/write.ts";
import { scenario } from "../helpers/sandbox.ts";

const FILES = { "docs/old.md": "", "other.md": "" };

/** Whether a file that someone else adds between two looks is seen by the second one. */
function seesNewFile(box, inBetween) {
  const look = () => [isFile(box.path("docs/new.md")), listFolder(box.path("docs")).length === 2];
  assertEquals(look(), [false, false]);
  box.write({ "docs/new.md": "" });
  inBetween();
  return look();
}

scenario("a path is looked at once while the read cache is on, and afresh after it", FILES, (box) => {
  {
    using _cache = startReadCache();
    assertEquals(seesNewFile(box, () => {}), [false, false]);
  }
  assertEquals(isFile(box.path("docs/new.md")), true);
});

const ENDINGS = {
  "a lock": (box) => withFolderLock(box.root, () => {}),
  "an atomic write": (box) => writeAtomic(box.path("other.md"), "text"),
  "a new file": (box) => createFile(box.path("another.md"), ""),
  "an append": (box) => appendText(box.path("other.md"), "text"),
  "a new folder": (box) => makeFolder(box.path("folder")),
  "a rename": (box) => rename(box.path("other.md"), box.path("another.md")),
  "a removal": (box) => remove(box.path("other.md")),
};

for (const [name, act] of Object.entries(ENDINGS)) {
  scenario(`${name} turns the read cache off`, FILES, (box) => {
    using _cache = startReadCache();
    assertEquals(seesNewFile(box, () => act(box)), [true, true]);
  });
}
