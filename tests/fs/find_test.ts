import { assertEquals } from "@std/assert";
import { findFiles, readableEntries } from "../../src/fs/find.ts";
import { SearchCache } from "../../src/fs/search_cache.ts";
import { seeded } from "../helpers/random.ts";
import { scenario } from "../helpers/sandbox.ts";
import { unixScenario } from "../modules/fixtures.ts";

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

scenario("the rules of the folders above apply, and a deeper rule overrides them", {
  ".git/HEAD": "",
  ".gitignore": "*.log\n",
  "app/a.log": "",
  "app/logs/.gitignore": "!b.log\n",
  "app/logs/b.log": "",
  "app/logs/c.log": "",
}, (box) => {
  assertEquals(findFiles(box.path("app"), "**/*.log"), ["logs/b.log"]);
  assertEquals(findFiles(box.path("app"), "logs/*.log"), ["logs/b.log"]);
});

scenario("a search reads no folder deeper than its glob", { "a/b/x.md": "", "a/b/c/x.md": "", "z/x.md": "" }, (box) => {
  const read = [];
  const found = findFiles(box.root, "a/*/x.md", (folder) => {
    read.push(folder.slice(box.root.length));
    return readableEntries(folder);
  });
  assertEquals([found, read], [["a/b/x.md"], ["/a/", "/a/b/"]]);
  assertEquals(findFiles(box.root, "missing/*.md"), []);
});

unixScenario("a wildcard finds a link to a file, and enters no link to a folder", { "real/a.md": "" }, (box) => {
  Deno.symlinkSync("real", "folder");
  Deno.symlinkSync("real/a.md", "file.md");
  Deno.symlinkSync("gone", "dangling.md");
  assertEquals(findFiles(box.root, "**/*.md"), ["file.md", "real/a.md"]);
  assertEquals(findFiles(box.root, "folder/*.md"), ["folder/a.md"]);
});

scenario("a folder that has only just changed is not cached", { "a/x": "" }, (box) => {
  for (let file = 0; file < 5000; file++) Deno.writeTextFileSync(`a/${file}`, "");
  const cache = new SearchCache(box.root, "x");
  // The search starts before the change, however slow the machine is.
  box.write({ "a/last": "" });
  assertEquals(findFiles(box.path("a"), "**/x", cache.list), ["x"]);
  cache.save();
  assertEquals(box.read("_bmad/render/.index-x.json"), "[]");
});
