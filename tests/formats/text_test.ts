import { assertEquals, assertThrows } from "@std/assert";
import { findCsvRecord, formatCsvRow, parseCsv, parseCsvRecords } from "../../src/formats/csv.ts";
import { unifiedDiff } from "../../src/formats/diff.ts";
import { decodeText, encodeText } from "../../src/formats/encoding.ts";
import { globToRegExp } from "../../src/formats/glob.ts";
import {
  lastAtOrBefore,
  lineAt,
  lineFinder,
  splitKeepingEnds,
  splitLines,
  withFinalLineEnd,
} from "../../src/formats/lines.ts";
import { didYouMean, slugify } from "../../src/formats/words.ts";
import { headings } from "../../src/markdown/headings.ts";
import { TroupeError } from "../../src/system/errors.ts";
import { property } from "../helpers/random.ts";

property("any bytes are saved as they were read", 500, (random) => {
  const mark = random.pick([[], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff]]);
  const bytes = Uint8Array.from([
    ...mark,
    ...random.list(0, 12, () => random.pick([0, 65, 0xc3, 0xa9, random.int(0, 255)])),
  ]);
  const decoded = decodeText(bytes);
  assertEquals(encodeText(decoded.text, decoded), bytes);
});

property("text is read in whichever encoding it was saved", 200, (random) => {
  const style = { encoding: random.pick(["utf-8", "utf-16le", "utf-16be"]), bom: random.chance() };
  const text = `name = ${random.text()}`;
  assertEquals(decodeText(encodeText(text, style)), { text, ...style });
});

Deno.test("Windows-1252 is read, and refuses what it cannot hold", () => {
  const decoded = decodeText(Uint8Array.from([0x63, 0x61, 0x66, 0xe9, 0x80]));
  assertEquals(decoded.text, "café€");
  assertThrows(() => encodeText("点", decoded, "f"), TroupeError, "Windows-1252");
});

Deno.test("one stray byte does not garble the rest of a UTF-8 file", () => {
  const bytes = Uint8Array.from([...new TextEncoder().encode("crème – "), 0xe9]);
  const decoded = decodeText(bytes);
  assertEquals([decoded.text.toWellFormed(), encodeText(decoded.text, decoded)], ["crème – \uFFFD", bytes]);
});

property("lines join back to their text", 200, (random) => {
  const text = random.text(20);
  assertEquals(splitKeepingEnds(text).join(""), text);
  assertEquals(splitKeepingEnds(text).map((line) => line.replace(/\r?\n$/, "")), splitLines(text));
});

property("CSV rows read back the same", 500, (random) => {
  const rows = [["a", "b"], ...random.list(0, 4, () => [random.text(), `${random.text()}x`])];
  const text = rows.map((row) => formatCsvRow(row, random.chance())).join(random.pick(["\n", "\r\n"]));
  assertEquals(parseCsv(text).map(({ cells }) => cells), rows);
});

Deno.test("CSV from a spreadsheet is read, and an open quote is named", () => {
  assertEquals(parseCsvRecords('sep=;\r\n# note\r\nName;Note\r\n;\r\na;"x, y"\r\nb\r\n'), [
    { name: "a", note: "x, y" },
    { name: "b", note: "" },
  ]);
  assertThrows(() => parseCsv('a,b\n"1\n2",3\n"x,y\n', "f.csv"), TroupeError, "f.csv:4");
});

Deno.test("headings in front matter, fences and comments do not count", () => {
  const text = "---\n# a\n---\n# One #\n````md\n```\n# b\n````\n<!--\n# c\n-->\n~~~\n# d\n~~~\n#e\n## C#\n";
  assertEquals(headings(text), [{ level: 1, text: "One", line: 4, bodyLine: 5 }, {
    level: 2,
    text: "C#",
    line: 16,
    bodyLine: 17,
  }]);
});

Deno.test("slugs keep every script's letters", () => {
  assertEquals(["¿Créer un carré?", "点灯: A & B", "x".repeat(59) + " yz"].map((title) => slugify(title)), [
    "créer-un-carré",
    "点灯-a-b",
    "x".repeat(59),
  ]);
});

Deno.test("a slip gets a suggestion, and a stranger none", () => {
  assertEquals(didYouMean("stauts", ["install", "status"]), 'Did you mean "status"?');
  assertEquals(didYouMean("banana", ["install", "status"]), undefined);
});

property("both ways to find an offset's line agree", 200, (random) => {
  const text = random.list(0, 12, () => random.pick(["a", "b\n", "c\r\n", "d\r"])).join("");
  let offset = 0;
  for (const [index, line] of splitKeepingEnds(text).entries()) {
    assertEquals([lineAt(text, offset), lineFinder(text)(offset)], [index + 1, index + 1]);
    offset += line.length;
  }
});

Deno.test("a missing final line end is added in the text's own style", () => {
  assertEquals(["", "a", "a\n", "a\r\nb", "a\r"].map(withFinalLineEnd), ["", "a\n", "a\n", "a\r\nb\r\n", "a\r"]);
});

Deno.test("a binary search takes an order of its own", () => {
  assertEquals([0, 1, 4, 9].map((value) => lastAtOrBefore([1, 3, 3, 5], value)), [-1, 0, 2, 3]);
  assertEquals(lastAtOrBefore(["z", "yy", "xxxx"], "aaa", (a, b) => a.length > b.length), 1);
});

property("an escaped glob matches its own text and no more", 200, (random) => {
  const text = random.text();
  const pattern = globToRegExp(text.replace(/[*?[{\\]/g, "\\$&"));
  assertEquals([pattern.test(text), pattern.test(`${text}x`)], [true, false]);
});

Deno.test("a glob longer than any path matches nothing", () => {
  assertEquals([4096, 4097].map((length) => globToRegExp("a".repeat(length)).test("a".repeat(length))), [true, false]);
});

Deno.test("a diff keeps the common line up to 2,000 changes, and replaces everything past that", () => {
  const text = (word, half) => `${`${word}\n`.repeat(half)}same\n${`${word}\n`.repeat(half)}`;
  const keepsIt = (half) => unifiedDiff(text("old", half), text("new", half)).includes("\n same\n");
  assertEquals([keepsIt(500), keepsIt(501)], [true, false]);
});

Deno.test("an error never holds a control character", () => {
  const { message, reason } = new TroupeError("Cannot use \x1b[2J", { file: "\x9ba" });
  assertEquals([message, reason], ["\uFFFDa: Cannot use \uFFFD[2J", "Cannot use \uFFFD[2J"]);
});

Deno.test("one record is found as if all were parsed", () => {
  const tables = [
    'name,module\n"dev-story",x\n"dev",bmm\n',
    'name,note,module\nother,"two lines\ndev,,wrong",x\ndev,,bmm\n',
    "# name first\nsep=;\nName;Module\r\ndev;bmm\r\n",
    "name,module\rdev,bmm\r",
  ];
  for (const table of tables) {
    assertEquals(findCsvRecord(table, "name", "dev")?.module, "bmm", table);
    assertEquals(findCsvRecord(table, "name", "de"), undefined);
  }
});
