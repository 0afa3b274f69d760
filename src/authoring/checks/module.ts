// A module's definition, roster and catalogue against its skills.

import { join } from "node:path";
import { HELP_COLUMNS } from "../../formats/help_catalogue.ts";
import { splitLines } from "../../formats/lines.ts";
import { didYouMean } from "../../formats/words.ts";
import { displayPath } from "../../fs/paths.ts";
import { readTextIfPresent } from "../../fs/read.ts";
import { DEFINITION_FILE } from "../../modules/mod.ts";
import { agentOf } from "../agents.ts";
import { type HelpRow, META_ROW, parseCatalogue } from "../catalogue.ts";
import type { ModulePlace } from "../discover.ts";
import {
  agentsAmong,
  type AuthoredDefinition,
  belongsInCatalogue,
  catalogueFile,
  readDefinition,
} from "../module_source.ts";
import { findDrift, rosterLine, rosterOf } from "../roster.ts";
import { type Fault, faultsIn } from "../rules.ts";
import { keyLine, type SkillSource, textField, tryRead } from "../skill_source.ts";
import type { ValidationContext } from "../surroundings.ts";
import { unknownSkill } from "./references.ts";

const READ_BY_ACTIVATION = ["user_skill_level"];

export function checkModule(place: ModulePlace, skills: readonly SkillSource[], around: ValidationContext): Fault[] {
  const faults: Fault[] = [];
  const sync = `Run \`troupe module sync "${displayPath(place.folder)}"`;
  const definition = tryRead(faults, "MODULE-01", join(place.home, DEFINITION_FILE), () => readDefinition(place));
  if (definition) {
    faults.push(...checkDefinition(definition, around), ...checkSettings(definition, skills));
    faults.push(...checkRoster(definition, skills, sync));
  }

  for (const [name, [first, ...others]] of Map.groupBy(skills, ({ name }) => name)) {
    const detail = `"${name}" is also at ${displayPath(first.folder)}, and both would install to one folder.`;
    faults.push(...others.map(({ folder }) => faultsIn(folder)("MODULE-02", undefined, detail, "Rename one.")));
  }

  const file = catalogueFile(place);
  tryRead(faults, "HELP-01", file, () => {
    const source = readTextIfPresent(file);
    if (source) faults.push(...checkCatalogue(file, parseCatalogue(source.text, file), skills, around, sync));
    else faults.push(faultsIn(file)("HELP-01", undefined, "The module has no catalogue.", `${sync}\`.`));
  });
  return faults;
}

function* checkDefinition(
  { file, fields, questions, directories }: AuthoredDefinition,
  around: ValidationContext,
): Generator<Fault> {
  const at = (key: string, detail: string, fix: string): Fault =>
    faultsIn(file.path)("MODULE-01", keyLine(splitLines(file.text), key) ?? 1, detail, fix);
  if (!textField(fields, "name")) yield at("name", "It has no name.", "Add the `name:` that users see.");
  if (fields.agents && !Array.isArray(fields.agents)) {
    yield at("agents", "`agents` is not a list.", "Start each agent with `- code:`.");
  }
  const uses = [
    ...directories.map((name) => ["directories", name]),
    ...questions.flatMap(({ key, default: initial, result }) =>
      [...`${initial} ${result}`.matchAll(/\{([\w-]+)\}/g)].map(([, name]) => [key, name])
    ),
  ];
  for (const [key, name] of uses) {
    if (["value", "project-root", "directory_name"].includes(name) || around.settings.has(name)) continue;
    yield at(
      key,
      `\`${key}\` uses {${name}}, which is no setting.`,
      didYouMean(name, around.settings) ?? "Declare it.",
    );
  }
}

