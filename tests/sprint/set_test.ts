import { assertEquals, assertStringIncludes } from "@std/assert";
import { IMPLEMENTATION } from "../helpers/project.ts";
import { denoRun, scenario } from "../helpers/sandbox.ts";
import { BOARD, board, project, rowsOf } from "./helpers.ts";

const ROWS =
  "epic-1: backlog, 1-10-wick: done, 1-1-lamp: backlog, 1-1-1-wire: cancelled, epic-1-retrospective: optional";

for (const name of ["1.1", "1-1", "1-1-lamp", "1-1-LAMP", "01.1", "e1-s1"]) {
  scenario(`${name} names one story, whose start lifts its epic`, project("", ROWS), async (box) => {
    assertEquals(
      (await box.ok(`sprint set ${name} in-progress`)).stdout,
      "1-1-lamp: backlog -> in-progress\nepic-1: backlog -> in-progress\n",
    );
    assertEquals(rowsOf(box), ROWS.replaceAll("backlog", "in-progress"));
  });
}

scenario("finishing the last story says so", project("", ROWS), async (box) => {
  assertStringIncludes((await box.ok("sprint set 1.1 done")).stdout, "Epic 1 is finished");
  await box.ok("sprint set epic-1 done");
  await box.ok("sprint set epic-01-retrospective completed");
  assertEquals(rowsOf(box), ROWS.replace(/backlog|optional/g, "done"));
});

scenario("a move back, the same state and a dry run write nothing", project("", ROWS), async (box) => {
  assertEquals((await box.json("sprint set 1.10 review")).skipped, "needs-force");
  assertEquals((await box.json("sprint set 1.1.1 backlog")).skipped, "needs-force");
  assertEquals((await box.json("sprint set 1.10 deployed")).skipped, "same-state");
  assertEquals((await box.json("sprint set 1.1 review --dry-run")).changed, true);
  assertEquals(box.read(BOARD), board(ROWS));
  await box.ok("sprint set 1.10 review --force");
  assertStringIncludes(rowsOf(box), "1-10-wick: review");
});

scenario("a story is parked and resumed", project("", "1-1-lamp: review"), async (box) => {
  for (const state of ["blocked", "in-progress"]) {
    await box.ok(`sprint set 1.1 ${state}`);
    assertEquals(rowsOf(box), `1-1-lamp: ${state}`);
  }
});

scenario(
  "no match, several, or no state is an error",
  project("", "1-1-a: done, 1-1-b: done, 2-1-c: done"),
  async (box) => {
    assertStringIncludes(await box.fails("sprint set 1.1 done"), "1-1-a, 1-1-b");
    assertStringIncludes(await box.fails("sprint set 2.2 done"), "Candidates: 2-1-c.");
    assertStringIncludes(await box.fails("sprint set 2.1 reveiw", { code: 2 }), 'Did you mean "review"?');
  },
);

scenario("without a board, set makes nothing", project(""), async (box) => {
  assertStringIncludes(await box.fails("sprint set 1.1 done"), "troupe sprint plan");
  assertEquals(box.exists(IMPLEMENTATION), false);
});

const TWENTY = Array.from({ length: 20 }, (_, index) => `1-${index + 1}-lamp: backlog`).join(", ");

scenario("twenty processes at once lose no update", project("", TWENTY), async (box) => {
  await Promise.all(Array.from({ length: 20 }, (_, index) => box.spawn(`sprint set 1.${index + 1} done`).output()));
  assertEquals(rowsOf(box), TWENTY.replaceAll("backlog", "done"));
});

// Stops for good just before the new file would take the old one's place, with the lock held.
const STALLING = `import { setState } from ${JSON.stringify(import.meta.resolve("../../src/sprint/set.ts"))};
Deno.renameSync = () => { console.log("stalled"); Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0); };
setState({ story: "1.1", state: "done" });`;

scenario(
  "a killed writer leaves the old file and no lock",
  project("", ROWS, { "stall.js": STALLING }),
  async (box) => {
    const writer = new Deno.Command(Deno.execPath(), { args: denoRun(box.path("stall.js")), stdout: "piped" }).spawn();
    for await (const _ of writer.stdout) break;
    writer.kill("SIGKILL");
    assertEquals([(await writer.status).success, box.read(BOARD)], [false, board(ROWS)]);
    await box.ok("sprint set 1.1 review");
    assertEquals(Object.keys(box.snapshot(IMPLEMENTATION)), ["sprint-status.yaml"]);
  },
);

const OPEN_EPIC = project("", "epic-1: in-progress, 1-1-lamp: backlog, 1-2-switch: deferred, 1-3-cord: done");

scenario("an epic does not close over open stories without a word", OPEN_EPIC, async (box) => {
  assertEquals((await box.run("sprint set epic-1 done --strict")).code, 1);
  assertStringIncludes(rowsOf(box), "epic-1: in-progress");
  assertStringIncludes((await box.ok("sprint set epic-1 done")).stderr, "still has 1 open story: 1-1-lamp");
  assertStringIncludes((await box.ok("sprint status")).stdout, "1 epic done with open stories: epic-1");
});

scenario("a jump from backlog to done is a warning", OPEN_EPIC, async (box) => {
  assertStringIncludes((await box.ok("sprint set 1.1 done --strict")).stderr, "jumps from backlog to done");
  assertEquals((await box.ok("sprint set epic-1 done")).stderr, "");
});

scenario("--strict fails on a refused move, and on a warning", project("", "1-1-a: done, 1-2-b: odd"), async (box) => {
  for (const line of ["sprint set 1.1 review", "sprint validate"]) {
    assertEquals([(await box.run(line)).code, (await box.run(`${line} --strict`)).code], [0, 1]);
  }
  await box.ok("sprint set 1.1 done --strict");
});
