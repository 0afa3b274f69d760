import { dirname, join } from "node:path";
import { type Locations, projectLocations } from "../config/locations.ts";
import { configFolderIn, type Project } from "../config/project.ts";
import { TOOLS } from "../config/tools.ts";
import { emptyTable } from "../formats/tree.ts";
import { isInside, relativePosix } from "../fs/paths.ts";
import { realPath } from "../fs/stat.ts";
import { TroupeError } from "../system/errors.ts";

/** Like {@linkcode artifactTest}, for this project and for every other one in a monorepo. */
export function anyArtifactTest(project: Project | undefined, top: string): (path: string) => boolean {
  const ownRoot = project && realPath(project.root);
  const isOwn = project && artifactTest(project, top);
  const testsByFolder = new Map<string, ((path: string) => boolean)[]>();
  const testsFor = (folder: string): ((path: string) => boolean)[] =>
    testsByFolder.getOrInsertComputed(folder, () => {
      const above = folder === dirname(folder) ? [] : testsFor(dirname(folder));
      const root = join(top, folder);
      // A diff that the user supplies may name any path.
      const config = root !== ownRoot && isInside(top, root) && realPath(root) === root && configFolderIn(root);
      if (!config) return above;
      const other: Project = { root, folder: config, rule: "nearest" };
      return [...above, artifactTest(other, top, locationsOrDefaults(other))];
    });
  return (path) => isOwn?.(path) || testsFor(dirname(path)).some((test) => test(path));
}

/** A test for the paths, relative to `top`, that hold the workflow's own files and not the product's. */
export function artifactTest(
  project: Project,
  top: string,
  locations: Locations = projectLocations(project),
): (path: string) => boolean {
  const { outputFolder, planningArtifacts, implementationArtifacts, projectKnowledge, sprintStatus, deferredWork } =
    locations;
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

/** Another project's broken configuration must not stop this one's review. */
function locationsOrDefaults(project: Project): Locations {
  try {
    return projectLocations(project);
  } catch (error) {
    if (!(error instanceof TroupeError)) throw error;
    return projectLocations(project, emptyTable(project.folder));
  }
}
