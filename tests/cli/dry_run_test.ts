import { assertEquals } from "@std/assert";
import { join } from "node:path";
import { COMMANDS } from "../../src/cli/table.ts";
import { walk } from "../../src/fs/walk.ts";
import { scenario } from "../helpers/sandbox.ts";
import { DAY } from "../released/parts.ts";

/** Commands that write, and have no dry run. */
const EXCEPTIONS = [
  // They write only what Troupe makes afresh, and a note for `resume`. `render --dry-run` shows what is rendered.
  "activate",
  "step",
  "spec start",
  // It takes the arguments of BMad Method's Python helpers, and only those.
  "compat",
];

const READ_ONLY = [
  ...["status", "resume", "resolve", "config get", "explain", "customizations", "validate", "dashboard", "completions"],
  ...["sprint ready", "sprint graph"],
  ...["sprint status", "sprint action list", "story list", "story context", "spec list", "spec check", "spec validate"],
  ...[
    "review target",
    "review stats",
    "deferred list",
    "next",
    "doc find",
    "doc outline",
    "doc section",
    "doc check",
    "doc trace",
  ],
  ...["doc survey", "doc claims", "roster", "doc contrast", "context check", "memlog show"],
];

const hasDryRun = ({ flags = [] }) => flags.some(({ name }) => name === "dry-run");

/** Each file and folder of the project, of the home and beside them, with what shows a write to a file. */
function disk(box) {
  const base = box.path("..");
  const entries = walk(base, { skip: ({ name, path }) => name === ".git" || path === "home/.cache" });
  return new Set(entries.map(({ path, isDirectory }) => {
    if (isDirectory) return path;
    const { size, mtime, ino } = Deno.lstatSync(join(base, path));
    return `${path} ${size} ${mtime.getTime()} ${ino}`;
  }));
}

Deno.test("each command has --dry-run, only reads, or is a known exception", () => {
  const without = COMMANDS.filter((command) => !hasDryRun(command)).map(({ name }) => name);
  assertEquals(without.toSorted(), [...READ_ONLY, ...EXCEPTIONS].toSorted());
});

for (const [part, steps] of Object.entries(DAY)) {
  scenario(`nothing is written by a dry run, or by a command that only reads: ${part}`, async (box) => {
    const expectNoWrite = async (line) => {
      const before = disk(box);
      await box.run(line);
      assertEquals([...disk(box).symmetricDifference(before)], [], line);
    };
    for (const step of steps) {
      if (typeof step === "function") await step(box);
      else if (typeof step === "object") box.write(step);
      else {
        const command = COMMANDS.find(({ name }) => `${step} `.startsWith(`${name} `));
        if (READ_ONLY.includes(command?.name) || step.includes("--dry-run")) await expectNoWrite(step);
        else {
          if (command && hasDryRun(command)) await expectNoWrite(`${step} --dry-run`);
          await box.run(step);
        }
      }
    }
  });
}
