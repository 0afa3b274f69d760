import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { resolve } from "node:path";
import { planShards } from "../../../src/documents/shards/shard_plan.ts";
import { decodeText, encodeText } from "../../../src/formats/encoding.ts";
import { anchorsOf, linkTarget, localLinks } from "../../../src/markdown/links.ts";
import { property } from "../../helpers/random.ts";
import { scenario } from "../../helpers/sandbox.ts";

const PRD = `---
status: complete
---

# Garden

See [the notes](#notes-1).

## Goals

![plan](./img/plan%20a.png "Plan") <img src="img/b.png"> [spec][S] and a claim[^1]. \`[code](x.md)\`

\`\`\`md
## Not a heading [x](y.md)
\`\`\`

### Notes

First.

## 点灯

### Notes

Second: [here](#notes-1), [first](prd.md#notes), [web](https://example.com/a).

[s]: spec.md
[^1]: Its source,
    wrapped.
`;
const FILES = { "prd.md": PRD, "spec.md": "# S\n", "img/plan a.png": "", "img/b.png": "" };

scenario("shards keep every kind of link working", FILES, async (box) => {
  await box.ok("doc shard prd.md");
  assertEquals(Object.keys(box.snapshot("prd")), ["goals.md", "index.md", "点灯.md"]);
  assertEquals(
    box.read("prd/index.md"),
    "---\nstatus: complete\n---\n\n# Garden\n\nSee [the notes](点灯.md#notes).\n\n" +
      "<!-- troupe:index -->\n\n- [Goals](goals.md)\n- [点灯](点灯.md)\n\n<!-- /troupe:index -->\n",
  );
  const goals = box.read("prd/goals.md");
  assertStringIncludes(goals, '![plan](../img/plan%20a.png "Plan") <img src="../img/b.png"> [spec][S]');
  assertStringIncludes(goals, "`[code](x.md)`\n\n```md\n## Not a heading [x](y.md)\n```");
  assertStringIncludes(goals, "\n[s]: ../spec.md\n\n[^1]: Its source,\n    wrapped.\n");
  assertStringIncludes(
    box.read("prd/点灯.md"),
    "[here](#notes), [first](goals.md#notes), [web](https://example.com/a)",
  );
  assertEquals((await box.json("doc check prd")).findings, []);
});

scenario("every heading gets a name of its own that any disk can hold", async (box) => {
  box.write({
    "a.md": ["Notes", "notes", "Index", "CON", "🌱", "", "../up"].map((name) => `## ${name}\nx\n`).join(""),
  });
  assertEquals(
    (await box.json("doc shard a.md")).files.map(({ name }) => name),
    ["index", "notes", "notes-2", "index-2", "con-2", "section", "section-2", "up"].map((name) => `${name}.md`),
  );
});

scenario("a dry run and a second run change nothing", FILES, async (box) => {
  const before = box.snapshot();
  assertStringIncludes((await box.ok("doc shard prd.md --original delete --dry-run")).stdout, "Would write 3 files");
  assertEquals(box.snapshot(), before);
  await box.ok("doc shard prd.md");
  const after = box.snapshot();
  await box.ok("doc shard prd.md");
  assertEquals(box.snapshot(), after);
});

scenario("a different file in the way stops everything", { ...FILES, "prd/Goals.md": "Mine\n" }, async (box) => {
  const before = box.snapshot();
  assertStringIncludes(await box.fails("doc shard prd.md --original delete"), "prd/Goals.md: Cannot shard into it");
  assertEquals(box.snapshot(), before);
});

scenario("a failure at the last step takes the shards back", { ...FILES, "archive": "a file" }, async (box) => {
  const before = box.snapshot();
  await box.fails("doc shard prd.md --original archive");
  await box.fails("doc shard prd.md --original archive --out img");
  assertEquals([box.snapshot(), box.exists("prd")], [before, false]);
});

scenario("the original is archived under a free name, or deleted", FILES, async (box) => {
  box.write({ "archive/prd.md": "Older\n", "b.md": "## B\n" });
  await box.ok("doc shard prd.md --original archive");
  await box.ok("doc shard b.md --original delete");
  assertEquals([box.read("archive/prd.md"), box.read("archive/prd-2.md")], ["Older\n", PRD]);
  assertEquals([box.exists("prd.md"), box.exists("b.md"), box.read("b/b.md")], [false, false, "## B\n"]);
});

scenario("shards keep the encoding and the line ends", async (box) => {
  const style = { encoding: "utf-16le", bom: true };
  box.write({ "a.md": encodeText("# T\r\n## Café\r\nx\r\n", style), "flat.md": "# Only\n" });
  await box.ok("doc shard a.md");
  assertEquals(decodeText(Deno.readFileSync(box.path("a/café.md"))), { ...style, text: "## Café\r\nx\r\n" });
  assertStringIncludes(await box.fails("doc shard flat.md"), "no level-2 heading");
});

const [FILE, FOLDER] = [resolve("/p/doc.md"), resolve("/p/out/doc")];

function randomDocument(random, extras) {
  const heading = () => `${"#".repeat(random.int(1, 4))} ${random.pick(["Notes", "Notes", "点灯", "Index", "A & b"])}`;
  const blocks = [
    heading,
    heading,
    () => `x${random.text()}`,
    () => "~~~\n## no [a](b)\n~~~",
    () => "<!--\n## no\n-->",
  ];
  const body = random.list(0, 14, () => random.pick([...blocks, ...extras])());
  return [...random.pick([[], ["---\na: b\n---"]]), "# Title", "## Notes", ...body].join("\n\n")
    .replace(/\r?\n/g, random.pick(["\n", "\r\n"])) + random.pick(["", "\n"]);
}

property("the shards put back together give the document", 400, (random) => {
  const text = randomDocument(random, [() => "[ref] [^n]", () => "[ref]: https://example.com", () => "[^n]: Note"]);
  const shards = planShards(text, FILE, FOLDER, random.int(2, 4));
  const added = /<!-- (?:troupe:index|Definitions copied)[^]*/;
  let rest = text;
  for (const [at, shard] of shards.entries()) {
    const own = shard.text.replace(added, "");
    const gap = ["", "\n", "\r\n", "\n\n", "\r\n\r\n"].find((gap) =>
      rest.startsWith(own.slice(0, own.length - gap.length))
    );
    assert(gap === "" || (gap && own !== shard.text), `Shard ${at} is not a slice`);
    rest = rest.slice(own.length - gap.length);
  }
  assertEquals(rest, "");
  assertEquals(new Set(shards.map(({ name }) => name)).size, shards.length);
});

property("each link leads where it led before", 400, (random) => {
  const targets = ["#notes", "#notes-1", "#notes-2", "#点灯", "#a--b", "doc.md#title", "../x.md#y", "./a/b%20c.png"];
  const text = randomDocument(random, [() => `[link](${random.pick(targets)})`]);
  const shards = planShards(text, FILE, FOLDER, random.int(2, 4));
  const files = new Map(shards.map((shard) => [resolve(FOLDER, shard.name), shard])).set(FILE, { text, line: 1 });
  const landings = (file) =>
    localLinks(files.get(file).text.replace(/<!-- troupe:index[^]*/, "")).map((link) => {
      const target = files.get(linkTarget(link, file));
      if (!target) return linkTarget(link, file) + link.suffix;
      return target.line + anchorsOf(target.text).find(({ name }) => name === link.anchor)?.line;
    });
  assertEquals(shards.flatMap(({ name }) => landings(resolve(FOLDER, name))), landings(FILE));
});
