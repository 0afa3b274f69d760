import { assertEquals, assertStringIncludes } from "@std/assert";
import { resolve } from "node:path";
import { COMMANDS } from "../../src/cli/table.ts";
import { KINDS } from "../../src/documents/kinds.ts";
import { addListings, listedLines } from "../../src/documents/shards/index_list.ts";
import { toPosix } from "../../src/fs/paths.ts";
import { PLANNING, PROJECT, skill } from "../helpers/project.ts";
import { property } from "../helpers/random.ts";
import { scenario } from "../helpers/sandbox.ts";

/** Each file below the planning folder, and how `doc find` lists it. */
const PLANS = {
  "PRD.md": "prd",
  "prds/prd-garden-2026-01-02/prd.md": "prd",
  "prds/prd-garden-2026-01-02/addendum.md": "",
  "prd-epic-4.md": "prd",
  "prd-validation-report.md": "prd-validation",
  "prd-validation-report-2.md": "prd-validation",
  "architecture-validation-report.md": "",
  "archive/prd.md": "",
  "product-brief-code-review.md": "brief",
  "product-brief-garden-distillate.md": "brief distillate",
  "briefs/brief-garden-2026-01-02/brief.md": "brief",
  "prfaq-ux-tool.md": "prfaq",
  "research/technical-architecture-research-2026-01-02.md": "research",
  "research/market-seeds-2026-01-02/research.md": "research",
  "research/market-seeds-2026-01-02/brief.md": "",
  "research/index.md": "",
  "ux-design-specification.md": "ux",
  "ux-designs/ux-garden-2026-01-02/DESIGN.md": "ux",
  "architecture/architecture-garden-2026-01-02/ARCHITECTURE-SPINE.md": "architecture",
  "epics-phase2.md": "epics",
  "epics-old.md": "",
  "prd.bak.md": "",
  "brief-backup/brief.md": "",
  "product-brief-cloud-backup.md": "brief",
  "briefs/brief-cloud-backup/brief.md": "brief",
  "research/cloud-backup.md": "research",
  "research/market-cloud-backup/research.md": "research",
  "research/old/research.md": "",
  "epic-7-progress.md": "",
  "implementation-readiness-report-2026-01-02.md": "readiness",
  "revisions/requirements-revision-2026-01-02.md": "prd-revision",
  "linux-notes.md": "",
  "ux-feedback.md": "",
  "ux-architecture-thoughts.md": "",
  "ux-design-notes.md": "",
  "ux-design-mobile.md": "ux",
  "garden-ux.md": "ux",
  "look/DESIGN.md": "ux",
  "look/EXPERIENCE.md": "ux",
  "prds/prd-garden-2026-01-02/validation-report.md": "prd-validation",
  "runs/1/.memlog.md": "",
  "runs/1/ARCHITECTURE-SPINE.md": "architecture",
  "runs/1/solution-architecture.md": "",
  "runs/1/imports/prd.md": "",
  "runs/3/.memlog.md": "",
  "runs/3/prd.md": "prd",
  "runs/3/validation-report-2.md": "prd-validation",
  "../party-mode/party-architecture-options-2026-01-02.md": "",
  "../forge/prd-bot/.memlog.md": "",
  "../forge/prd-bot/forge-report.md": "forge",
  "../forge/prd-bot/forged-idea.md": "",
  "runs/2/.memlog.md": "",
  "runs/2/research.md": "research",
  "runs/2/brief.md": "",
  "../specs/spec-export/SPEC.md": "spec",
  "../specs/spec-export/architecture-diagrams.md": "",
  "../specs/spec-export/stories/1-prd-export.md": "",
  "../../docs/protocol/SPEC.md": "",
  "../../docs/DESIGN.md": "",
  "../brainstorming/brainstorming-session-2026-01-02-prd.md": "brainstorming",
  "../implementation-artifacts/epic-1-notes.md": "",
  "../../docs/architecture.md": "project-knowledge",
  "../../docs/data-models-api.md": "project-knowledge",
  "../../docs/holidays.md": "",
  "../../docs/prd.md": "prd",
  "../../api/project-context.md": "project-context",
};

