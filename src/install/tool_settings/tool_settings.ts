// What an install changes in the tools' own files: the rules of `--allow-commands`, and ignore lines.

import { UsageError } from "../../system/errors.ts";
import type { Hooks, InstallOptions } from "../options.ts";
import type { Selection } from "../state/lockfile.ts";
import type { ProjectSnapshot } from "../state/snapshot.ts";
import { CLAUDE_IGNORE, GEMINI_IGNORE } from "./ignore_lines.ts";
import { type Permissions, planPermissions, readPermissions } from "./permissions.ts";
import { SettingsPlan } from "./settings_plan.ts";
import { fitsInRule, needsRules, RULE_FILES } from "./tool_rules.ts";

/** Whether the tools may run the skills' commands unasked. */
export interface CommandChoice {
  /** `undefined` until the user has chosen, on this machine and for this command. */
  allow?: boolean;
  /** The choice was made in this run. */
  isNew: boolean;
}

/** The choice that the options make, or else the recorded one, or else the user's answer. */
export function chooseCommands(
  snapshot: ProjectSnapshot,
  { tools, command }: Selection,
  options: InstallOptions,
  ask?: Hooks["askAllowCommands"],
): CommandChoice {
  const fits = fitsInRule(command);
  if (options.allowCommands && !fits) {
    throw new UsageError(`Cannot allow \`${command}\`: a tool would read it as a pattern, or as several commands`, {
      hint: "Give --command a plain path, such as ./bin/troupe.",
    });
  }
  if (options.allowCommands !== undefined) return { allow: options.allowCommands, isNew: true };
  const recorded = readPermissions(snapshot);
  if (recorded?.allow === false) return { allow: false, isNew: false };
  // A command that came with a pulled lockfile is not the one that the user allowed.
  const isUsersCommand = command === recorded?.command || options.command !== undefined;
  if (recorded?.allow && isUsersCommand && fits) return { allow: true, isNew: false };
  const allow = fits && tools.some(needsRules) ? ask?.(command) : undefined;
  return { allow, isNew: allow !== undefined };
}

/** Brings the tools' files in line with a selection. `prefixes` are the starts of the command lines to allow. */
export function planToolSettings(
  snapshot: ProjectSnapshot,
  { tools, command }: Pick<Selection, "tools" | "command">,
  { allow, isNew }: CommandChoice,
  prefixes: readonly string[],
): SettingsPlan {
  const plan = new SettingsPlan(snapshot, isNew);
  const recorded = readPermissions(snapshot);
  const added: Permissions["added"] = {};
  for (const [tool, file] of RULE_FILES) {
    const rules = plan.setRules(file, recorded?.added[tool], tools.includes(tool) ? prefixes.map(file.rule) : []);
    if (rules) added[tool] = rules;
  }
  plan.setIgnoreLines(GEMINI_IGNORE, tools.includes("gemini"));
  // The line is committed, so a teammate who allows nothing leaves it alone.
  if (added["claude-code"] || recorded?.added["claude-code"]) {
    plan.setIgnoreLines(CLAUDE_IGNORE, "claude-code" in added);
  }
  plan.changes.push(...planPermissions(snapshot, { allow, command, added }));
  if (allow === undefined && tools.length && Object.keys(recorded?.added ?? {}).length) {
    plan.warnings.push(
      `The tools ask again before they run \`${command}\`: you allowed another command, or in another copy of the ` +
        "project. `troupe update --allow-commands` allows this one.",
    );
  }
  return plan;
}

/** Takes all that Troupe added out of the tools' files. */
export function planToolSettingsRemoval(snapshot: ProjectSnapshot): SettingsPlan {
  return planToolSettings(snapshot, { tools: [], command: "" }, { isNew: false }, []);
}
