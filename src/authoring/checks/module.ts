// A module's definition, roster and catalogue against its skills.

import { join } from "node:path";
import { isShortRow, META_SKILL } from "../../formats/help_catalogue.ts";
import { didYouMean } from "../../formats/words.ts";
import { displayPath } from "../../fs/paths.ts";
import { readTextIfPresent } from "../../fs/read.ts";
import { isFile } from "../../fs/stat.ts";
import { DEFINITION_FILE, HELP_FILE } from "../../modules/mod.ts";
import { agentOf, agentsAmong } from "../agents.ts";
import { parseCatalogue } from "../catalogue.ts";
import type { ModulePlace } from "../discover.ts";
import { type AuthoredDefinition, belongsInCatalogue, readDefinition } from "../module_source.ts";
import { findDrift, rosterLine, rosterOf } from "../roster.ts";
import { type RuleFinding, ruleFinding } from "../rules.ts";
import { keyLine, type SkillSource, textField, tryRead } from "../skill_source.ts";
import type { ValidationContext } from "../surroundings.ts";
import { checkSkillName } from "./references.ts";

const READ_BY_ACTIVATION = ["user_skill_level"];

/** A module under validation. */
interface Subject {
  skills: readonly SkillSource[];
  context: ValidationContext;
  /** The hint to run `troupe module sync` on it. */
  syncHint: (flag?: string) => string;
}

export function checkModule(place: ModulePlace, skills: SkillSource[], context: ValidationContext): RuleFinding[] {
  const findings: RuleFinding[] = [];
  const syncHint = (flag = ""): string => `Run \`troupe module sync "${displayPath(place.folder)}"${flag}\`.`;
  const subject = { skills, context, syncHint };
  const definition = tryRead(findings, "MODULE-01", join(place.home, DEFINITION_FILE), () => readDefinition(place));
  if (definition) {
    for (const check of [checkDefinition, checkSettings, checkRoster]) findings.push(...check(definition, subject));
  }
  for (const [name, [first, ...others]] of Map.groupBy(skills, ({ name }) => name)) {
    const message = `"${name}" is also at ${displayPath(first.folder)}, and both would install to one folder`;
    findings.push(...others.map(({ folder }) => ruleFinding({ file: folder }, "MODULE-02", message, "Rename one.")));
  }
  // A module may keep its catalogue in its setup skill.
  const setups = skills.filter(({ name }) => name.endsWith("-setup")).map(({ folder }) => join(folder, "assets"));
  const catalogues = [place.home, ...setups].map((folder) => join(folder, HELP_FILE));
  const catalogue = catalogues.find(isFile) ?? catalogues[0];
  tryRead(findings, "HELP-01", catalogue, () => findings.push(...checkCatalogue(catalogue, subject)));
  return findings;
}

function* checkDefinition(definition: AuthoredDefinition, { context }: Subject): Generator<RuleFinding> {
  const { file, fields, questions, directories } = definition;
  const at = (key: string, message: string, hint: string): RuleFinding =>
    ruleFinding({ file: file.path, line: keyLine(file.text, key) ?? 1 }, "MODULE-01", message, hint);
  if (!textField(fields, "name")) yield at("name", "It has no name", "Add the `name:` that users see.");
  if (fields.agents && !Array.isArray(fields.agents)) {
    yield at("agents", "`agents` is not a list", "Start each agent with `- code:`.");
  }
  const uses = directories.map((name) => ["directories", name]);
  for (const { key, default: initial, result } of questions) {
    for (const [, name] of `${initial} ${result}`.matchAll(/\{([\w-]+)\}/g)) uses.push([key, name]);
  }
  for (const [key, name] of uses) {
    if (["value", "project-root", "directory_name"].includes(name) || context.settings.has(name)) continue;
    const hint = didYouMean(name, context.settings) ?? "Declare it.";
    yield at(key, `\`${key}\` uses {${name}}, which is no setting`, hint);
  }
}

