import { assertEquals, assertNotMatch, assertStringIncludes } from "@std/assert";
import { PROJECT } from "../../helpers/project.ts";
import { scenario } from "../../helpers/sandbox.ts";

const REPORT = `---
grade: "<Good>"
---

# Seeds & {toc}

[a](javascript:alert(1)) [b](//a.test/b) [c](<my notes.md#top>) ![d](https://a.test/d.png) ![e](e.png)
`;
const FILES = { ...PROJECT, "docs/report.md": REPORT, "docs/e.png": "png" };

scenario("a page has only safe links, and embeds local images", FILES, async (box) => {
  assertStringIncludes((await box.ok("doc html docs/report.md --output out/a.html")).stderr, "d.png is not embedded");
  const page = box.read("out/a.html");
  assertEquals([...page.matchAll(/ (?:href|src)="([^"]*)"/g)].map(([, address]) => address), [
    "../docs/my%20notes.md#top",
    "https://a.test/d.png",
    "data:image/png;base64,cG5n",
  ]);
  for (const text of ["<title>Seeds &amp; {toc}</title>", "<b>&lt;Good&gt;</b>", "a (javascript:alert(1))"]) {
    assertStringIncludes(page, text);
  }
});

scenario("a template is a page or a style sheet, and loads nothing", FILES, async (box) => {
  box.write({ "a.html": "<html><head></head>{grade}{content}", "a.css": "p { color: red }", "b.html": "<p>" });
  await box.ok("doc html docs/report.md --template a.html");
  assertStringIncludes(box.read("docs/report.html"), "</head>&lt;Good&gt;<h1");
  assertStringIncludes(box.read("docs/report.html"), "default-src 'none'");
  await box.ok("doc html docs/report.md --template a.css");
  assertStringIncludes(box.read("docs/report.html"), "p { color: red }</style>");
  await box.ok("doc html docs/report.md --template=");
  assertNotMatch(box.read("docs/report.html"), /color: red/);
  assertStringIncludes(await box.fails("doc html docs/report.md --template b.html"), "no {content}");
});

scenario("someone else's file is replaced only with --force", { ...FILES, "docs/report.html": "mine" }, async (box) => {
  const before = box.snapshot();
  await box.fails("doc html docs/report.md");
  await box.fails("doc html docs/report.md --output docs/report.md --force", { code: 2 });
  await box.ok("doc html docs/report.md --force --dry-run");
  assertEquals(box.snapshot(), before);
  await box.ok("doc html docs/report.md --force");
  assertStringIncludes(box.read("docs/report.html"), "<h1");
});