scenario("doc find tells documents from their look-alikes", PROJECT, async (box) => {
  const named = Object.entries(PLANS).map(([file, kind]) => [toPosix(box.path(`${PLANNING}/${file}`)), kind]);
  box.write({ ...Object.fromEntries(named.map(([path]) => [path, "# Title\n"])), ".gitignore": "_bmad-output\n" });
  const { documents } = await box.json("doc find");
  assertEquals(
    Object.fromEntries(documents.map(({ path, kind, distillate }) => [path, kind + (distillate ? " distillate" : "")])),
    Object.fromEntries(named.filter(([, kind]) => kind)),
  );
});

scenario("doc find shows status and size, whole or sharded", PROJECT, async (box) => {
  assertEquals((await box.ok("doc find prd")).stdout, "No prd document found.\n");
  box.write({
    [`${PLANNING}/PRD/index.md`]: "---\nstatus: complete\n---\n# Plan\n",
    [`${PLANNING}/PRD/epic-list.md`]: "## Two\n",
    [`${PLANNING}/PRD/backup.md`]: "words\n",
    [`${PLANNING}/brief.md`]: "---\ntype: llm-distillate\nstepsCompleted: []\n---\n",
    [`${PLANNING}/epics.md`]: "---\nbroken: [\n---\nOne\n",
  });
  assertEquals((await box.ok("doc find")).stdout.trim().split("\n").map((row) => row.split(/ {2,}/)), [
    ["brief distillate", "draft", "0 words", `${PLANNING}/brief.md`],
    ["prd", "complete", "3 words, sharded in 3 files", `${PLANNING}/PRD`],
    ["epics", "no status", "1 word", `${PLANNING}/epics.md`],
  ]);
});

Deno.test("the command table offers every kind", () => {
  assertEquals(COMMANDS.find(({ name }) => name === "doc find").args[0].choices, KINDS);
});

const DOCS = {
  "docs/a (1).md": "---\nx: y\n---\n# The [A] page\n\n**Date:** today\n\nUses [v1.2](b.md) of\n`{it}`. More.\n",
  "docs/b.md": "```\n# no\n```\n",
  "docs/prd/index.md": "# PRD\n",
  "docs/prd/goals.md": "## Goals\n",
};

scenario("doc index lists, writes only when asked, and settles", DOCS, async (box) => {
  await box.ok("doc index docs");
  assertEquals(box.exists("docs/index.md"), false);
  await box.ok("doc index docs --write --describe 'b.md=Says x=y'");
  assertEquals(
    box.read("docs/index.md"),
    "# Index of docs\n\n<!-- troupe:index -->\n\n- [The \\[A\\] page](a%20%281%29.md) - Uses v1.2 of \\{it}.\n" +
      "- [b.md](b.md) - Says x=y\n- [PRD](prd/index.md)\n\n<!-- /troupe:index -->\n",
  );
  assertEquals((await box.json("doc index docs --write")).changed, false);
  await box.ok("doc check docs/index.md");
  assertStringIncludes(await box.fails("doc index docs --write --describe c.md=x"), 'Did you mean "b.md"?');
});

scenario("doc index keeps what people wrote", DOCS, async (box) => {
  const theirs = "# Ours\n\n- **[b.md](./b.md)** - Ada's words\n- [Old](old.md): theirs\n\nA closing note.\n";
  box.write({ "docs/index.md": theirs, "docs/c.md": "# C\n", "docs/d.md": "# D\n" });
  await box.ok("doc index docs --write --describe c.md=Precious");
  for (const name of ["c", "d"]) Deno.removeSync(box.path(`docs/${name}.md`));
  const { missing } = await box.json("doc index docs --write");
  assertEquals([missing, box.read("docs/index.md").startsWith(theirs)], [["old.md", "c.md", "d.md"], true]);
  assertStringIncludes(box.read("docs/index.md"), "\n- ~~c.md~~ - Precious\n- [PRD]");
  await box.ok("doc index docs --write --describe b.md=New");
  assertStringIncludes(box.read("docs/index.md"), "- **[b.md](./b.md)** - New\n");
});

