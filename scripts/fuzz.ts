// Looks for crashes, hangs and time that grows faster than the input, in each of our parsers.
// Usage: fuzz [--seconds N] [--seed N] [--only NAME,NAME] [--case N]

import { TroupeError } from "../src/system/errors.ts";
import { readOptions, runScript, withTemporaryFolder } from "./build/script.ts";
import { describeInput } from "./fuzz/input.ts";
import { PARSERS } from "./fuzz/parsers.ts";
import { Runner } from "./fuzz/runner.ts";
import { type Find, search, tryCase } from "./fuzz/search.ts";

const DEFAULT_SECONDS = 120;

function wholeNumber(option: string, written: string | undefined): number | undefined {
  if (written === undefined) return undefined;
  if (!/^\d{1,9}$/.test(written)) throw new TroupeError(`--${option} needs a whole number, not "${written}"`);
  return Number(written);
}

function report(name: string, seed: number, { fault, input, caseNumber }: Find): void {
  console.log(`FAILED ${name}: ${fault.detail}`);
  console.log(`  input: ${describeInput(input, fault.size)}`);
  console.log(`  again: scripts/task fuzz --only ${name} --seed ${seed} --case ${caseNumber}`);
}

await runScript(async () => {
  const options = readOptions(["seconds", "seed", "only", "case"]);
  const seconds = wholeNumber("seconds", options.seconds) ?? DEFAULT_SECONDS;
  const seed = wholeNumber("seed", options.seed) ?? Math.floor(Math.random() * 1e6);
  const caseNumber = wholeNumber("case", options.case);
  const known = Object.keys(PARSERS);
  const names = options.only?.split(",") ?? known;
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    throw new TroupeError(`Unknown parser "${unknown}"`, { hint: `Parsers: ${known.join(", ")}.` });
  }

  console.log(`Seed ${seed}`);
  let failed = 0;
  await withTemporaryFolder(async (folder) => {
    await using runner = new Runner(import.meta.resolve("./fuzz/parsers.ts"), folder);
    for (const name of names) {
      const subject = { ...PARSERS[name], measure: (text: string) => runner.measure(name, text) };
      const { cases, find } = caseNumber === undefined
        ? await search(subject, seed, seconds / names.length)
        : { cases: 1, find: await tryCase(subject, seed, caseNumber) };
      if (find) {
        failed++;
        report(name, seed, find);
      } else console.log(`ok ${name}: ${cases} cases`);
    }
  });
  console.log(`${names.length - failed} passed, ${failed} failed`);
  if (failed) Deno.exitCode = 1;
});
