import { resolve } from "node:path";
import { displayPath, toPosix } from "../../../fs/paths.ts";
import { installDriver, mergeFiles } from "../../../sprint/merge/merge_driver.ts";
import { UsageError } from "../../../system/errors.ts";
import { errorAt } from "../../../system/finding.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { sprintOptions, writeOutcome } from "./options.ts";

export function run(call: Call): Outcome {
  if (call.args.length !== (call.has("install") ? 0 : 3)) {
    throw new UsageError("Cannot run sprint merge: it takes either BASE OURS THEIRS or --install", {
      hint: "Run `troupe sprint merge --install` once; git then passes the three files.",
    });
  }
  if (call.has("install")) return install(call);
  const path = toPosix(resolve(call.args[1]));
  const result = { path, ...mergeFiles(call.args, sprintOptions(call)) };
  if (result.clean) return writeOutcome(call, { ...result, findings: [] }, []);
  const disputed = result.conflicts.length ? result.conflicts : ["some lines"];
  const findings = disputed.map((what) =>
    errorAt(
      { file: path },
      "merge-conflict",
      `The two sides disagree on ${what}`,
      "Choose between the conflict markers.",
    )
  );
  const verdict = `The two sides disagree on ${disputed.join(", ")}: choose between the conflict markers.`;
  return { ...writeOutcome(call, { ok: false, ...result, findings }, [verdict]), exitCode: 1 };
}

function install(call: Call): Outcome {
  const driver = installDriver({ ...sprintOptions(call), command: call.value("command") });
  const result = { path: driver.attributes_file, ...driver };
  if (!result.changed) return writeOutcome(call, result, ["The merge driver is already registered."]);
  return writeOutcome(call, result, [
    `${displayPath(result.attributes_file)}: ${result.attribute}`,
    `git config: ${result.driver}`,
    "Commit .gitattributes, and run this command once in each clone.",
  ]);
}
