// The checks that keep the commands on documents and modules from losing someone's work.

import { assertEquals, assertStringIncludes } from "@std/assert";
import { encodeText } from "../../src/formats/encoding.ts";
import { agent, HEADER } from "../authoring/fixtures.ts";
import { scenario } from "../helpers/sandbox.ts";

const YAML = "code: acme\nname: Acme\n";
const FILES = { "t.md": "New\n", "d/a.md": "## A\nText\n", "m/module.yaml": YAML, "m/module-help.csv": HEADER };

/** A command, a file that another process writes while the command waits for its lock, and where that text ends up. */
const RACES = [
  ["doc mark d/a.md --step one", "d/a.md", "Theirs\n"],
  ["doc new t.md d/b.md", "d/b.md", "Theirs\n"],
  ["doc index d --write", "d/index.md", "Theirs\n"],
  ["doc shard d/a.md --original delete", "d/a.md", "## A\nTheirs\n", "d/a/a.md"],
  ["module setting m acme_a --prompt A", "m/module.yaml", `${YAML}# Theirs\n`],
  ["new skill it", "it/SKILL.md", "Theirs\n", "it/SKILL.md", "it exists already"],
];

for (const [line, file, text, keptIn = file, error = ""] of RACES) {
  scenario(`${line} keeps what was written before it got the lock`, FILES, async (box) => {
    const { tryLockSync } = Deno.FsFile.prototype;
    Deno.FsFile.prototype.tryLockSync = function (exclusive) {
      box.write({ [file]: text });
      return tryLockSync.call(this, exclusive);
    };
    try {
      assertStringIncludes((await box.run(line)).stderr, error);
    } finally {
      Deno.FsFile.prototype.tryLockSync = tryLockSync;
    }
    assertStringIncludes(box.read(keptIn), text);
  });
}

const LATIN = encodeText(`${HEADER}# Café\n`, { encoding: "windows-1252", bom: false });
const WITH_ALIAS = `${YAML}agents:\n  - &first\n    code: rosa\n    title: Old\nlead: *first\n`;

const REFUSALS = [
  ["an edit that would not parse", "doc mark a.md --status x", { "a.md": "---\n  a: b\n---\n" }, "Cannot parse YAML"],
  ["a file that is not text", "doc mark a.pdf --status x", { "a.pdf": "a\0b" }, "it is not text"],
  ["a folder as a new document", "doc new t.md d", {}, "it is a folder"],
  ["a file in place of the shards", "doc shard d/a.md --out t.md", {}, "it is a file"],
  ["a mistyped path", "doc shard no/a.md", {}, "no such file"],
  ["two modules", "module sync .", { "n/module.yaml": "code: n\n" }, "more than one"],
  [
    "a roster edit that reaches another key",
    "module sync m",
    { ...agent("m/rosa"), "m/module.yaml": WITH_ALIAS },
    "block list",
  ],
  ["a setting that would change another", "module setting m a --prompt A", {
    "m/module.yaml": `${YAML}header: |+\n  Hi\n`,
  }, "block map"],
  ["a letter that the catalogue cannot hold", "module sync m", {
    ...agent("m/rosa"),
    "m/rosa/SKILL.md": "---\nname: rosa\ndescription: 点\n---\n",
    "m/module-help.csv": LATIN,
  }, "module-help.csv"],
];

for (const [name, line, files, message] of REFUSALS) {
  scenario(`${name} is refused, and nothing changes`, { ...FILES, ...files }, async (box) => {
    const before = box.snapshot();
    assertStringIncludes(await box.fails(line), message);
    assertEquals([box.snapshot(), box.exists("no")], [before, false]);
  });
}

scenario("a dry run of a module edit writes nothing", { ...FILES, ...agent("m/rosa") }, async (box) => {
  const before = box.snapshot();
  for (const line of ["entry m rosa", "setting m acme_a --prompt A"]) {
    assertEquals((await box.json(`module ${line} --dry-run`)).changed, true);
  }
  assertEquals(box.snapshot(), before);
});

scenario("a huge file is not counted, a long sentence is cut, and an impossible link is broken", async (box) => {
  box.write({ "d/a.md": `${"word ".repeat(99)}[a](${"x".repeat(5000)}.md)\n`, "d/big.ts": "\n".repeat(33 << 20) });
  assertEquals((await box.json("doc survey d")).lines, 1);
  assertEquals((await box.json("doc index d")).documents[0].summary.length, 200);
  assertEquals((await box.json("doc check d/a.md", { code: 1 })).findings[0].rule, "broken-link");
});
