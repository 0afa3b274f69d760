import { assertEquals, assertStringIncludes } from "@std/assert";
import { encodeText } from "../../../src/formats/encoding.ts";
import { parseYaml } from "../../../src/formats/yaml.ts";
import { localDate, localTime } from "../../../src/system/clock.ts";
import { scenario } from "../../helpers/sandbox.ts";
import { BOARD, board, HEAD, LAMPS, MARCH, project, undated } from "../helpers.ts";

const ROWS = "epic-1: in-progress, 1-1-lamp: review, epic-1-retrospective: optional";
const PLAIN = board(ROWS);
const ACTIONS = `action_items:\n- id: a\n  action: "Two\n    lines"\n  note: |\n    # kept\n    1-1-lamp: done\n`;
const swap = (from, to) => PLAIN.replace(from, to);

const KEPT = [
  ["metadata repeated in comments", `# generated: 2026-01-02\n# last_updated: 2026-01-02\n${PLAIN}`],
  ["comments in the map", swap("  epic-1:", "  # Epic 1: Lamps\n# at the margin\n\n  epic-1:")],
  ["inline comments", swap("review", "review   # nearly: there")],
  ["commented-out keys", swap("  1-1", "  # 1-2-switch: done\n  1-1")],
  ["extra keys", `${PLAIN}summary:\n  done: 1\nupdated: x\nnext_priority: y\nphase_1:\n  a:\n    1-1-lamp: done\n`],
  ["an unquoted colon", swap("last_updated: 2026-01-02", "last_updated: 2026-01-02 (review: two fixes)")],
  ["an unquoted placeholder", `story_location: {project-root}/stories\n${PLAIN}`],
  ["a path from another machine", `story_location: C:\\work\\app\\stories\n${PLAIN}`],
  ["a BOM", `\uFEFF${PLAIN}`],
  ["CRLF", PLAIN.replaceAll("\n", "\r\n")],
  ["no final line end", PLAIN.trimEnd()],
  ["a one-line map as a value", swap("review", "{by: Ada, status: review}")],
  ["a nested map as a value", swap(" review", "\n    by: Ada\n    status: review")],
  ["metadata only in comments", board(ROWS, "# project: garden\n")],
  ["action items", PLAIN + ACTIONS],
  ["a document marker", `---\n${PLAIN}`],
  ["a 1 MB file with a 40,000-character line", swap("  1-1", `${`  # ${": ".repeat(20_000)}\n`.repeat(26)}  1-1`)],
];

for (const [name, text] of KEPT) {
  scenario(`plan and set change their own lines only: ${name}`, project(LAMPS, text), async (box) => {
    await box.ok("sprint plan");
    await box.ok("sprint set 1.1 done");
    const added = `  1-2-switch: backlog${text.includes("\r") ? "\r\n" : "\n"}`;
    const wanted = undated(text).replace(/(?<=: )review/, "done").replace("  epic-1-retro", `${added}$&`);
    assertEquals(undated(box.read(BOARD)), wanted);
  });
}

for (const encoding of ["utf-16le", "windows-1252"]) {
  const saved = (text) => encodeText(`# café\n${text}`, { encoding, bom: encoding === "utf-16le" });
  scenario(`${encoding} is kept`, { ...project(""), [BOARD]: saved(PLAIN) }, async (box) => {
    await box.ok("sprint set 1.1 done --date 2026-01-02");
    assertEquals(Deno.readFileSync(BOARD), saved(swap("review", "done")));
  });
}

const MENDED = [
  ["an unquoted colon", swap("project: garden", "project: a: b # c"), 3, swap("garden", '"a: b" # c')],
  ["a placeholder", swap("garden", "{project-root}/s"), 3, swap("garden", '"{project-root}/s"')],
  ["a colon in folded text", swap("garden", "a\n  b: c"), 3, swap("garden", ">-\n  a\n  b: c")],
  ["uneven indentation", swap("  epic-1:", "   epic-1:"), 5, PLAIN],
  ["a row at the margin", swap("  1-1", "1-1"), 6, PLAIN],
  ["a tab, and no space after the colon", swap("  1-1-lamp: ", "\t1-1-lamp:"), 6, PLAIN],
];

for (const [name, text, line, mended] of MENDED) {
  scenario(`read anyway, and mended by --fix: ${name}`, project("", text), async (box) => {
    assertEquals((await box.json("sprint status")).stories, { review: 1 });
    assertStringIncludes(await box.fails("sprint validate"), `sprint-status.yaml:${line}: error`);
    await box.ok("sprint validate --fix --dry-run");
    assertEquals(box.read(BOARD), text);
    await box.ok("sprint validate --fix");
    assertEquals(box.read(BOARD), mended);
    assertEquals(parseYaml(mended).development_status["1-1-lamp"], "review");
  });
}

const REFUSED = [
  ["a duplicate key", `${PLAIN}  1-1-lamp: done\n`, '"1-1-lamp" is on lines 6 and 8'],
  ["duplicate metadata", `${PLAIN}project: b\n`, '"project" is on lines 3 and 8'],
  ["conflict markers", `${PLAIN}<<<<<<< a\n  2-1-a: done\n=======\n  2-1-a: review\n>>>>>>> b\n`, "lines 8, 10, 12"],
  ["another schema", `${HEAD}epics:\n  - id: 1\n`, "no development_status map"],
  ["a list of rows", `${HEAD}development_status:\n  - 1-1-lamp: done\n`, "line 5 is not a row"],
  ["rows nested in epics", `${HEAD}development_status:\n  epic-1:\n    1-1-lamp: done\n`, "line 6 is not a row"],
];

for (const [name, text, message] of REFUSED) {
  scenario(`no write goes to a file with ${name}`, project(LAMPS, text), async (box) => {
    for (const command of ["plan", "set 1.1 done", "validate --fix", "action add x --epic 1"]) {
      assertStringIncludes(await box.fails(`sprint ${command}`), message);
    }
    assertEquals(box.read(BOARD), text);
  });
}

scenario("validate names what only a parser sees", project("", `${PLAIN}notes:\n  a: 1\n b: 2\n`), async (box) => {
  const { findings } = await box.json("sprint validate", { code: 1 });
  assertEquals(findings.map(({ rule, line }) => [rule, line]), [["invalid-yaml", 10]]);
});

const NOW = new Date(Number(MARCH.env.SOURCE_DATE_EPOCH) * 1000);
const [DAY, TIME] = [localDate(NOW), localTime(NOW)];
const DATES = [
  ["2026-01-02", DAY],
  ["'2026-01-02' # by Ada", `'${DAY}' # by Ada`],
  ["2026-01-02T10:00:00Z", "2026-03-04T12:00:05Z"],
  ["2026-01-02T10:00:00+1000", "2026-03-04T22:00:05+1000"],
  ["2026-01-02T10:00:00.123+08:00", "2026-03-04T20:00:05.000+08:00"],
  ["2026-01-02 (story 2 done)", `${DAY} (story 2 done)`],
  [">-\n  2026-01-02 and\n  a long tale"],
  ["sexta-feira, 2 de janeiro de 2026"],
  ["2026-01-02 10:00", `${DAY} ${TIME}`],
  ["01-02-2026 10:00", `${DAY.slice(5)}-2026 ${TIME}`],
  ["25/01/2026", `${DAY.slice(8)}/03/2026`],
];

for (const [before, after = before] of DATES) {
  scenario(
    `last_updated: ${JSON.stringify(before)}`,
    project("", board(ROWS, `last_updated: ${before}\n`)),
    async (box) => {
      await box.ok("sprint validate");
      await box.ok("sprint set 1.1 done", MARCH);
      assertEquals(box.read(BOARD).split("\ndevelopment_status")[0], `last_updated: ${after}`);
    },
  );
}

scenario("a missing last_updated is no fault, and a write adds it", project("", undated(PLAIN)), async (box) => {
  assertEquals((await box.json("sprint validate")).findings, []);
  await box.ok("sprint set 1.1 done", MARCH);
  assertStringIncludes(box.read(BOARD), `generated: 2026-01-02\nlast_updated: ${DAY}\n`);
});
