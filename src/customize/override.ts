import { CENTRAL_LAYERS, readBaseLayer } from "../config/central.ts";
import { isCustomizable, isRealSkill, overrideFile, readDefaults, type Scope } from "../config/customization.ts";
import { readLayer } from "../config/layers.ts";
import { mergeLayers } from "../config/merge.ts";
import { configFile, type Project } from "../config/project.ts";
import { otherNames } from "../config/renames.ts";
import { findSkill, type Skill } from "../config/skills.ts";
import { parseToml } from "../formats/toml/parse.ts";
import { emptyTable, type TableNode } from "../formats/tree.ts";
import { readText } from "../fs/read.ts";

/** What an override file's name says. */
interface OverrideName {
  /** A skill's name, or `config`. */
  subject: string;
  scope: Scope;
}

/** An override file, and the layers below it. */
export interface Override {
  /** Missing for the central configuration. A renamed skill is not the one that the file is named for. */
  skill?: Skill;
  text: string;
  layer: TableNode;
  /** What the installer or the skill provides. */
  defaults: TableNode;
  /** The defaults and, below a personal override, the team's. */
  below: TableNode;
}

export const CENTRAL = "config";

export function parseOverrideName(path: string): OverrideName | undefined {
  const [, subject, user] = /^([^/]+?)(\.user)?\.toml$/.exec(path) ?? [];
  return subject ? { subject, scope: user ? "user" : "team" } : undefined;
}

/** The customizable skill that overrides of this name apply to: itself, or what it was renamed to. */
export function overriddenSkill(project: Project, subject: string): Skill | undefined {
  const names = isRealSkill(project, subject) ? [subject] : [...otherNames(subject), subject];
  return names.map((name) => findSkill(project, name)).find((skill) => skill && isCustomizable(skill, project));
}

/** Reads an override; `undefined` when it applies to nothing. It throws only if it or the defaults are broken. */
export function readOverride(project: Project, name: OverrideName): Override | undefined {
  const skill = name.subject === CENTRAL ? undefined : overriddenSkill(project, name.subject);
  if (!skill && name.subject !== CENTRAL) return undefined;
  const { text, path } = readText(overrideFile(project, name.subject, name.scope));
  const layer = parseToml(text, path);
  const defaults = skill ? readDefaults(skill, project) : installedConfig(project);
  const below = name.scope === "user" ? withLayer(defaults, overrideFile(project, name.subject, "team")) : defaults;
  return { skill, text, layer, defaults, below };
}

/** The installer's two central layers, merged. */
export function installedConfig(project: Project): TableNode {
  const [team, user] = CENTRAL_LAYERS.map((name) => configFile(project, name));
  return withLayer(readBaseLayer(project) ?? emptyTable(team), user);
}

function withLayer(base: TableNode, file: string): TableNode {
  try {
    return mergeLayers([base, readLayer(file) ?? emptyTable(file)]);
  } catch {
    // A broken file is reported when it is checked itself.
    return base;
  }
}