function* checkSettings({ code, file, questions }: AuthoredDefinition, { skills }: Subject): Generator<RuleFinding> {
  // Core's settings are for every module, and settings are declared before the first skill is written.
  if (code === "core" || !skills.length) return;
  const files = skills.flatMap(({ texts }) => [...texts.values()]).filter(({ path }) => path !== file.path);
  const texts = [...files.map(({ text }) => text), ...questions.map((one) => `${one.default} ${one.result}`)];
  // Activation prints every setting, so a skill that only names one can read it.
  const words = new Set([...READ_BY_ACTIVATION, ...texts.flatMap((text) => text.match(/[\w-]+/g) ?? [])]);
  for (const { key } of questions.filter(({ key }) => !words.has(key))) {
    const message = `No skill reads \`${key}\`, so its answer changes nothing`;
    const hint = `Use {{.${key}}} in a skill, or {${key}} in a path of its customize.toml; or remove the setting.`;
    yield ruleFinding({ file: file.path, line: keyLine(file.text, key) }, "MODULE-03", message, hint);
  }
}

function* checkRoster({ file, fields }: AuthoredDefinition, { skills, syncHint }: Subject): Generator<RuleFinding> {
  // An agent whose customize.toml cannot be parsed would look like one that was removed.
  if (skills.some(({ texts, customization }) => texts.has("customize.toml") && !customization)) return;
  for (const drift of findDrift(rosterOf(fields), agentsAmong(skills))) {
    const at = { file: file.path, line: rosterLine(file.text, drift) };
    if (drift.kind === "missing") yield ruleFinding(at, "ROSTER-01", `The roster lacks "${drift.code}"`, syncHint());
    else if (drift.kind === "stale") {
      const message = `"${drift.code}" is listed twice, or is no agent of this module`;
      yield ruleFinding(at, "ROSTER-02", message, syncHint(" --prune"));
    } else {
      const message = `The ${drift.key} of "${drift.code}" is ${JSON.stringify(drift.value)} in its customize.toml`;
      yield ruleFinding(at, "ROSTER-03", message, syncHint());
    }
  }
}

function* checkCatalogue(file: string, { skills, context, syncHint }: Subject): Generator<RuleFinding> {
  const source = readTextIfPresent(file);
  if (!source) return yield ruleFinding({ file }, "HELP-01", "The module has no catalogue", syncHint());
  const rows = parseCatalogue(source.text, file).filter(({ entry }) => entry.skill !== META_SKILL);
  for (const { entry, cells, line, width } of rows) {
    const at = { file, line };
    if (isShortRow({ cells, line }) || cells.slice(width).some(Boolean)) {
      const message = `The row has ${cells.length} cells, not ${width}`;
      yield ruleFinding(at, "HELP-01", message, "Quote any cell that holds a comma, and keep the empty ones.");
      continue;
    }
    if (!/^(?:true|false|)$/i.test(entry.required) || /^(?:true|false)$/i.test(entry["followed-by"])) {
      const hint = "Write true or false there, and look for a missing cell before it.";
      yield ruleFinding(at, "HELP-01", `Cell 11, \`required\`, is "${entry.required}"`, hint);
      continue;
    }
    // The skills that the two cells name, without their `:action`.
    const sequence = `${entry["preceded-by"]} ${entry["followed-by"]}`.match(/(?<![^\s,;|])[^\s,;|:]+/g) ?? [];
    for (const name of new Set([entry.skill, ...sequence])) yield* checkSkillName(name, at, context);
    const code = entry["menu-code"].toUpperCase();
    const first = rows.find(({ entry }) => entry["menu-code"].toUpperCase() === code);
    if (code && first && first.line < line) {
      yield ruleFinding(at, "HELP-03", `Line ${first.line} also has ${code}`, "Change one with `troupe module entry`.");
    }
  }
  // An agent is found through the roster.
  for (const skill of skills.filter((skill) => belongsInCatalogue(skill) && !agentOf(skill))) {
    if (rows.some(({ entry }) => entry.skill === skill.name)) continue;
    yield ruleFinding({ file }, "HELP-02", `"${skill.name}" has no row, so help never offers it`, syncHint());
  }
}
