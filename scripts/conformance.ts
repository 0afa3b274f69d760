// Compares a Troupe binary with BMad Method from npm, both as black boxes. It needs a Unix, npm, git, and a Python
// with ruamel.yaml. Usage: conformance [--binary FILE] [--only TEXT] [--seed TEXT] [--python FILE]

import { resolve } from "node:path";
import { isFile } from "../src/fs/stat.ts";
import { TroupeError } from "../src/system/errors.ts";
import { findPython } from "./build/reference.ts";
import { fromCaller, readOptions, runScript, withTemporaryFolder } from "./build/script.ts";
import { checkWithoutPython } from "./conformance/adopted.ts";
import { compareBoardReading, compareRetrospective, compareSprintPlan } from "./conformance/boards.ts";
import { compareReconKit, compareSpineLint, compareWordMetrics } from "./conformance/documents.ts";
import { compareGitEvidence, compareMemlog, compareSkillList } from "./conformance/helpers.ts";
import { compareInstall } from "./conformance/install.ts";
import { Lab } from "./conformance/lab.ts";
import { compareLibraries } from "./conformance/libraries.ts";
import { compareParties } from "./conformance/parties.ts";
import { compareRendering } from "./conformance/rendering.ts";
import { compareCentral, compareResolver } from "./conformance/resolver.ts";
import { Tally } from "./conformance/tally.ts";

const COMPARISONS: Record<string, (lab: Lab, tally: Tally) => Promise<void>> = {
  "resolver": compareResolver,
  "central configuration": compareCentral,
  "rendering": compareRendering,
  "memlog": compareMemlog,
  "git_evidence": compareGitEvidence,
  "list_customizable_skills": compareSkillList,
  "6.12 pick_methods and brain": compareLibraries,
  "6.12 lint_spine": compareSpineLint,
  "6.12 word_metrics": compareWordMetrics,
  "6.12 resolve_party and resolve_personas": compareParties,
  "6.12 recon_kit": compareReconKit,
  "6.12 adopted, without Python": checkWithoutPython,
  "sprint_plan": compareSprintPlan,
  "sprint_status": compareRetrospective,
  "a board that Troupe wrote": compareBoardReading,
  "install": compareInstall,
};

await runScript(async () => {
  const { binary, only = "", seed = "1", python } = readOptions(["binary", "only", "seed", "python"]);
  const troupe = binary ? fromCaller(binary) : resolve("dist", "troupe");
  if (!isFile(troupe)) {
    throw new TroupeError("Cannot find the binary", {
      file: troupe,
      hint: "Run `scripts/task compile`, or give --binary.",
    });
  }
  const chosen = Object.entries(COMPARISONS).filter(([name]) => name.includes(only));
  if (!chosen.length) {
    throw new TroupeError(`Cannot find a comparison with "${only}" in its name`, {
      hint: `Comparisons: ${Object.keys(COMPARISONS).join("; ")}.`,
    });
  }

  const total = new Tally();
  await withTemporaryFolder(async (folder) => {
    const lab = new Lab(folder, troupe, findPython(python), seed);
    for (const [name, compare] of chosen) {
      const tally = new Tally();
      await compare(lab, tally).catch((error) => tally.fail("it could not be finished", [error.message]));
      console.log([`${name}: ${tally}`, ...tally.report].join("\n"));
      total.passed += tally.passed;
      total.failed += tally.failed;
    }
  });
  console.log(String(total));
  Deno.exitCode = Number(total.failed > 0);
});
