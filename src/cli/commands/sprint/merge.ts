import { displayPath } from "../../../fs/paths.ts";
import { installDriver, mergeFiles } from "../../../sprint/merge/merge_driver.ts";
import { UsageError } from "../../../system/errors.ts";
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
  const result = mergeFiles(call.args, sprintOptions(call));
  if (result.clean) return writeOutcome(call, result, []);
  const disputed = result.conflicts.join(", ") || "some lines";
  const verdict = `The two sides disagree on ${disputed}: choose between the conflict markers.`;
  return { ...writeOutcome(call, { ok: false, ...result }, [verdict]), exitCode: 1 };
}

function install(call: Call): Outcome {
  const result = installDriver({ ...sprintOptions(call), command: call.value("command") });
  if (!result.changed) return writeOutcome(call, result, ["The merge driver is already registered."]);
  return writeOutcome(call, result, [
    `${displayPath(result.attributes_file)}: ${result.attribute}`,
    `git config: ${result.driver}`,
    "Commit .gitattributes, and run this command once in each clone.",
  ]);
}
