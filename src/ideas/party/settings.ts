// Reads what a roster is made from. A party goes on without a file that cannot be read, and a notice says so.

import { PERSONA_FIELDS } from "../../authoring/mod.ts";
import { readCentralConfig } from "../../config/central.ts";
import { overrideFile, readCustomization, readDefaults, readSkillLayers } from "../../config/customization.ts";
import { readLayer } from "../../config/layers.ts";
import { mergeLayers } from "../../config/merge.ts";
import { findProject, type Project, requireProject } from "../../config/project.ts";
import { findSkill, isSkillPath, type Skill } from "../../config/skills.ts";
import { emptyTable, isTable, type Table, type TableNode, toValue } from "../../formats/tree.ts";
import { TroupeError } from "../../system/errors.ts";
import { notice } from "../../system/notices.ts";

export const PARTY_SKILL = "bmad-party-mode";

/** The installed agents by code, or `undefined` if the configuration cannot be read. */
export function readInstalledAgents(projectRoot: string): Table | undefined {
  return readOrNote("agents", "The installed agents", () => readCentralConfig(requireProject(projectRoot)));
}

/** Party mode's merged `[workflow]`, or its defaults if an override cannot be read. */
export function readPartyWorkflow(projectRoot: string, skill: Skill): Table {
  return readOrNote("workflow", "The overrides", () => mergeLayers(readSkillLayers(findProject(projectRoot), skill))) ??
    readOrNote("workflow", "The skill's own parties", () => readDefaults(skill)) ?? {};
}

/** The `[workflow]` of party mode's overrides alone, for a project that lacks the skill. */
export function readPartyOverrides(project: Project): Table {
  const files = [overrideFile(project, PARTY_SKILL, "team"), overrideFile(project, PARTY_SKILL, "user")];
  const read = (): TableNode => mergeLayers([emptyTable(files[0]), ...files.flatMap((file) => readLayer(file) ?? [])]);
  return readOrNote("workflow", "The overrides", read) ?? {};
}

/** The character of the agent that is installed as this skill, with its overrides. Empty for any other member. */
export function readAgentPersona(project: Project, code: string): Table {
  const skill = isSkillPath(code) ? undefined : findSkill(project, code);
  const agent = skill && readOrNote("agent", `The traits of ${code}`, () => readCustomization(project, skill));
  return Object.fromEntries(Object.entries(agent ?? {}).filter(([field]) => PERSONA_FIELDS.includes(field)));
}

/** The table under `key`, which is empty if there is none. */
function readOrNote(key: string, subject: string, read: () => TableNode): Table | undefined {
  try {
    const table = toValue(read())[key];
    return isTable(table) ? table : {};
  } catch (error) {
    if (!(error instanceof TroupeError)) throw error;
    notice(`${subject} are left out. ${error.message}`);
    return undefined;
  }
}
