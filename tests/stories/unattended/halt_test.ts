import { assertEquals, assertMatch, assertNotMatch, assertStringIncludes } from "@std/assert";
import { parseFrontMatter } from "../../../src/markdown/front_matter_yaml.ts";
import { proseLines } from "../../../src/markdown/headings.ts";
import { withDeferred } from "../../../src/stories/unattended/fields.ts";
import { IMPLEMENTATION } from "../../helpers/project.ts";
import { property } from "../../helpers/random.ts";
import { CHECKOUT, scenario } from "../../helpers/sandbox.ts";
import { BOARD, edit, GARDEN, SPEC, SPEC_BODY } from "../fixtures.ts";

const TEMPLATE = `${CHECKOUT}/skills/bmm/bmad-build-auto/spec-template.md`;
const BODY = SPEC_BODY.replaceAll("frozen-after-approval", "intent-contract").replace("- [ ] ", "- ");
const FOLDER = "_bmad-output/specs/spec-beds";
const listed = (id) => `- id: "${id}"\n  title: Dig deep\n  description: Dig a bed.\n`;
const WITH_FOLDER = {
  ...GARDEN,
  [`${FOLDER}/SPEC.md`]: "---\ncompanions: [soil.md]\n---\n# Beds\n",
  [`${FOLDER}/soil.md`]: "Loam.\n",
  [`${FOLDER}/stories.yaml`]: listed("1-1") + listed("2"),
};

const fields = (box, path = SPEC) => parseFrontMatter(box.read(path)).fields;
const draft = (box, flags, body = BODY) => box.json(["spec", "new", ...flags, "--template", TEMPLATE, "--body", body]);
const move = (box, status) => box.ok(`spec set ${SPEC} ${status} --no-board`);
const patched = (verdict, words) => `${verdict} | patch | a.js | ${words} | Seen`;

scenario("an unattended run fills in what an orchestrator reads, and leaves the board alone", GARDEN, async (box) => {
  box.commit();
  await draft(box, ["Water a bed", "--story", "1.1", "--warning", "multiple-goals"], BODY + "Wet. ".repeat(2000));
  await move(box, "in-progress");
  await move(box, "in-review");
  const rows = [patched("medium", "One"), patched("medium", "Two"), "maybe-false | defer | a.js:1 | It's: odd | #seen"];
  await box.ok(["spec", "triage", SPEC, ...rows]);
  await box.ok(["spec", "halt", SPEC, "--status", "done", "--summary", "## Files\nStatus: fine"]);

  const { status, baseline_revision, baseline_commit, warnings, deferred, followup_review_recommended } = fields(box);
  assertEquals([status, baseline_revision, baseline_commit], ["done", box.git("rev-parse HEAD"), undefined]);
  assertEquals([warnings, followup_review_recommended], [["multiple-goals", "oversized"], "true"]);
  assertEquals(deferred, [{ summary: "It's: odd", evidence: "#seen", location: "a.js:1" }]);
  assertEquals(proseLines(box.read(SPEC), (line) => /^Status/.test(line)).map(({ text }) => text), ["Status: done"]);
  assertEquals(box.read(BOARD), GARDEN[BOARD]);

  edit(box, SPEC, (text) => text.replace("review_loop_iteration: 0", "review_loop_iteration: 3"));
  await move(box, "in-review");
  assertNotMatch(box.read(SPEC), /Auto Run Result/);
  await box.ok(["spec", "triage", SPEC, patched("medium", "Three"), patched("medium", "Four")]);
  assertEquals([fields(box).review_loop_iteration, fields(box).followup_review_recommended], ["0", "false"]);
  await box.ok(["spec", "triage", SPEC, patched("high", "Five")]);
  await box.ok(["spec", "halt", SPEC, "--status", "awaiting-operator", "--action", "Buy a hose"]);
  assertEquals([fields(box).followup_review_recommended, fields(box).operator_actions], ["true", ["Buy a hose"]]);
});

scenario("a halt is never refused, keeps the first reason, and a reset by hand starts afresh", GARDEN, async (box) => {
  box.commit();
  await draft(box, ["Water a bed", "--story", "1.1"]);
  await move(box, "in-progress");
  edit(box, SPEC, (text) => text.replace("Work out", "Guess"));
  await box.ok(["spec", "halt", "--story", "1.1", "--reason", "intent gap", "--summary", "Is drizzle rain?"]);
  await box.ok(["spec", "halt", SPEC, "--reason", "blocked spec supplied"]);
  assertMatch(
    box.read(SPEC),
    /Status: blocked\nBlocking condition: blocked spec supplied\n[^]*intent gap\n\nIs drizzle/,
  );

  edit(box, SPEC, (text) => text.replace("status: 'blocked'", "status: ready-for-dev"));
  box.commit();
  assertEquals((await box.run(`spec set ${SPEC} in-progress --no-board`)).code, 1);
  await move(box, "in-progress --refreeze");
  assertEquals(fields(box).baseline_revision, box.git("rev-parse HEAD"));
});

