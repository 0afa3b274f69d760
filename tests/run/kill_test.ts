import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { identifyProcess } from "../../src/programs/process_tree.ts";
import { readLatestRun } from "../../src/run/mod.ts";
import { keyOf, leftovers, plantEpic, statuses } from "../helpers/epic.ts";
import { text } from "../helpers/sandbox.ts";
import { calls, FREE, runLine, runScenario, whenWritten } from "./stand_in.ts";

/** Leaves work, and hangs with a child in its own group and one in another, as the tools' shells are. */
const HANG = "echo half > half.txt; sleep 600 & a=$!; perl -e 'setpgrp; sleep 600' & echo $$ $a $! > ~/pids; wait";

async function survivors(box) {
  return (await whenWritten(box, "pids")).split(" ").map(Number).filter(identifyProcess);
}

function assertLandedOnce(box) {
  assertEquals([statuses(box), box.read("bed-1.txt")], [["done"], "dug\n"]);
  assertEquals([leftovers(box), box.git("status --porcelain")], [[], ""]);
  assertEquals(calls(box).filter((call) => call === "review 1").length, 1);
}

runScenario("a time-out ends the whole tree, even one that ignores the signal, and keeps the work", async (box) => {
  plantEpic(box, [FREE]);
  const line = runLine(box, { "build 1": `trap '' TERM; ${HANG}` }, "--max-minutes", "0.02");
  assertStringIncludes(await box.fails(line), "The build agent timed out after 0.02 minutes");
  assertEquals([await survivors(box), box.git(`show story/${keyOf(1)}:half.txt`)], [[], "half"]);
});

runScenario("what an agent leaves running ends with it", async (box) => {
  plantEpic(box, [FREE]);
  await box.ok(runLine(box, { "build 1": "sleep 600 & echo $! > ~/pids; build" }));
  assertEquals(await survivors(box), []);
});

runScenario("a second run is refused, Ctrl-C ends the children, and the same command carries on", async (box) => {
  plantEpic(box, [FREE]);
  const line = runLine(box, { "build 1": `if once hang; then ${HANG}; else build; fi` });
  const first = box.spawn(line);
  assertEquals((await survivors(box)).length, 3);
  const { alive, stories: [{ status, phase }] } = readLatestRun(box.root);
  assertEquals([alive, status, phase], [true, "running", "build"]);
  assertStringIncludes(await box.fails(line), "another one is at work");
  assertStringIncludes(await box.fails("story land 1.1"), "is at work on it");

  first.kill("SIGINT");
  const { code, stdout } = await first.output();
  assertEquals([code, await survivors(box)], [130, []]);
  assertStringIncludes(text(stdout), "Interrupted:\n  1.1  in its build");
  await box.ok(line);
  assertLandedOnce(box);
  assertEquals(box.read("half.txt"), "half\n");
});

for (
  const [moment, cases, verify] of [
    ["a build that has finished its work", {
      "build 1": `build; touch "$(git rev-parse --git-dir)/index.lock"; ${HANG}`,
    }, "true"],
    ["a review that has finished its work", { "review 1": `review; ${HANG}` }, "true"],
    ["the check of the merged code", {}, `if grep -q review ~/calls && mkdir ~/hung; then ${HANG}; fi`],
  ]
) {
  runScenario(`after a kill in ${moment}, the orphan is ended and the story lands once`, async (box) => {
    plantEpic(box, [FREE]);
    const line = runLine(box, cases, "--verify", verify);
    const first = box.spawn(line);
    await whenWritten(box, "pids");
    first.kill("SIGKILL");
    await first.output();
    assertEquals((await survivors(box)).length, 3);
    assertEquals(readLatestRun(box.root).stories[0].status, "interrupted");
    assertStringIncludes((await box.ok(line)).stderr, "Ended a process that a killed run had left");
    assertEquals(await survivors(box), []);
    assertLandedOnce(box);
  });
}

for (
  const step of ["worktree add", "merge --quiet", "--ff-only", "update-ref -d"]
) {
  runScenario(`after a kill that follows git's ${step}, the story lands once`, async (box) => {
    plantEpic(box, [FREE]);
    const real = box.git("--exec-path");
    const git = `#!/bin/sh\n'${real}/git' "$@"; code=$?\ncase "$*" in *'${step}'*) kill -9 $PPID;; esac\nexit $code\n`;
    Deno.writeTextFileSync(box.path("../home/git"), git, { mode: 0o755 });
    const line = runLine(box, { "review 1": `git -C '${box.root}' commit -qm Meanwhile --allow-empty; review` });
    const { signal } = await box.spawn(line, { env: { PATH: `${box.home}:${Deno.env.get("PATH")}` } }).output();
    assertEquals(signal, "SIGKILL");
    assertEquals((await box.json(line)).landed, [keyOf(1)]);
    assertLandedOnce(box);
    assert(!box.exists(".troupe-worktrees"));
  });
}

runScenario("a git that hangs holds up no other job, and a second Ctrl-C ends Troupe", async (box) => {
  plantEpic(box, [FREE, FREE]);
  const hang = "echo $$ > ~/git-pid; exec sleep 600";
  const git = `#!/bin/sh\ncase "$*" in *'Build story ${keyOf(1)}'*) ${hang};; esac\nexec '${
    box.git("--exec-path")
  }/git' "$@"\n`;
  Deno.writeTextFileSync(box.path("../home/git"), git, { mode: 0o755 });
  const line = runLine(
    box,
    {
      "build 1": "echo dug > bed-1.txt; row review",
      "build 2": "wait_for git-pid; build",
      "review 2": `trap '' TERM; ${HANG}`,
    },
    "--jobs",
    "2",
  );
  const first = box.spawn(line, { env: { PATH: `${box.home}:${Deno.env.get("PATH")}` } });
  assertEquals((await survivors(box)).length, 3);
  // Two signals of one kind may arrive as one.
  first.kill("SIGINT");
  first.kill("SIGTERM");
  const { code } = await first.output();
  Deno.kill(Number(await whenWritten(box, "git-pid")), "SIGKILL");
  assertEquals([code, await survivors(box)], [130, []]);
  await box.ok(runLine(box));
  assertEquals([statuses(box), box.read("bed-1.txt"), leftovers(box)], [["done", "done"], "dug\n", []]);
});

runScenario("a Ctrl-C that git sees before Troupe does sets no story aside", async (box) => {
  plantEpic(box, [FREE, FREE]);
  await box.fails(runLine(box, { "build *": "true" }));
  const git = `#!/bin/sh\ncase "$*" in for-each-ref*) [ ! -e ~/built ] || kill -INT $$;; esac\nexec '${
    box.git("--exec-path")
  }/git' "$@"\n`;
  Deno.writeTextFileSync(box.path("../home/git"), git, { mode: 0o755 });
  const report = await box.json(runLine(box, { "build 1": "touch ~/built; build" }), {
    code: 1,
    env: { PATH: `${box.home}:${Deno.env.get("PATH")}` },
  });
  assertEquals([report.set_aside, report.stopped], [[], "It was interrupted."]);
});
