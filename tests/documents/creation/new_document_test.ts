import { assertEquals, assertStringIncludes } from "@std/assert";
import { toPosix } from "../../../src/fs/paths.ts";
import { parseFrontMatter } from "../../../src/markdown/front_matter_yaml.ts";
import { fillTemplate } from "../../../src/markdown/template.ts";
import { localDate } from "../../../src/system/clock.ts";
import { PLANNING, PROJECT } from "../../helpers/project.ts";
import { property } from "../../helpers/random.ts";
import { scenario } from "../../helpers/sandbox.ts";

const TEMPLATE =
  '---\ntitle: "{project_name}: {topic}"\nstatus: draft\nstepsCompleted: []\n---\n\n# {topic} by {user_name}\n\n{body}\n';
const FILES = { ...PROJECT, "t.md": TEMPLATE, "src/keep": "" };

scenario("doc new fills the name and the text, and makes the folders", FILES, async (box) => {
  const { stdout } = await box.ok(["doc", "new", "t.md", "a/b/{topic}-{date}.md", "--set", 'topic=Say "{date}"']);
  assertEquals(stdout, `a/b/say-date-${localDate()}.md\n`);
  assertEquals(
    box.read(stdout.trim()),
    '---\ntitle: "garden: Say \\"{date}\\""\nstatus: draft\nstepsCompleted: []\n---\n\n# Say "{date}" by Ada\n\n{body}\n',
  );
});

scenario("a value cannot lead out of the folder", FILES, async (box) => {
  assertEquals((await box.ok("doc new t.md out/{topic}.md --set topic=../../x")).stdout, "out/x.md\n");
  assertEquals((await box.ok("doc new t.md out/{topic}/a.md --set topic=..")).stdout, "out/untitled/a.md\n");
  assertStringIncludes(await box.fails("doc new t.md out/{topic}.md", { code: 2 }), "--set topic=VALUE");
});

scenario("from a subfolder, the template and the output folder are found at the root", FILES, async (box) => {
  await box.ok(`doc new t.md ${PLANNING}/a.md`, { cwd: "src" });
  await box.ok("doc new t.md here.md", { cwd: "src" });
  await box.ok(`doc mark ${PLANNING}/a.md --input here.md`, { cwd: "src" });
  assertStringIncludes(box.read(`${PLANNING}/a.md`), "inputDocuments: ['src/here.md']");
});

scenario("an existing document is resumed, and --fresh takes a free name", FILES, async (box) => {
  await box.ok("doc new t.md a.md");
  await box.ok("doc mark a.md --step one");
  const before = box.snapshot();
  assertStringIncludes((await box.ok("doc new t.md a.md")).stdout, "steps completed:  one");
  assertEquals(box.snapshot(), before);
  assertEquals((await box.ok("doc new t.md a.md --fresh")).stdout, "a-2.md\n");
  assertEquals((await box.ok("doc new t.md a.md --fresh")).stdout, "a-3.md\n");
});

scenario("a document is not doubled beside its shards or another spelling", FILES, async (box) => {
  box.write({ "PRD.md": "# P\n", "epics/index.md": "# E\n", "brief-My App.md": "# B\n" });
  for (const [asked, found] of [["prd.md", "PRD.md"], ["epics.md", "epics"], ["brief-{topic}.md", "brief-My App.md"]]) {
    const { created, path } = await box.json(`doc new t.md ${asked} --set 'topic=My App'`);
    assertEquals([created, path], [false, toPosix(box.path(found))]);
  }
});

property("any value reads back from any place in front matter", 300, (random) => {
  const value = random.text();
  const template = `---\na: {v}\nb: "<{v}>" # note\nc: '{v}'\nd:\n  - {{v}}\ne: [{v}, x, '{v}']\nf: { g: {v} }\n---\n`;
  const { fields } = parseFrontMatter(fillTemplate(template, new Map([["v", value]])));
  assertEquals(fields, { a: value, b: `<${value}>`, c: value, d: [value], e: [value, "x", value], f: { g: value } });
});

Deno.test("a value of several lines stays inside a block scalar", () => {
  const filled = fillTemplate("---\na: |\n  {v}\nb: c\n---\n", new Map([["v", "one\nb: two"]]));
  assertEquals(parseFrontMatter(filled).fields, { a: "one\nb: two\n", b: "c" });
});

scenario("doc mark adds front matter, and a second run changes nothing", { "a.md": "# A\r\n" }, async (box) => {
  const line = "doc mark a.md --step one --status draft --input https://example.com/x --set 'verdict=NOT: yet'";
  await box.ok(line);
  assertEquals(
    box.read("a.md"),
    `---\nverdict: "NOT: yet"\nstatus: draft\nstepsCompleted: ['one']\ninputDocuments: ['https://example.com/x']\n---\n\n# A\n`
      .replaceAll("\n", "\r\n"),
  );
  assertEquals((await box.json(line)).changed, false);
});

