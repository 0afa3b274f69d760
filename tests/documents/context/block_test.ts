import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { findContextBlock, spliceContextBlock } from "../../../src/documents/context/block.ts";
import { readStamp } from "../../../src/documents/context/stamp.ts";
import { encodeText } from "../../../src/formats/encoding.ts";
import { localDate } from "../../../src/system/clock.ts";
import { TroupeError } from "../../../src/system/errors.ts";
import { property } from "../../helpers/random.ts";
import { IS_WINDOWS, scenario } from "../../helpers/sandbox.ts";

const OPEN = "<!-- bmad:context -->";
const CLOSE = "<!-- /bmad:context -->";
const STAMP = "<!-- Verified 2026-01-02 against abc1234. -->";
const BLOCK = `${OPEN}\n${STAMP}\n\nOld.\n\n${CLOSE}\n`;

/** Pieces of Markdown that hold no marker that counts, and leave nothing open. */
const HARMLESS = [
  "# Title",
  "",
  "Text with spaces after it  ",
  "点 é $& $1",
  "<!-- a note -->",
  `\`\`\`md\n${OPEN}\n${CLOSE}\n\`\`\``,
  `~~~~\n~~~\n${CLOSE}\n~~~~`,
  `Write \`${OPEN}\` first.`,
  `> ${OPEN}`,
  `\n    ${CLOSE}`,
];
const HARMFUL = [OPEN, CLOSE, "```", "<!--", "-->", "---", "a: b", `Text ${CLOSE}`];

const markdown = (random, pieces) =>
  random.list(0, 6, () => `${random.pick(pieces)}\n`.replaceAll("\n", random.pick(["\n", "\r\n"]))).join("");

property("a splice changes only the inside of the block, and a second one changes nothing", 500, (random) => {
  const [above, below] = [markdown(random, HARMLESS), markdown(random, HARMLESS) + random.pick(["", "No line end"])];
  const body = `Rule.\n${markdown(random, HARMLESS)}`;
  const end = random.pick(["\n", "\r\n"]);
  const inside = `${STAMP}\n\n${body.trimEnd()}\n\n`.replace(/\r?\n/g, end);
  const spliced = spliceContextBlock(above + BLOCK.replaceAll("\n", end) + below, body, STAMP);
  assertEquals(spliced, above + OPEN + end + inside + CLOSE + end + below);

  const added = spliceContextBlock(above + below, body, STAMP);
  assert(added.startsWith(above + below));
  for (const text of [spliced, added]) assertEquals(spliceContextBlock(text, body, STAMP), text);
});

property("any file and any text give a block that can be found again, or a clear error", 1500, (random) => {
  const pieces = [...HARMLESS, ...HARMFUL];
  const [text, body] = [markdown(random, pieces), markdown(random, pieces) + random.text()];
  let spliced;
  try {
    spliced = spliceContextBlock(text, body, STAMP);
  } catch (error) {
    return assert(error instanceof TroupeError, error);
  }
  const old = findContextBlock(text);
  assert(spliced.startsWith(text.slice(0, old?.opener.next)));
  assert(spliced.endsWith(old ? text.slice(old.closer.start) : ""));
  assertEquals(findContextBlock(spliced).stamp.comment, STAMP);
  assertEquals(spliceContextBlock(spliced, body, STAMP), spliced);
});

Deno.test("a whole block may be given as the text, but not a whole file", () => {
  const stamp = STAMP.replace("01-02", "03-04");
  assertEquals(spliceContextBlock("", BLOCK, stamp), BLOCK.replace(STAMP, stamp));
  assertThrows(() => spliceContextBlock("", `# Mine\n${BLOCK}`, STAMP), TroupeError, "more than the block");
  assertThrows(() => spliceContextBlock(BLOCK, " \n", STAMP), TroupeError, "empty");
});

Deno.test("a stamp is read in any language, over several lines, and without a commit", () => {
  const read = (comment) => [readStamp(comment)?.date, readStamp(comment)?.commit];
  assertEquals(read("\n<!-- Geprüft am 2026-01-02 gegen `abc1234`;\n  von Hand -->"), ["2026-01-02", "abc1234"]);
  assertEquals(read("<!-- Verified 2026-01-02 against NO_VCS. -->"), ["2026-01-02", undefined]);
  assertEquals(read("<!-- A note -->\n2026-01-02"), [undefined, undefined]);
});

scenario("context set makes AGENTS.md, stamps it with HEAD, and can keep the stamp", async (box) => {
  box.commit();
  const first = box.git("rev-parse --short=7 HEAD");
  assertMatch((await box.ok("context set 'A rule.' --dry-run")).stdout, /^\+A rule\.$/m);
  assertEquals(box.exists("AGENTS.md"), false);
  await box.ok("context set 'A rule.'");
  assert(box.read("AGENTS.md").startsWith(`${OPEN}\n<!-- Verified ${localDate()} against ${first}. `));
  assertEquals((await box.json("context set 'A rule.'")).changed, false);

  box.commit();
  assertEquals((await box.json("context set 'Two rules.' --keep-stamp")).commit, first);
  assertEquals((await box.json("context set 'Two rules.'")).commit, box.git("rev-parse --short=7 HEAD"));
});

scenario("context set keeps the file's encoding and line ends", async (box) => {
  const text = `Café\n${BLOCK}Fin`.replaceAll("\n", "\r\n");
  for (
    const style of [{ encoding: "utf-16le", bom: true }, { encoding: "windows-1252" }, { encoding: "utf-8", bom: true }]
  ) {
    box.write({ "web/AGENTS.md": encodeText(text, style) });
    await box.ok(["context", "set", "Né.\nTwo.", "--keep-stamp", "--output", "web/AGENTS.md"]);
    assertEquals(Deno.readFileSync(box.path("web/AGENTS.md")), encodeText(text.replace("Old.", "Né.\r\nTwo."), style));
  }
});

scenario({ name: "context set writes through a link, which stays", ignore: IS_WINDOWS }, {
  "CLAUDE.md": "Mine.\n",
}, async (box) => {
  Deno.symlinkSync("CLAUDE.md", box.path("AGENTS.md"));
  box.commit();
  await box.ok("context set 'A rule.'");
  assertEquals(Deno.readLinkSync(box.path("AGENTS.md")), "CLAUDE.md");
  assertMatch(box.read("CLAUDE.md"), /^Mine\.\n\n<!-- bmad:context -->\n/);
  assertEquals((await box.json("context check")).files.length, 1);
});

scenario("context set refuses broken markers by their line, and writes nothing", async (box) => {
  for (
    const [text, error] of [
      [`Mine.\n${OPEN}\nMine too.\n`, /AGENTS.md:2: .* no closing one/],
      [`${CLOSE}\n${OPEN}\n`, /AGENTS.md:1: .* no opening one/],
      [`${OPEN}\n${BLOCK}`, /AGENTS.md:2: .* opened again/],
      [BLOCK + BLOCK, /AGENTS.md:7: .* another marker/],
      [`${OPEN} Rule. ${CLOSE}\n`, /AGENTS.md:1: .* shares its line/],
      ["```\nNever closed\n", /in the file is never closed/],
    ]
  ) {
    box.write({ "AGENTS.md": text });
    assertMatch(await box.fails("context set 'A rule.'"), error);
    assertEquals(box.read("AGENTS.md"), text);
  }
  assertMatch(await box.fails("context set AGENTS.md", { code: 2 }), /a file's name/);
  assertMatch(await box.fails("context set 'A rule.' --output run.sh", { code: 2 }), /not a Markdown file/);
});
