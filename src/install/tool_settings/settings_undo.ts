import { decodeText } from "../../formats/encoding.ts";
import type { Plan } from "../plan/compare.ts";
import { STATE_FOLDER } from "../state/paths.ts";
import type { ProjectSnapshot } from "../state/snapshot.ts";
import type { Step } from "../transaction/journal.ts";
import { GEMINI_IGNORE } from "./ignore_lines.ts";
import { PERMISSIONS_FILE, readPermissions } from "./permissions.ts";
import { SettingsPlan } from "./settings_plan.ts";
import { RULE_FILES } from "./tool_rules.ts";

/**
 * Completes the `reversal` of some steps. It keeps every file that has been edited since, but tools edit their settings
 * all the time. In those files, only Troupe's own lines are put back as they were.
 */
export function withSettingsUndone(snapshot: ProjectSnapshot, steps: readonly Step[], reversal: Plan): Plan {
  const isKept = (path: string): boolean => reversal.kept.some((kept) => kept.path === path);
  const savedCopyOf = (path: string): string | undefined => {
    const saved = steps.find((step) => step.path === path)?.saved;
    return saved && `${STATE_FOLDER}/${saved}`;
  };

  const settings = new SettingsPlan(snapshot);
  if (steps.some(({ path }) => path === PERMISSIONS_FILE)) {
    const copy = savedCopyOf(PERMISSIONS_FILE);
    const earlier = copy ? readPermissions(snapshot, copy) : undefined;
    const current = readPermissions(snapshot);
    for (const [tool, file] of RULE_FILES) {
      if (isKept(file.path)) settings.setRules(file, current?.added[tool], earlier?.added[tool]?.rules ?? []);
    }
  }
  if (isKept(GEMINI_IGNORE.path)) {
    const copy = savedCopyOf(GEMINI_IGNORE.path);
    const earlier = copy ? snapshot.content(copy) : undefined;
    const hadLines = earlier !== undefined && decodeText(earlier.bytes).text.includes(GEMINI_IGNORE.comment);
    settings.setIgnoreLines(GEMINI_IGNORE, hadLines);
  }
  const kept = reversal.kept.filter(({ path }) => !settings.changes.some((change) => change.path === path));
  return { ...reversal, changes: [...reversal.changes, ...settings.changes], kept };
}
