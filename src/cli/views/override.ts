import { type Project, projectPath } from "../../config/project.ts";
import type { Skill } from "../../config/skills.ts";
import type { OverrideEdit } from "../../customize/edits.ts";
import { writeOverride } from "../../customize/write.ts";
import { unifiedDiff } from "../../formats/diff.ts";
import { printable } from "../../formats/printable.ts";
import { toPosix } from "../../fs/paths.ts";
import { UsageError } from "../../system/errors.ts";
import type { Call } from "../call.ts";
import type { Outcome } from "../command.ts";
import { summarizeValue } from "./values.ts";

/** Edits an override and shows the change, for `customize` and `config set`. */
export function runOverride(call: Call, project: Project, key: string, input?: string, skill?: Skill): Outcome {
  const scope = call.has("user") ? "user" : "team";
  const dryRun = call.has("dry-run");
  const written = writeOverride(project, { skill, key, edit: editOf(call, input), scope, dryRun });
  const { key: fullKey, changed, value, notes, texts } = written;
  const file = projectPath(written.file, project);
  for (const note of notes) call.note(`note: ${note}`);

  const verb = dryRun ? "Would write" : "Wrote";
  const heading = `${changed ? verb : "No change to"} ${file}`;
  const effect = value === null ? `${fullKey} is not set` : `${fullKey} = ${summarizeValue(value, 200)}`;
  return {
    json: { ok: true, path: toPosix(written.file), file, key: fullKey, value, changed, dry_run: dryRun },
    text: new TextEncoder().encode(`${printable(heading)}\n${unifiedDiff(...texts)}${printable(effect)}\n`),
  };
}

function editOf(call: Call, value?: string): OverrideEdit {
  const [action = "set", other] = (["append", "remove", "unset"] as const).filter((flag) => call.has(flag));
  if (other) throw new UsageError(`Cannot use --${action} with --${other}`, { hint: "Run the command once for each." });
  if (action === "unset") return { action, value };
  if (value !== undefined) return { action, value };
  throw new UsageError("Cannot write the override: VALUE is missing", {
    hint: "Give a value, or --unset. `troupe explain` shows the current one.",
  });
}
