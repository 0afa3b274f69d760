import { assertEquals, assertMatch } from "@std/assert";
import { scenario } from "../helpers/sandbox.ts";

const SPINE = `---
name: '{name}'
---
<!--
TODO
-->
~~~
TBD
~~~
### AD-2 Beds
Binds, prevents, rule.
### AD-2 A rule
Binds: similar to AD-1
## Stack
| Version | Name |
| --- | --- |
| 1 | Spade |
| | Rake |

| Name | Version |
| --- | |
| Hoe | 2 |
`;

scenario("a spine's findings have their kind and line, and never change the exit code", {
  "run/ARCHITECTURE-SPINE.md": SPINE,
}, async (box) => {
  const report = await box.json("compat lint_spine --workspace run");
  assertEquals(report.findings.map(({ category, location }) => category + location.replace(report.spine, "")), [
    "placeholder frontmatter (line 2)",
    "placeholder (line 5)",
    "placeholder (line 13)",
    "ad_id AD-2 (line 12)",
    "ad_id AD-2 (line 12)",
    "ad_fields AD-2 (line 12)",
    "version_pin (line 18)",
  ]);
  assertEquals([report.ok, report.total_findings, report.by_severity], [false, 7, { high: 5, low: 1, medium: 1 }]);
  assertMatch(report.findings[5].detail, /lacks: prevents, rule$/);

  assertEquals((await box.ok("compat lint_spine --workspace run -o lint.json")).stdout, "");
  assertEquals(JSON.parse(box.read("lint.json")), report);
  assertMatch((await box.json("compat lint_spine --workspace gone")).error, /no such file/);
});

scenario("words are counted for the whole document and for each section", {
  "a.md": "---\n# mine\n---\n# One\na - b 日本語\n```\n# no\n```\n## Two\n한국",
}, async (box) => {
  assertEquals(await box.json("compat word_metrics ./a.md"), {
    file: "a.md",
    total_words: 20,
    sections: [
      { heading: "(preamble)", level: 0, words: 4 },
      { heading: "One", level: 1, words: 10 },
      { heading: "Two", level: 2, words: 2 },
    ],
  });
  assertMatch(await box.fails("compat word_metrics gone.md", { code: 2 }), /no such file/);
  assertMatch(await box.fails("compat word_metrics a.md b.md", { code: 2 }), /takes one PATH/);
  assertMatch(await box.fails("compat word_metrics a.md -o ./a.md", { code: 2 }), /it is the input/);
});
