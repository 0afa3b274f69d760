import type { Project } from "../../config/project.ts";
import type { Skill } from "../../config/skills.ts";
import type { OverrideEdit } from "../../customize/edits.ts";
import { projectPath } from "../../customize/explain.ts";
import { writeOverride } from "../../customize/write.ts";
import { unifiedDiff } from "../../formats/diff.ts";
import { UsageError } from "../../system/errors.ts";
import type { Call } from "../call.ts";
import type { Outcome } from "../command.ts";
import { summary } from "./values.ts";

/** What `customize` and `config set` share. */
export function override(
  call: Call,
  project: Project,
  skill: Skill | undefined,
  typedKey: string,
  typed?: string,
): Outcome {
  const scope = call.has("user") ? "user" : "team";
  const dryRun = call.has("dry-run");
  const written = writeOverride(project, { skill, key: typedKey, edit: editOf(call, typed), scope, dryRun });
  const { key, changed, value, notes, texts } = written;
  const file = projectPath(written.file, project);
  for (const note of notes) call.note(`note: ${note}`);

  const headline = `${!changed ? "No change to" : dryRun ? "Would write" : "Wrote"} ${file}`;
  const effect = value === null ? `${key} is not set` : `${key} = ${summary(value, 200)}`;
  return {
    json: { ok: true, file, key, value, changed, dry_run: dryRun },
    text: `${headline}\n${unifiedDiff(...texts)}${effect}`,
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