scenario("a run with no spec has a result of its own", GARDEN, async (box) => {
  await box.ok(["spec", "halt", "--story", "9.9", "--reason", "unclear\nintent"]);
  assertEquals(
    box.read(`${IMPLEMENTATION}/bmad-build-auto-result-9-9.md`),
    "---\nstatus: blocked\n---\n\n## Auto Run Result\n\nStatus: blocked\nBlocking condition: unclear intent\n",
  );
  assertMatch((await box.json("spec halt gone.md --reason lost")).path, /bmad-build-auto-result-[\d-]+\.md$/);
  assertEquals([(await box.run("spec halt")).code, (await box.run("spec halt --status done")).code], [2, 1]);
});

scenario("a story of a spec folder has one file, and no row", WITH_FOLDER, async (box) => {
  const story = ["--folder", FOLDER, "--id", "1-1"];
  assertStringIncludes((await box.ok(["spec", "start", ...story])).stdout, `${FOLDER}/soil.md`);
  const { path } = await draft(box, story);
  assertMatch(path, /spec-beds\/stories\/1-1-dig-deep\.md$/);
  assertStringIncludes((await box.run(["spec", "new", ...story])).stderr, "has a file already");
  await box.ok(["spec", "set", path, "in-progress"]);
  assertEquals(box.read(BOARD), GARDEN[BOARD]);
  const { folder_stories } = await box.json("story list");
  assertEquals(folder_stories.map(({ id, status }) => [id, status]), [["1-1", "in-progress"], ["2", "backlog"]]);
  assertEquals((await box.json("spec list")).specs.map((spec) => spec.path), [path]);
});

scenario("each fault of a spec folder has its condition and its stub", WITH_FOLDER, async (box) => {
  const halts = async (folder, id, condition, name) => {
    const story = ["--folder", folder, "--id", id];
    assertStringIncludes((await box.run(["spec", "start", ...story])).stderr, `Cannot start the story: ${condition}`);
    await box.ok(["spec", "halt", ...story, "--reason", condition]);
    assertStringIncludes(box.read(`${folder}/stories/${name}`), `Blocking condition: ${condition}`);
  };
  await halts("src", "1", "no stories.yaml found", "1-unresolved.md");
  await halts(FOLDER, "7", "story id not found in stories.yaml", "7-unresolved.md");
  box.write({ [`${FOLDER}/stories/2-a.md`]: "---\nstatus: odd\n---\nMine.\n" });
  await halts(FOLDER, "2", "unrecognized status in existing story file", "2-a.md");
  assertStringIncludes(box.read(`${FOLDER}/stories/2-a.md`), "Mine.");
  box.write({ [`${FOLDER}/stories/2-b.md`]: "" });
  await halts(FOLDER, "2", "ambiguous story file match", "2-ambiguous.md");
  Deno.removeSync(`${FOLDER}/SPEC.md`);
  await halts(FOLDER, "1-1", "no epic spec found", "1-1-dig-deep.md");
  assertEquals((await box.run(`spec halt --folder ${FOLDER} --id ../x --reason y`)).code, 2);
});

property("deferred findings read back as they were given", 100, (random) => {
  let text = `---\nstatus: done\n${random.pick(["", "deferred: []\n", "deferred:\n"])}title: A\n---\n`;
  const rows = random.list(
    1,
    3,
    () => ({ verdict: "low", place: random.text(), finding: random.text(), evidence: random.text() }),
  );
  for (const row of rows) text = withDeferred(text, "spec.md", [row]);
  const deferred = rows.map(({ place, finding, evidence }) => ({
    summary: finding,
    evidence,
    location: place,
    severity: "low",
  }));
  assertEquals(parseFrontMatter(text).fields, { status: "done", title: "A", deferred });
});

scenario("a run that ends unreviewed recommends a follow-up review", GARDEN, async (box) => {
  box.commit();
  await draft(box, ["Water a bed", "--story", "1.1"]);
  await move(box, "in-progress");
  await move(box, "in-review");
  await box.ok(`spec halt ${SPEC} --status done --unreviewed`);
  assertEquals(fields(box).followup_review_recommended, "true");
});

scenario("a halt that repeats the last one still dates its file, with or without a spec", GARDEN, async (box) => {
  await draft(box, ["Water a bed", "--story", "1.1"]);
  for (const [story, path] of [["1.1", SPEC], ["1.2", `${IMPLEMENTATION}/bmad-build-auto-result-1-2.md`]]) {
    const line = ["spec", "halt", "--story", story, "--reason", "Which pump?"];
    const isOld = () => Deno.statSync(box.path(path)).mtime.getFullYear() === 2001;
    await box.ok(line);
    const text = box.read(path);
    Deno.utimeSync(box.path(path), new Date(2001, 5), new Date(2001, 5));
    await box.ok([...line, "--dry-run"]);
    assertEquals(isOld(), true);
    await box.ok(line);
    assertEquals([isOld(), box.read(path)], [false, text]);
  }
});