property("an entry reads back whatever its name and title", 300, (random) => {
  const file = `a${random.text().replace(/[\\]/g, "")}.md`;
  const text = addListings("# I\n", [{ file, title: random.text().replace(/\s/g, " "), description: "- Text" }]);
  const entries = listedLines(text, resolve("index.md")).map(({ target, description }) => [target, description]);
  assertEquals(entries, [[resolve(file), "- Text"]]);
});

scenario("doc survey counts the code, without what is ignored, installed or output", PROJECT, async (box) => {
  box.write({
    ...skill("bmad-help"),
    ".gitignore": "dist\n",
    "dist/a.js": "x\n",
    [`${PLANNING}/prd.md`]: "# PRD\n",
    "docs/project-scan-report.md": "# Scan\n",
    "src/a.ts": "1\r\n2\r\n3",
    "src/a_test.ts": "1\n",
    "api/go.mod": "module a\n",
    "package-lock.json": "{\n}\n",
    ".github/workflows/ci.yml": "on: push\n",
    "README.md": "# A\n",
  });
  const { files, lines, languages, folders, manifests, tests, ci, docs } = await box.json("doc survey", { cwd: "src" });
  assertEquals([files, lines, languages[0], folders[0].name], [
    7,
    6,
    { name: "TypeScript", files: 2, lines: 4 },
    "src",
  ]);
  assertEquals([manifests, tests, ci, docs], [["api/go.mod"], ["src/a_test.ts"], [".github/workflows/ci.yml"], [
    "README.md",
  ]]);
  assertStringIncludes((await box.ok("doc survey src")).stdout, "src: 2 files, 4 lines");
});

scenario("doc find names the kind of research, and points to an as-built architecture", PROJECT, async (box) => {
  box.write({
    [`${PLANNING}/research/market-seeds-research.md`]: "",
    [`${PLANNING}/research/soil.md`]: "---\nresearch_type: domain\n---\n",
    "docs/architecture.md": "",
  });
  const rows = (await box.ok("doc find research")).stdout.trim().split("\n");
  assertEquals(rows.map((row) => row.split("  ")[0]), ["market research", "domain research"]);
  assertStringIncludes((await box.ok("doc find architecture")).stdout, "doc find project-knowledge");
});

scenario("doc index --prune removes lost entries from its own list only", async (box) => {
  const theirs = "- ~~old.md~~ - Theirs\n";
  box.write({ "d/index.md": theirs, "d/a.md": "A.\n", "d/b.md": "B.\n", "d/c.md": "C.\n" });
  for (const name of ["a", "b"]) {
    await box.ok("doc index d --write");
    Deno.removeSync(box.path(`d/${name}.md`));
  }
  assertStringIncludes((await box.ok("doc index d --prune")).stderr, "only with --write");
  await box.ok("doc index d --write --prune");
  assertEquals(box.read("d/index.md").match(/^- .*\n/gm), [theirs, "- [c.md](c.md) - C.\n"]);
});

scenario("a summary falls back to the first list item", async (box) => {
  box.write({
    "d/a.md": "# A\n## Facts\n- Rules for the\n  first shift\n- More\n## Left out\nThe rota.\n",
    "d/b.md": "# B\n- [Goals](#goals)\n## Risks\nNone.\n## Goals\n- An item\n\nProse wins. More.\n",
  });
  const { documents } = await box.json("doc index d");
  assertEquals(documents.map(({ summary }) => summary), ["Rules for the first shift", "Prose wins."]);
});
