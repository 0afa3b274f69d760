import { assert, assertEquals, assertMatch } from "@std/assert";
import { installWithHooks } from "../../../src/install/install.ts";
import { Transaction } from "../../../src/install/transaction/transaction.ts";
import { undo } from "../../../src/install/undo.ts";
import { uninstall } from "../../../src/install/uninstall.ts";
import { denoRun } from "../../helpers/sandbox.ts";
import {
  drop,
  editJson,
  faultyDisk,
  INSTALL,
  installed,
  onUnix,
  release,
  SOW,
  STATE,
  tree,
  withSources,
} from "../fixtures.ts";

const FIRST = { tools: ["claude-code"], customSources: ["../core", "../garden"] };

/** Each change, and what must be there before it. */
const CHANGES = {
  "a first install": [() => {}, (disk) => installWithHooks(FIRST, { disk })],
  "a forced update": [async (box) => {
    await box.ok(INSTALL);
    box.write({ [SOW]: "mine" });
    release(box);
  }, (disk) => installWithHooks({ force: true, set: { "garden.beds": "rows" } }, { disk })],
  "an uninstall": [(box) => box.ok(INSTALL), (disk) => uninstall({}, disk)],
  "an undo": [async (box) => {
    await box.ok(INSTALL);
    release(box);
    await box.ok("update");
  }, (disk) => undo({}, disk)],
};

function restore(box, files, shape) {
  for (const { name } of [...Deno.readDirSync(box.root)]) drop(box, name);
  for (const path of Object.keys(shape)) if (path.endsWith("/")) Deno.mkdirSync(box.path(path), { recursive: true });
  box.write(files);
}

for (const [name, [prepare, change]] of Object.entries(CHANGES)) {
  for (const dead of [false, true]) {
    withSources(
      `${name} is whole or absent when ${dead ? "the process dies" : "one write fails"} at any step`,
      async (box) => {
        Deno.env.set("SOURCE_DATE_EPOCH", "0");
        try {
          await prepare(box);
          const [files, before] = [box.snapshot(), tree(box)];
          const counter = faultyDisk(Infinity);
          await change(counter);
          const after = tree(box);
          assert(counter.steps > 15);
          restore(box, files, before);

          for (let step = 0; step < counter.steps; step++) {
            const failed = await (async () => void await change(faultyDisk(step, dead)))().catch((error) => error);
            if (failed) assertMatch(failed.message, /no space left/i);
            if (dead) new Transaction(box.root, {}).locked([], () => {});
            // A rollback also leaves the earlier undo and the backups as they were.
            if (failed) assertEquals([tree(box), box.snapshot()], [before, files], `step ${step}`);
            else {
              assertEquals(tree(box), after, `step ${step}`);
              restore(box, files, before);
            }
          }
        } finally {
          Deno.env.delete("SOURCE_DATE_EPOCH");
        }
      },
    );
  }
}

/** Dies once the first skill has been replaced. */
async function interruptUpdate(box) {
  const disk = faultyDisk(Infinity);
  const { create } = disk;
  disk.create = (path, ...rest) => {
    if (!box.read(SOW).includes("deeper")) return create(path, ...rest);
    Object.assign(disk, faultyDisk(-1, true));
    throw new Error("Killed");
  };
  release(box);
  await installWithHooks({}, { operation: "update", disk }).catch(() => {});
}

installed("a rollback that is itself cut short, at any step, is finished by the next", async (box) => {
  const before = tree(box);
  await interruptUpdate(box);
  for (let step = 0; box.exists(`${STATE}/journal.json`); step++) {
    try {
      new Transaction(box.root, {}, faultyDisk(step, true));
    } catch (error) {
      assertMatch(error.message, /No space/);
    }
  }
  assertEquals(tree(box), before);
});

installed("a half-made change is reported, and the next change rolls it back first", async (box) => {
  await interruptUpdate(box);
  for (const line of ["status", "doctor", "update --dry-run"]) {
    assertMatch(await box.fails(line), /\(update\) was cut short/);
  }
  assertEquals((await box.json("update")).rolled_back, "update");
  assertEquals((await box.json("doctor")).findings, []);
});

installed("undo after a kill takes back only the half-made change", async (box) => {
  const before = tree(box);
  await interruptUpdate(box);
  assertEquals((await box.json("undo")).undone, "update");
  assertEquals(tree(box), before);
});

installed("an edit made after a kill survives the rollback", async (box) => {
  await interruptUpdate(box);
  box.write({ [SOW]: "mine" });
  assertEquals((await box.json("doctor --fix")).findings.map(({ rule }) => rule), ["edited-file"]);
  assertEquals(box.read(SOW), "mine");
});

installed(
  onUnix("a process killed in mid-update leaves no lock behind, and doctor --fix rolls it back"),
  async (box) => {
    const before = tree(box);
    release(box);
    const args = [...denoRun("tests/install/transaction/killed_update.ts"), "24"];
    assertEquals((await new Deno.Command(Deno.execPath(), { args }).output()).signal, "SIGKILL");
    assert(!box.exists(".claude/skills/reap"));
    assertEquals((await box.json("doctor --fix")).fixed.map(({ rule }) => rule), ["interrupted"]);
    assertEquals(tree(box), before);
  },
);

withSources("several installs at once take turns", async (box) => {
  const lines = ["claude-code", "codex", "kiro"].map((tool) => INSTALL.replace("claude-code", tool));
  const results = await Promise.all(lines.map((line) => box.spawn(line).output()));
  assertEquals(results.map(({ code }) => code), [0, 0, 0]);
  assertEquals((await box.json("doctor")).findings, []);
  assertEquals([".claude", ".agents", ".kiro"].filter((folder) => box.exists(folder)).length, 1);
});

installed(
  "a command that uses the install rolls a half-made change back first, unless it is a dry run",
  async (box) => {
    const before = tree(box);
    await interruptUpdate(box);
    await box.ok("config set core.x 1 --dry-run");
    assert(box.exists(`${STATE}/journal.json`));
    const { stdout, stderr } = await box.ok("resolve --skill sow");
    assertEquals(JSON.parse(stdout).agent.name, "Sam");
    assertMatch(stderr, /\(update\) had been cut short, and was rolled back/);
    assertEquals(tree(box), before);
  },
);

installed("a journal from another copy of the project is not obeyed unasked", async (box) => {
  await interruptUpdate(box);
  editJson(box, `${STATE}/journal.json`, (journal) => journal.origin = "elsewhere");
  const before = tree(box);
  assertMatch((await box.ok("config get")).stderr, /cut short.*doctor --fix/);
  assertEquals(tree(box), before);
});
