import { assertEquals } from "@std/assert";
import { formatCsvRow } from "../../src/formats/csv.ts";
import { HELP_COLUMNS, HELP_HEADER, helpEntry, parseHelpCatalogue } from "../../src/formats/help_catalogue.ts";
import { property } from "../helpers/random.ts";

property("entries read back under a standard, old, misspelled, rearranged or missing header", 500, (random) => {
  const entries = random.list(1, 4, () => ({ ...helpEntry(() => random.text(3)), skill: "s" }));
  const moved = HELP_COLUMNS.map((name) => [random.int(0, 99), name]).sort(([a], [b]) => a - b).map(([, name]) => name);
  const [header, columns = HELP_COLUMNS] = random.pick([
    [HELP_HEADER.toUpperCase()],
    [HELP_HEADER.replace("preceded-by,followed-by", "after,before")],
    [HELP_HEADER.replace("menu-code", "menu_code")],
    [`${HELP_HEADER}\n${HELP_HEADER}`],
    ["# No header"],
    [moved.join(), moved],
  ]);
  const rows = entries.map((entry) => formatCsvRow(columns.map((column) => entry[column])));
  const text = [header, ...rows].join(random.pick(["\n", "\r\n"]));
  assertEquals(parseHelpCatalogue(text).rows.map(({ entry }) => entry), entries);
});

Deno.test("a row that lacks its args is realigned only on request", () => {
  const text = `${HELP_HEADER}\nm,s,Name,N,Does it.,,1-plan,,,true,docs,plan`;
  const [[asWritten], [realigned]] = [false, true].map((realign) => parseHelpCatalogue(text, "", realign).rows);
  assertEquals([asWritten.entry.required, realigned.entry.required, realigned.cells.length], ["docs", "true", 12]);
});
