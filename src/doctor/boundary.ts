import { join } from "node:path";
import { projectLocations } from "../config/locations.ts";
import type { Project } from "../config/project.ts";
import { TOOLS } from "../config/tools.ts";
import { accessRefusal } from "../fs/boundary/boundary.ts";
import type { BoundaryError } from "../fs/boundary/rules.ts";
import { stat } from "../fs/stat.ts";
import { walk } from "../fs/walk.ts";
import { untrustedSources } from "../install/mod.ts";
import { errorAt, type Finding } from "../system/finding.ts";

/** Each folder, link and module source that the boundary keeps the project's commands from using. */
export function checkBoundary(project: Project): Finding[] {
  const refused = accessRefusal(project.folder);
  if (refused) return [asFinding(refused)];

  const { outputFolder, planningArtifacts, implementationArtifacts, projectKnowledge } = projectLocations(project);
  const folders = new Set([
    project.folder,
    ...TOOLS.map(({ skillsFolder }) => join(project.root, skillsFolder)).filter(stat),
    ...[outputFolder, planningArtifacts, implementationArtifacts, projectKnowledge],
  ]);
  return [...[...folders].flatMap(refusalsIn), ...untrustedSources(project.root)].map(asFinding);
}

/** The refusal of a folder, or else those of the links below it. */
function refusalsIn(folder: string): BoundaryError[] {
  const refusal = accessRefusal(folder);
  if (refusal) return [refusal];
  const entries = walk(folder, { skip: ({ name }) => name === ".git" || name === "node_modules" });
  return [...entries].filter(({ isSymlink }) => isSymlink).flatMap(({ path }) =>
    accessRefusal(join(folder, path)) ?? []
  );
}

function asFinding(refusal: BoundaryError): Finding {
  return errorAt(refusal, "outside-project", refusal.reason, refusal.hint ?? "");
}
