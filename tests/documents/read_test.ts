import { assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "node:path";
import { listFiles } from "../../src/fs/walk.ts";
import { CHECKOUT, scenario } from "../helpers/sandbox.ts";

const EPICS = `---
status: draft
---

# Plan

## Epic 1: Lamps

### Story 1.10: **Dim** it

Two words

\`\`\`
## Epic 9
\`\`\`

### Story 1.1: Light

点灯 | now

## Epic 2: Doors

### Story 1.1: Light

Again
`;
const findings = async (box, file, code) =>
  (await box.json(`doc check ${file}`, { code })).findings.map(({ rule, line }) => `${line} ${rule}`);

scenario("an outline counts each section with its subsections", { "e.md": EPICS }, async (box) => {
  const { documents: [{ headings }], words } = await box.json("doc outline e.md e.md");
  assertEquals(headings.map(({ line, words }) => [line, words]), [[5, 25], [7, 17], [9, 8], [17, 6], [21, 7], [23, 4]]);
  assertEquals(words, 50);
});

scenario("a section is found by its words, and never guessed", { "e.md": EPICS }, async (box) => {
  const section = async (line) => (await box.ok(`doc section e.md ${line}`)).stdout;
  assertEquals(await section("'story 1.10 dim'"), "### Story 1.10: **Dim** it\n\nTwo words\n\n```\n## Epic 9\n```\n");
  assertEquals(await section("'## doors'"), "## Epic 2: Doors\n\n### Story 1.1: Light\n\nAgain\n");
  assertEquals(await section("'Story 1.1' --nth 2"), "### Story 1.1: Light\n\nAgain\n");
  assertStringIncludes(await box.fails("doc section e.md 'Story 1.1'"), '2 "Story 1.1: Light" (e.md:23)');
  assertStringIncludes(await box.fails("doc section e.md 'Epic 9'"), "no such heading");
});

scenario("a sharded folder reads like the whole, even by its old name", { "e.md": EPICS }, async (box) => {
  const read = async () => [
    (await box.json("doc outline e.md")).documents[0].headings.map(({ heading }) => heading),
    (await box.ok("doc section e.md 'Epic 1'")).stdout,
    await findings(box, "e.md", 0),
  ];
  const whole = await read();
  await box.ok("doc shard e.md --level 3 --original delete");
  assertEquals(await read(), whole);
});

scenario("doc check finds placeholders, empty sections and broken links", async (box) => {
  box.write({
    "b.md": "# B\nx\n",
    "a.md":
      '---\ntitle: "{topic}"\n---\n# A\n{{name}} and _{some words, and more}_\n## Empty\n<!-- later -->\n\n---\n' +
      "## Links\n[x](gone.md) [y](b.md#nowhere)\n\n[z]: <no such.md>\n## Last\n",
  });
  assertEquals(await findings(box, "a.md", 1), [
    "2 placeholder",
    "5 placeholder",
    "5 placeholder",
    "6 empty-section",
    "11 broken-link",
    "11 broken-anchor",
    "13 broken-link",
    "14 empty-section",
  ]);
});

scenario("doc check passes code, bare parent headings and open boxes", async (box) => {
  box.write({
    "my b.md": "# Hello, `B`!\nx\n",
    "a.md": "# A\n## B\n### C\n`{id}` and ``a ` {b}`` and `wrapped\n{span}`, ${HOME}, \\frac{a}{b}, {a, b}\n\n" +
      "    {indented}\n\n## Code\n```\n{x} [y](z)\n- [ ] no\n```\n## D\n- [ ] open\n- [x] done\n1. [X] done\n\n" +
      "[b](my%20b.md#hello-b) [b](<my b.md>) [line](a.md:3) [web](https://example.com) [up](#a) [mail](mailto:a)\n",
  });
  const { ok, findings, checkboxes } = await box.json("doc check a.md");
  assertEquals([ok, findings, checkboxes], [true, [], { ticked: 2, open: 1 }]);
});

scenario("each shipped template fails the check until it is filled", async (box) => {
  const skills = join(CHECKOUT, "skills");
  const templates = listFiles(skills).filter((file) => file.endsWith("-template.md"))
    .filter((file) => /^stepsCompleted:/m.test(box.read(join(skills, file))));
  assertEquals(templates.length > 15, true);
  for (const template of templates) {
    const { path } = await box.json(["doc", "new", join(skills, template), "a.md", "--fresh"]);
    const count = box.read(path).replace(/```[^]*?```|`.*?`/g, "").split("{").length - 1;
    assertEquals([template, (await findings(box, path, 1)).length], [template, count]);
    box.write({ [path]: box.read(path).replace(/\{[^{}]*\}/g, "Text") });
    await box.ok(["doc", "check", path]);
  }
});

scenario(
  "what is not a document is refused by name",
  { "a.png": new Uint8Array([137, 0, 1]), "d/x.txt": "" },
  async (box) => {
    assertStringIncludes(await box.fails("doc outline a.png"), "not text");
    assertStringIncludes(await box.fails("doc check d"), "no Markdown file");
  },
);

scenario("an empty document does not pass", { "a.md": "---\nstatus: complete\n---\n" }, async (box) => {
  assertEquals(await findings(box, "a.md", 1), ["1 empty-section"]);
});

scenario(
  "doc check takes several files, and names each",
  { "a.md": "- [x] A\n", "b.md": "- [x] {b}\n" },
  async (box) => {
    assertStringIncludes(
      await box.fails("doc check a.md b.md"),
      "a.md: 0 errors. Checkboxes: 1 ticked, 0 open.\nb.md: 1 error. Checkboxes: 1 ticked, 0 open.\n",
    );
    const { documents, checkboxes } = await box.json("doc check a.md b.md", { code: 1 });
    assertEquals([documents.map(({ errors }) => errors), checkboxes.ticked], [[0, 1], 2]);
  },
);
