import { assertEquals, assertMatch } from "@std/assert";
import { sourceTable } from "../../src/ideas/research/source_table.ts";
import { tableCells } from "../../src/markdown/table_row.ts";
import { property } from "../helpers/random.ts";
import { scenario } from "../helpers/sandbox.ts";

const KIT = "compat recon_kit";
const piped = (text, code = 0) => ({
  code,
  terminal: { stdin: () => Promise.resolve(new TextEncoder().encode(text)) },
});
const link = (url, label) => `<a href="${url}" target="_blank" rel="noopener">${label}</a>`;

const REPORT = `Beans [1][3], not [4](x).
\`\`\`
[5]
\`\`\`
| [2] | [Run](javascript:run(1)) |
| [1] | <b> \\| [6] | [A](https://example.com/a_(b)) and https://example.com/c. |
`;

scenario("citations are matched with the table of sources", { "r.md": REPORT }, async (box) => {
  assertEquals(await box.json(`${KIT} citations r.md`, { code: 1 }), {
    markers: [1, 3],
    appendix_rows: [1, 2],
    dangling_markers: [3],
    orphaned_rows: [2],
    ok: false,
  });
  assertEquals((await box.json(`${KIT} citations -`, piped("[1]\n| 1 | a |"))).ok, true);
});

scenario("sources become HTML in which only web addresses are links", { "r.md": REPORT }, async (box) => {
  const links = `${link("https://example.com/a_(b)", "A")} and ${
    link("https://example.com/c", "https://example.com/c")
  }.`;
  assertEquals(await box.json(`${KIT} escape-sources r.md`, { code: 1 }), {
    rows: 2,
    invalid_urls: ["javascript:run(1)"],
    html: `<table class="sources"><tbody><tr id="src-1"><td>[1]</td><td>&lt;b&gt; | [6]</td><td>${links}</td></tr>` +
      '<tr id="src-2"><td>[2]</td><td>Run</td></tr></tbody></table>',
  });
  assertMatch(await box.fails(`${KIT} escape-sources -`, piped("None", 2)), /no table/);
});

property("a source's text adds no markup but its links", 200, (random) => {
  const cell = random.list(1, 6, () => random.pick(["[", "](", ")", "https://example.com/", "<i>", random.text()]))
    .join("");
  const { html } = sourceTable(new Map([[1, [cell]]]));
  const rest = html.replace(/<a href="https:[^"<>]*" target="_blank" rel="noopener">[^"<>]*<\/a>/g, "");
  assertMatch(
    rest,
    /^<table class="sources"><tbody><tr id="src-1"><td>\[1\]<\/td><td>[^"'<>]*<\/td><\/tr><\/tbody><\/table>$/,
  );
});

property("a table's row gives back its cells", 200, (random) => {
  const cells = random.list(1, 5, () => random.text().replace(/\s+/g, " ").trim());
  assertEquals(tableCells(`| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`), cells);
});

scenario("a claim counts once, with its last status", async (box) => {
  const log =
    "---\na: b\n---\n- (claim) ref=[1] status=verified\n- (claim by me) ref=1 status=disputed\n- (claim) x\n- y\n";
  assertEquals(await box.json(`${KIT} tally -`, piped(log)), {
    entries: 4,
    by_type: { claim: 3, note: 1 },
    claims: { disputed: 1, unknown: 1 },
    claims_total: 2,
  });
});

scenario("a claim is stale from the day on which its window ends", async (box) => {
  const claims = '[{"class": "Price", "pub_date": "2024-01-31"}, {"class": "size", "pub_date": 2020}]';
  const line = `${KIT} staleness - --windows {"price":1} --today`;
  assertEquals((await box.json(`${line} 2024-02-28`, piped(claims))).stale_count, 0);
  const report = await box.json(`${line} 2024-02-29`, piped(claims, 1));
  assertEquals(report.claims.map(({ recheck, stale }) => [recheck, stale]), [["2024-02-29", true], [null, null]]);
  assertEquals([report.earliest_recheck, report.no_window_classes], ["2024-02-29", ["size"]]);

  assertMatch(await box.fails(`${line} 2024`, piped('[{"pub_date": "2023-02-29"}]', 2)), /claim 1: .* not a date/);
  assertMatch(await box.fails(`${line} 2024`, piped("{}", 2)), /not a list of objects/);
  assertMatch(await box.fails(`${line} 2024 --windows {"a":null}`, piped(claims, 2)), /classes to months/);
  assertMatch(await box.fails(`${line} 2024 --windows {"price":1e99}`, piped(claims, 2)), /out of range/);
});

scenario("a topic names its folder, and a value is never read as a token", async (box) => {
  assertEquals(await box.json(`${KIT} slug 'Café_seeds & $& C++' --type {date} --date 2024-01-02`), {
    topic_slug: "cafe-seeds-c",
    folder: "{date}-cafe-seeds-c-2024-01-02",
  });
  assertMatch(await box.fails(`${KIT} slug 点 --type t`, { code: 2 }), /no Latin letter/);
});