function* checkSettings(
  { code, file, questions }: AuthoredDefinition,
  skills: readonly SkillSource[],
): Generator<Fault> {
  // Core's settings are for every module, and settings are declared before the first skill is written.
  if (code === "core" || !skills.length) return;
  const readers = [
    ...skills.flatMap(({ texts }) =>
      [...texts.values()].filter(({ path }) => path !== file.path).map(({ text }) => text)
    ),
    ...questions.map((question) => `${question.default} ${question.result}`),
  ];
  // Activation prints every setting, so a skill that only names one can read it.
  const words = new Set([...READ_BY_ACTIVATION, ...readers.flatMap((text) => text.match(/[\w-]+/g) ?? [])]);
  for (const { key } of questions.filter(({ key }) => !words.has(key))) {
    const detail = `No skill reads \`${key}\`, so its answer changes nothing.`;
    const fix = `Use {{.${key}}} in a skill, or {${key}} in a path of its customize.toml; or remove the setting.`;
    yield faultsIn(file.path)("MODULE-03", keyLine(splitLines(file.text), key), detail, fix);
  }
}

function* checkRoster(
  { file, fields }: AuthoredDefinition,
  skills: readonly SkillSource[],
  sync: string,
): Generator<Fault> {
  // An agent whose block cannot be read would pass for one that has gone.
  if (skills.some(({ texts, customization }) => texts.has("customize.toml") && !customization)) return;
  const fault = faultsIn(file.path);
  for (const drift of findDrift(rosterOf(fields), agentsAmong(skills))) {
    if (drift.kind === "missing") {
      yield fault("ROSTER-01", rosterLine(file.text), `The roster lacks "${drift.code}".`, `${sync}\`.`);
    } else if (drift.kind === "stale") {
      const detail = `"${drift.code}" is listed twice, or is no agent of this module.`;
      yield fault("ROSTER-02", rosterLine(file.text, drift.index), detail, `${sync} --prune\`.`);
    } else {
      const detail = `The ${drift.key} of "${drift.code}" is ${JSON.stringify(drift.value)} in its customize.toml.`;
      yield fault("ROSTER-03", rosterLine(file.text, drift.index, drift.key), detail, `${sync}\`.`);
    }
  }
}

function* checkCatalogue(
  file: string,
  all: readonly HelpRow[],
  skills: readonly SkillSource[],
  around: ValidationContext,
  sync: string,
): Generator<Fault> {
  const fault = faultsIn(file);
  const rows = all.filter(({ entry }) => entry.skill !== META_ROW);
  for (const { entry, cells, line, width } of rows) {
    if (cells.length < HELP_COLUMNS.length - 1 || cells.slice(width).some(Boolean)) {
      const detail = `The row has ${cells.length} cells, not ${width}.`;
      yield fault("HELP-01", line, detail, "Quote any cell that holds a comma, and keep the empty ones.");
      continue;
    }
    if (!/^(?:true|false|)$/i.test(entry.required) || /^(?:true|false)$/i.test(entry["followed-by"])) {
      const fix = "Write true or false there, and look for a missing cell before it.";
      yield fault("HELP-01", line, `Cell 11, \`required\`, is "${entry.required}".`, fix);
      continue;
    }
    const sequence = `${entry["preceded-by"]} ${entry["followed-by"]}`.match(/(?<![^\s,;|])[^\s,;|:]+/g) ?? [];
    for (const name of new Set([entry.skill, ...sequence])) yield* unknownSkill(name, file, line, around);
    const code = entry["menu-code"].toUpperCase();
    const first = rows.find(({ entry }) => entry["menu-code"].toUpperCase() === code)!;
    if (code && first.line < line) {
      yield fault("HELP-03", line, `Line ${first.line} also has ${code}.`, "Change one with `troupe module entry`.");
    }
  }
  // An agent is found through the roster.
  for (const skill of skills.filter((skill) => belongsInCatalogue(skill) && !agentOf(skill))) {
    if (rows.some(({ entry }) => entry.skill === skill.name)) continue;
    yield fault("HELP-02", undefined, `"${skill.name}" has no row, so help never offers it.`, `${sync}\`.`);
  }
}
