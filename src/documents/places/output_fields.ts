// Where a project's overrides tell the planning skills to write.

import { isOverridden, readCustomization } from "../../config/customization.ts";
import { resolveConfigured } from "../../config/locations.ts";
import type { Project } from "../../config/project.ts";
import { findSkill } from "../../config/skills.ts";
import { stringAt } from "../../formats/tree.ts";
import { isAllowedOrNoted } from "../../fs/boundary/boundary.ts";
import { isFolder } from "../../fs/stat.ts";
import { TroupeError } from "../../system/errors.ts";
import { notice } from "../../system/notices.ts";
import { fillSettings, pathSettings, standardValues } from "../values.ts";

/** Each planning skill, and its field that names a folder. */
const OUTPUT_FIELDS = [
  ["bmad-brainstorming", "output_dir"],
  ["bmad-forge-idea", "forge_output_path"],
  ["bmad-deep-recon", "research_output_path"],
  ["bmad-product-brief", "brief_output_path"],
  ["bmad-spec", "spec_output_path"],
  ["bmad-prd", "prd_output_path"],
  ["bmad-ux", "ux_output_path"],
  ["bmad-architecture", "spine_output_path"],
];

/** The folders that the output fields of overridden skills name. By default, all of them write in the output folders. */
export function skillOutputFolders(project: Project): string[] {
  const settings = new Map([...standardValues(project), ...pathSettings(project)]);
  // Leave {date} unfilled, so that the folders of earlier days are searched too.
  settings.delete("date");
  return OUTPUT_FIELDS.flatMap(([skill, field]) => {
    const path = overriddenField(project, skill, field);
    if (!path) return [];
    const fixedPart = fillSettings(path, settings).replace(/[^/\\]*\{(?!project-root\}).*/s, "");
    return resolveConfigured(fixedPart, project);
  }).filter((folder) => isFolder(folder) && isAllowedOrNoted(folder));
}

/** A text field of a skill that has overrides. A broken one is a notice, since most documents are found without it. */
export function overriddenField(project: Project, name: string, field: string): string | undefined {
  const skill = isOverridden(project, name) ? findSkill(project, name) : undefined;
  try {
    return skill && stringAt(readCustomization(project, skill), "workflow", field);
  } catch (error) {
    if (!(error instanceof TroupeError)) throw error;
    notice(`The overrides of ${name} cannot be read, so its documents may be missed. \`troupe doctor\` says why.`);
  }
}