scenario("--restart clears the steps of a sharded document and keeps the rest", async (box) => {
  box.write({ "prd/index.md": "---\nstatus: 'complete' # agreed\nstepsCompleted:\n  - 1\n  - 2\nowner: Ada\n---\n" });
  await box.ok("doc mark prd --restart");
  assertEquals(box.read("prd/index.md"), "---\nstatus: 'draft' # agreed\nstepsCompleted: []\nowner: Ada\n---\n");
});

scenario("doc mark refuses what it cannot edit safely", async (box) => {
  box.write({ "bad.md": "---\na: [\n---\n", "maps.md": "---\ninputDocuments:\n  - path: a\n---\n" });
  const before = box.snapshot();
  assertStringIncludes(await box.fails("doc mark bad.md --step a"), "Cannot parse YAML");
  assertStringIncludes(await box.fails("doc mark maps.md --input b"), "more than a list of names");
  assertStringIncludes(await box.fails("doc mark maps.md --set stepsCompleted=a", { code: 2 }), "--restart");
  assertStringIncludes(await box.fails("doc mark no/such.md --step a"), "no such file");
  assertEquals([box.snapshot(), box.exists("no")], [before, false]);
});

scenario("marks from several processes are all kept", { "a.md": "# A\n" }, async (box) => {
  await Promise.all(["a", "b", "c"].map((step) => box.spawn(`doc mark a.md --step ${step}`).output()));
  assertEquals((await box.json("doc mark a.md")).steps_completed.sort(), ["a", "b", "c"]);
});

scenario("doc new fills settings and the root in the path, from any folder", FILES, async (box) => {
  box.write({ "_bmad/custom/config.toml": '[modules.qa]\nnotes = "{output_folder}/qa"\nplain = "notes"\n' });
  for (
    const [given, written] of [
      ["{output_folder}/{project_name}.md", "_bmad-output/garden.md"],
      ["{project-root}/{notes}/a.md", "_bmad-output/qa/a.md"],
      ["{plain}/a.md", "notes/a.md"],
      ["{project-root}/a.md", "a.md"],
    ]
  ) assertEquals((await box.json(`doc new t.md ${given}`, { cwd: "src" })).path, toPosix(box.path(written)));
});

scenario("doc new refuses a placeholder anywhere in the path", { "t.md": TEMPLATE }, async (box) => {
  for (const folder of ["{output_folder}", "{project-root}", "{{.notes}}", "{workflow.path}"]) {
    assertStringIncludes(await box.fails(`doc new t.md ${folder}/a.md`, { code: 2 }), `${folder} has no value`);
  }
  assertEquals(Object.keys(box.snapshot()), ["t.md"]);
});

scenario("braces in the project's own path are no placeholder", async (box) => {
  box.write(Object.fromEntries(Object.entries(FILES).map(([name, text]) => [`{odd}/${name}`, text])));
  assertEquals((await box.ok("doc new t.md {output_folder}/a.md", { cwd: "{odd}" })).stdout, "_bmad-output/a.md\n");
});

scenario("doc mark fills the standard values", { ...PROJECT, "a.md": "Text\n" }, async (box) => {
  const { fields } = await box.json("doc mark a.md --set lastEdited={date} --set by={user_name}/{other}");
  assertEquals(fields, { lastEdited: localDate(), by: "Ada/{other}" });
});

scenario("doc mark warns when a complete document would fail its check", { "a.md": "{todo}\n" }, async (box) => {
  assertEquals((await box.ok("doc mark a.md --status draft")).stderr, "");
  assertStringIncludes((await box.ok("doc mark a.md --status complete")).stderr, "finds 1 error");
  box.write({ "a.md": "Text\n" });
  assertEquals((await box.ok("doc mark a.md --status complete")).stderr, "");
});

scenario("doc mark --set keeps a list a list, and brackets in any other field as text", {
  "a.md": "---\nsources: []\nbinds: []\nscope: all\n---\n",
}, async (box) => {
  await box.ok(["doc", "mark", "a.md", "--set", 'sources=[prd.md, "a, b"]', "--set", "binds=[a] [b]"]);
  await box.ok(["doc", "mark", "a.md", "--set", "scope=[later]"]);
  assertEquals(parseFrontMatter(box.read("a.md")).fields, {
    sources: ["prd.md", "a, b"],
    binds: "[a] [b]",
    scope: "[later]",
  });
});
