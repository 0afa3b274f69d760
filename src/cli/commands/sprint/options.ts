import type { SprintOptions, WriteOptions } from "../../../sprint/sprint.ts";
import type { Call } from "../../call.ts";

/** The flags that the sprint commands share. */
export function sprintOptions(call: Call): SprintOptions & WriteOptions {
  return {
    projectRoot: call.value("project-root"),
    statusFile: call.value("status-file"),
    epicFiles: call.values("epic-file"),
    storiesDir: call.value("stories-dir"),
    date: call.value("date"),
    dryRun: call.has("dry-run"),
  };
}

/** The last line of a command that writes, when it did not. */
export function dryRunNote(call: Call): string[] {
  return call.has("dry-run") ? ["Dry run: nothing was written."] : [];
}
