import { printable } from "../../../formats/printable.ts";
import { plural } from "../../../formats/words.ts";
import type { ChangeReport } from "../../../install/transaction/transaction.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { columns } from "../../layout.ts";

const KEPT_REASONS = {
  edited: "it has been edited",
  foreign: "Troupe did not write it. Move it away to get Troupe's",
  linked: "it is reached through a link",
};

/** Such as `12 skills (core, bmm)`. */
export function describeModules(modules: { code: string; skills: string[] }[]): string {
  const count = modules.flatMap(({ skills }) => skills).length;
  return `${plural(count, "skill")} (${modules.map(({ code }) => code).join(", ")})`;
}

/** What the commands that change a project print. `done` heads a change, and `unchanged` stands for none. */
export function showChanges(
  call: Call,
  report: ChangeReport,
  done: string,
  unchanged: string,
): Outcome & { text(): string } {
  const { changes, kept, backup, rolled_back, dry_run, diff } = report;
  if (rolled_back) call.note(`note: the last change (${rolled_back}) had been cut short, and was rolled back.`);
  for (const { path, reason } of kept) call.warn(`${printable(path)} is left as it is: ${KEPT_REASONS[reason]}.`);
  const forceable = kept.some(({ reason }) => reason === "edited") && !("undone" in report) && !call.has("force");
  if (forceable) call.note("hint: --force takes edited files too, and keeps a backup of each.");

  const text = (): string => {
    if (diff !== undefined) return diff;
    if (!changes.length) return unchanged;
    const counts = [...Map.groupBy(changes, ({ action }) => action)].sort()
      .map(([action, { length }]) =>
        dry_run ? `${action} ${plural(length, "file")}` : `${plural(length, "file")} ${action}d`
      );
    const lines = dry_run
      ? [columns(changes.map(({ action, path }) => [action, path])), `Would ${counts.join(", ")}. Nothing was written.`]
      : [done, `${counts.join(", ")}.`];
    if (backup) lines.push(`Backups ${dry_run ? "would go" : "are"} in ${backup}.`);
    return lines.join("\n");
  };
  return { json: { ok: true, ...report }, text };
}
