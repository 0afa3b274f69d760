import { printable } from "../../../formats/printable.ts";
import { displayPath } from "../../../fs/paths.ts";
import { installDriver, mergeFiles } from "../../../sprint/merge/merge_driver.ts";
import { UsageError } from "../../../system/errors.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { dryRunNote, sprintOptions } from "./options.ts";

export function run(call: Call): Outcome {
  if (call.args.length !== (call.has("install") ? 0 : 3)) {
    throw new UsageError("Cannot run sprint merge: it takes either BASE OURS THEIRS or --install", {
      hint: "Run `troupe sprint merge --install` once; git then passes the three files.",
    });
  }
  if (call.has("install")) return install(call);
  const [base, ours, theirs] = call.args;
  const result = mergeFiles({ ...sprintOptions(call), base, ours, theirs });
  const disputed = printable(result.conflicts.join(", ")) || "some lines";
  const verdict = result.clean ? [] : [`The two sides disagree on ${disputed}: choose between the conflict markers.`];
  return {
    json: { ok: result.clean, dry_run: call.has("dry-run"), ...result },
    text: [...verdict, ...dryRunNote(call)].join("\n"),
    exitCode: Number(!result.clean),
  };
}

function install(call: Call): Outcome {
  const result = installDriver({ ...sprintOptions(call), command: call.value("command") });
  const text = result.changed
    ? [
      `${displayPath(result.attributes_file)}: ${result.attribute}`,
      `git config: ${result.driver}`,
      "Commit .gitattributes, and run this command once in each clone.",
    ]
    : ["The merge driver is already registered."];
  return {
    json: { ok: true, dry_run: call.has("dry-run"), ...result },
    text: [...text, ...dryRunNote(call)].join("\n"),
  };
}
