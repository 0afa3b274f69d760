// Times Troupe beside the reference and an empty program, and prints Markdown. It needs a Unix, npm and GNU time.
// Usage: bench [--only TEXT] [--runs N] [--python FILE]

import { cpus, loadavg } from "node:os";
import { join } from "node:path";
import { VERSION } from "../src/system/build.ts";
import { TroupeError } from "../src/system/errors.ts";
import { CASES } from "./bench/cases.ts";
import { measure } from "./bench/measure.ts";
import { report, type Result } from "./bench/report.ts";
import { Workshop } from "./bench/workshop.ts";
import { REFERENCE } from "./build/reference.ts";
import { readOptions, runScript, withTemporaryFolder } from "./build/script.ts";

await runScript(async () => {
  const { only = "", runs = "11", python } = readOptions(["only", "runs", "python"]);
  if (!/^[1-9]\d*$/.test(runs)) throw new TroupeError(`Cannot use "${runs}" for --runs`, { hint: "Give 1 or more." });
  const cases = CASES.filter(({ name }) => name.includes(only));
  if (!cases.length) {
    throw new TroupeError(`Cannot find a case with "${only}" in its name`, {
      hint: `Cases: ${CASES.map(({ name }) => name).join("; ")}.`,
    });
  }

  // Outside the checkout, whose .gitignore would hide the large tree from the search.
  await withTemporaryFolder((folder) => {
    const workshop = new Workshop(folder, python);
    const load = loadavg()[0].toFixed(1);
    const results = cases.map(({ name, targets, contenders, maxRuns = Infinity }): Result => {
      console.error(`Measuring ${name}`);
      const rounds = Math.min(Number(runs), maxRuns);
      return { name, targets, samples: measure(contenders(workshop), rounds, join(folder, "peak-memory")) };
    });
    const { std, runtime } = workshop.troupe;
    console.log(
      `Troupe ${VERSION} (Deno ${Deno.version.deno}, std: ${std}, runtime: ${runtime}) beside ${REFERENCE}, on ` +
        `${navigator.hardwareConcurrency} cores of ${
          cpus()[0].model
        } (${Deno.build.target}, load ${load} at the start). ` +
        `Runs of each command: up to ${runs}.\n\n${report(results)}`,
    );
  });
});
