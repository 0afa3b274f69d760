import { join } from "node:path";
import { projectLocations } from "../config/locations.ts";
import type { Project } from "../config/project.ts";
import { TOOLS } from "../config/tools.ts";
import { isInside, relativePosix } from "../fs/paths.ts";
import { realPath } from "../fs/stat.ts";

/** A test for the paths, relative to `top`, that hold the workflow's own files and not the product's. */
export function artifactTest(project: Project | undefined, top: string): (path: string) => boolean {
  if (!project) return () => false;
  const { outputFolder, planningArtifacts, implementationArtifacts, projectKnowledge, sprintStatus, deferredWork } =
    projectLocations(project);
  // A folder that also holds the code or its documentation cannot be left out whole.
  const folders = [outputFolder, planningArtifacts, implementationArtifacts]
    .filter((folder) => !isInside(folder, project.root) && !isInside(folder, projectKnowledge));
  // Git reports its top with links resolved.
  const root = realPath(project.root);
  const fromTop = (path: string): string => relativePosix(top, join(root, relativePosix(project.root, path)));
  const whole = [project.folder, join(project.root, "_bmad"), sprintStatus, deferredWork, ...folders];
  const byName = ["spec-", "epic-"].map((name) => fromTop(join(implementationArtifacts, name)));
  const prefixes = [
    ...whole.map((path) => `${fromTop(path)}/`),
    ...byName.filter((path) => path.includes("/")),
    ...new Set(TOOLS.map(({ skillsFolder }) => fromTop(join(project.root, skillsFolder, "bmad-")))),
  ];
  return (path) => prefixes.some((prefix) => `${path}/`.startsWith(prefix));
}
