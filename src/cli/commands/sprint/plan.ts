import { basename, dirname } from "node:path";
import { printable } from "../../../formats/printable.ts";
import { plural } from "../../../formats/words.ts";
import { displayPath } from "../../../fs/paths.ts";
import { isFolder } from "../../../fs/stat.ts";
import { type PlanResult, planSprint } from "../../../sprint/plan.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { boardJson, sprintOptions, writeReport } from "./options.ts";

const MAX_LISTED = 40;
const MAX_CONFLICTS = 5;

export function run(call: Call): Outcome {
  const check = call.has("check");
  const result = planSprint({
    ...sprintOptions(call),
    dryRun: check || call.has("dry-run"),
    project: call.value("project"),
    prune: call.has("prune"),
    same: call.list("same"),
    distinct: call.list("distinct"),
  });
  const failed = check && !result.in_sync;
  return {
    // Readers of BMad Method's JSON expect the last two keys, though a plan never starts afresh or sets a state.
    json: { ok: !failed, action: "generate", ...boardJson(result), fresh: false, explicit_set: [] },
    text: () => {
      call.warn(result.warnings.map(printable));
      const storiesDir = call.value("stories-dir");
      if (storiesDir && !isFolder(storiesDir)) call.warn(`--stories-dir names no folder: ${printable(storiesDir)}`);
      const advice = result.conflicts.length ? "settle each conflict above" : "run `troupe sprint plan`";
      const verdict = failed ? [`The board has drifted from the epics: ${advice}.`] : [];
      return writeReport(call, [...report(result), ...verdict]);
    },
    wrote: !check && !call.has("dry-run") && !result.in_sync && !result.conflicts.length,
    exitCode: Number(failed),
  };
}

function report(result: PlanResult): string[] {
  const { new_entries: added, dropped_orphans: pruned, kept_orphans: orphans, illegal, conflicts } = result;
  const isNew = new Set(added);
  const states = new Map(result.new_states?.map(({ key, status }) => [key, status]));
  const changes = [
    ...added.map((key) => `  + ${key}${states.has(key) ? ` (${states.get(key)})` : ""}`),
    ...[...states].filter(([key]) => !isNew.has(key)).map(([key, state]) => `  ^ ${key} (${state})`),
    ...pruned.map(({ key }) => `  - ${key}`),
  ];
  const totals = `${added.length} added, ${result.changed} lifted, ${pruned.length} pruned, ${result.preserved} kept`;
  const found = `${plural(result.epics, "epic")} and ${plural(result.stories, "story", "stories")}`;
  const lines = [
    `Read ${found} from ${describeFiles(result.epic_files)}`,
    `${displayPath(result.status_file)}: ${result.in_sync ? "up to date" : totals}`,
    ...changes.slice(0, MAX_LISTED),
  ];
  if (changes.length > MAX_LISTED) lines.push(`  and ${changes.length - MAX_LISTED} more (--json lists all)`);
  if (orphans.length) lines.push(`Kept ${plural(orphans.length, "row")} without a heading.`);
  if (illegal.length) {
    lines.push(`Kept ${plural(illegal.length, "row")} in an unknown state: see \`troupe sprint validate\`.`);
  }
  return [...lines, ...conflictLines(conflicts)];
}

/** The files by name, with a folder that they all share said once. */
function describeFiles(files: readonly string[]): string {
  const folder = dirname(files[0]);
  if (files.length <= 2 || files.some((file) => dirname(file) !== folder)) return files.map(displayPath).join(", ");
  return `${displayPath(folder)}/: ${files.map((file) => basename(file)).join(", ")}`;
}

function conflictLines(conflicts: PlanResult["conflicts"]): string[] {
  const lines = conflicts.slice(0, MAX_CONFLICTS).map(({ message }) => `conflict: ${message}`);
  const others = conflicts.slice(MAX_CONFLICTS).map(({ number }) => number);
  if (others.length) {
    lines.push(`${plural(others.length, "more conflict")} (--json describes all): ${others.join(", ")}`);
  }
  return conflicts.length ? [...lines, `  ${conflicts[0].hint}`] : [];
}
