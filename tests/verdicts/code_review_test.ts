import { assertEquals, assertMatch, assertNotMatch, assertStringIncludes } from "@std/assert";
import { tasksOf } from "../../src/stories/mod.ts";
import { parseEntries, withEntries } from "../../src/verdicts/findings_list.ts";
import { IMPLEMENTATION } from "../helpers/project.ts";
import { property } from "../helpers/random.ts";
import { scenario } from "../helpers/sandbox.ts";
import { BOARD, edit, GARDEN, row, SPEC, spec, SPEC_BODY } from "../stories/fixtures.ts";

const KEY = "1-1-water-a-bed";
const NO_FILE = { ...GARDEN, [BOARD]: GARDEN[BOARD].replace(`${KEY}: backlog`, `${KEY}: review`) };
const FINISHED = spec("status: done", SPEC_BODY.replace("[ ]", "[x]"));
const IN_REVIEW = { ...NO_FILE, [SPEC]: FINISHED };
const PATCH = "high | patch | src/water.js:1 | Fails for a || b (Blind Hunter) | Ran it";
const DEFER = "maybe-false | defer | src/garden.js:1 | May leak | Needs a profile";
const REJECT = "false | reject | src/water.js:2 | Overflows | The caller caps it";
const record = (...rest) => ["review", "record", "--story", "1.1", ...rest];

scenario("rejections and deferrals are kept, and the story closes", IN_REVIEW, async (box) => {
  const { files } = await box.json(record(`${DEFER}\n${REJECT}`));
  assertEquals(row(box, KEY), "done");
  assertStringIncludes(
    box.read(SPEC),
    `10 litres.

### Review Findings

- [x] [Review][Defer] R1 Maybe-false: src/garden.js:1: May leak. Evidence: Needs a profile
- [x] [Review][Reject] R2 False: src/water.js:2: Overflows. Reason: The caller caps it

## Design Notes`,
  );
  assertStringIncludes((await box.ok("deferred list src/garden.js")).stdout, "May leak");
  assertEquals(files.map((path) => path.split("/").at(-1)), [
    "spec-1-1-water-a-bed.md",
    "deferred-work.md",
    ".gitattributes",
    "sprint-status.yaml",
  ]);
  const closed = box.snapshot();
  assertStringIncludes((await box.ok(record(DEFER, REJECT))).stdout, "Nothing was moved");
  assertEquals(box.snapshot(), closed);
});

scenario("an open finding sends the story back", IN_REVIEW, async (box) => {
  assertStringIncludes((await box.ok(record(PATCH))).stdout, `Next: bmad-build ${KEY}`);
  assertEquals(row(box, KEY), "in-progress");
  assertMatch(box.read(SPEC), /status: in-progress.*- \[ \] \[Review\]\[Patch\] R1 High: .*a \|\| b/s);
});

scenario("held findings are settled by their ids", IN_REVIEW, async (box) => {
  await box.ok(record("--hold", PATCH, "low | decision | src/water.js:3 | Round up? | The spec is silent"));
  assertEquals(row(box, KEY), "review");
  assertStringIncludes(await box.fails(record("R3 | fixed | Done"), { code: 2 }), "The ids are: R1, R2");
  await box.ok(record("R1 | fixed | Cost $& more", "r2 | defer | Ask the gardener"));
  assertEquals(row(box, KEY), "done");
  assertMatch(box.read(SPEC), /\[x\] \[Review\]\[Fixed\] R1 .*Ran it\. Outcome: Cost \$& more\n/);
  assertMatch((await box.ok("deferred list")).stdout, /Round up\?.*Ask the gardener/);
});

scenario("a bad row, or a dry run, writes nothing", IN_REVIEW, async (box) => {
  const before = box.snapshot();
  for (const bad of ["false | reject | a.js:1 | No reason", "false | patch | a | b | c", "grave | patch | a | b | c"]) {
    await box.fails(record(DEFER, bad), { code: 2 });
  }
  await box.fails("review record", { code: 2 });
  assertEquals((await box.json(record("--dry-run", PATCH, DEFER))).to, "in-progress");
  assertEquals(box.snapshot(), before);
});

scenario("a story with no file gets a file of findings, if it has any", NO_FILE, async (box) => {
  const findings = `${IMPLEMENTATION}/reviews/findings-${KEY}.md`;
  await box.ok(record("--hold"));
  assertEquals(box.exists(findings), false);
  await box.ok(record(PATCH));
  assertMatch(box.read(findings), /^# Review of 1-1-water-a-bed\n\n## Review Findings\n\n- \[ \]/);
  assertEquals(row(box, KEY), "in-progress");
});

scenario("a spec with no story is closed, and keeps its line ends", GARDEN, async (box) => {
  const path = `${IMPLEMENTATION}/spec-litres.md`;
  box.write({ [path]: FINISHED.replaceAll("\n", "\r\n") });
  await box.ok(["review", "record", "--spec", path, REJECT]);
  assertMatch(box.read(path), /head_at_close.*R1 False/s);
  assertNotMatch(box.read(path), /[^\r]\n/);
});

scenario("a refused move keeps the findings", IN_REVIEW, async (box) => {
  edit(box, SPEC, (text) => text.replace("status: done", "status: in-review"));
  assertStringIncludes(await box.fails(record(REJECT)), "findings are recorded");
  assertStringIncludes(box.read(SPEC), "R1 False");
  assertEquals(row(box, KEY), "review");
});

property("whatever a finding says, it is one open box, and is listed once", 200, (random) => {
  const words = () => `x${random.text().replace(/[\r\n|]/g, "")}${random.pick(["", " <!--", " ```", " R1 "])}x`;
  const entries = parseEntries([1, 2].map((line) => `low | patch | a.js:${line} | ${words()} | ${words()}`));
  const { text } = withEntries({ path: "", text: FINISHED }, entries);
  assertEquals(tasksOf({ text }).filter(({ done, isFinding }) => isFinding && !done).length, 2);
  assertEquals(withEntries({ path: "", text }, entries).text, text);
});
