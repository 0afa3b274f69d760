import { join, resolve } from "node:path";
import { findProject } from "../config/project.ts";
import { encodeText } from "../formats/encoding.ts";
import { META_SKILL } from "../formats/help_catalogue.ts";
import { withFolderLock } from "../fs/flock.ts";
import { readTextIfPresent, type TextFile } from "../fs/read.ts";
import { isFolder } from "../fs/stat.ts";
import { newTextFile, saveText } from "../fs/write.ts";
import { HELP_FILE } from "../modules/mod.ts";
import { TroupeError } from "../system/errors.ts";
import { agentsAmong } from "./agents.ts";
import { addRow, newEntry, parseCatalogue, replaceRow } from "./catalogue.ts";
import { discover, type ModulePlace } from "./discover.ts";
import { type AuthoredDefinition, belongsInCatalogue, readDefinition } from "./module_source.ts";
import { findDrift, mendRoster, rosterOf } from "./roster.ts";
import { readSkillSource, type SkillSource, textField } from "./skill_source.ts";
import { validationContext } from "./surroundings.ts";

/** A module that is open for an edit. */
export interface OpenModule extends ModulePlace {
  definition: AuthoredDefinition;
  catalogue: TextFile;
  /** The folders of its skills. */
  skills: string[];
}

export interface SyncChange {
  list: "roster" | "catalogue";
  /** A stale entry has no skill behind it, and stays until it is pruned. */
  action: "added" | "updated" | "removed" | "stale";
  /** The agent's code, or the skill's name. */
  name: string;
  field?: string;
}

type SyncOptions = { prune?: boolean; dryRun?: boolean };

/** What to do with an entry that has no skill. "ignore" is for when the skills are only some of the module's. */
type StalePolicy = "report" | "remove" | "ignore";
type SyncPlan = { changes: SyncChange[]; save: () => void };

/** Runs an edit while no other Troupe process holds the module. */
export function withModule<T>(path: string, edit: (module: OpenModule) => T): T {
  const folder = resolve(path);
  const modules = isFolder(folder) ? discover(folder).modules : [];
  if (modules.length !== 1) {
    throw new TroupeError(`Cannot find the module: there is ${modules.length ? "more than one" : "no"} module.yaml`, {
      file: folder,
      hint: "Name the folder that holds it, or start a module with `troupe new module NAME`.",
    });
  }
  const [found] = modules;
  return withFolderLock(found.home, () => {
    const helpFile = join(found.home, HELP_FILE);
    const catalogue = readTextIfPresent(helpFile) ?? newTextFile(helpFile);
    return edit({ ...found, definition: readDefinition(found), catalogue });
  });
}

/** Brings a module's roster and help catalogue into line with its skills. */
export function syncModule(path: string, { prune, dryRun }: SyncOptions): { folder: string; changes: SyncChange[] } {
  return withModule(path, (module) => {
    const skills = module.skills.map(readSkillSource);
    const { changes, save } = planSync(module, skills, prune ? "remove" : "report");
    if (!dryRun) save();
    return { folder: module.folder, changes };
  });
}

/** Works out the edits of the roster and the catalogue before either is saved. */
export function planSync(module: OpenModule, skills: readonly SkillSource[], stale: StalePolicy): SyncPlan {
  const [unreadable] = skills.flatMap(({ findings }) => findings);
  if (unreadable) throw new TroupeError(unreadable.message, unreadable);
  const { definition, catalogue } = module;
  const changes: SyncChange[] = [];
  const staleAction = stale === "remove" ? "removed" : "stale";

  const drift = findDrift(rosterOf(definition.fields), agentsAmong(skills))
    .filter(({ kind }) => kind !== "stale" || stale !== "ignore");
  for (const one of drift) {
    if (one.kind === "differs") changes.push({ list: "roster", action: "updated", name: one.code, field: one.key });
    else changes.push({ list: "roster", action: one.kind === "missing" ? "added" : staleAction, name: one.code });
  }
  const mends = drift.filter(({ kind }) => kind !== "stale" || stale === "remove");
  const yaml = mendRoster(definition.file.text, mends, definition.file.path);

  let csv = catalogue.text;
  const rows = parseCatalogue(csv, catalogue.path);
  if (stale !== "ignore") {
    // A row may offer a skill of another module.
    const known = validationContext({ modules: [module], skills: [] }, findProject(undefined, module.folder)).skills;
    const orphans = rows.filter(({ entry }) => entry.skill !== META_SKILL && !known.has(entry.skill));
    for (const { entry } of orphans) changes.push({ list: "catalogue", action: staleAction, name: entry.skill });
    if (stale === "remove") csv = orphans.reduceRight((text, row) => replaceRow(text, row), csv);
  }
  const entries = rows.map(({ entry }) => entry);
  for (const { name, frontMatter } of skills.filter(belongsInCatalogue)) {
    if (entries.some(({ skill }) => skill === name)) continue;
    const entry = newEntry(definition.code, name, textField(frontMatter?.fields, "description"), entries);
    entries.push(entry);
    csv = addRow(csv, entry);
    changes.push({ list: "catalogue", action: "added", name });
  }

  const edits = [[definition.file, yaml], [catalogue, csv]] as const;
  // Fails now, rather than between the two saves, on a character that a file's encoding lacks.
  for (const [file, text] of edits) encodeText(text, file, file.path);
  return { changes, save: () => edits.forEach(([file, text]) => saveText(file, text)) };
}
