import { join, resolve } from "node:path";
import { stringAt, type TableNode } from "../formats/tree.ts";
import { allowConfigured } from "../fs/boundary/boundary.ts";
import { toPosix } from "../fs/paths.ts";
import { isFolder } from "../fs/read.ts";
import { readCentralConfig } from "./central.ts";
import type { Project } from "./project.ts";

/** Where a project keeps its documents, as absolute paths that may not exist yet. */
export interface Locations {
  outputFolder: string;
  planningArtifacts: string;
  implementationArtifacts: string;
  projectKnowledge: string;
  sprintStatus: string;
  deferredWork: string;
}

/** The text with each `{project-root}` made absolute. */
export function expandRoot(text: string, project: Project): string {
  return text.replaceAll("{project-root}", () => toPosix(project.root));
}

/** A configured path made absolute. A relative one starts at the project's root. One beside the project is allowed. */
export function resolveConfigured(path: string, project: Project): string {
  const absolute = resolve(project.root, expandRoot(path.replaceAll("\\", "/"), project));
  allowConfigured(absolute, project.root);
  return absolute;
}

export function projectLocations(project: Project, central: TableNode = readCentralConfig(project)): Locations {
  const output = stringAt(central, "core", "output_folder") ?? "_bmad-output";
  const outputFolder = resolveConfigured(output, project);
  const setting = (key: string): string | undefined => {
    const path = stringAt(central, "modules", "bmm", key) ?? stringAt(central, "core", key);
    const expanded = path?.replace(/(?:\{project-root\}\/)?\{output_folder\}/, () => outputFolder);
    return expanded ? resolveConfigured(expanded, project) : undefined;
  };

  // Previews of BMad Method 6.0 had other keys, and kept the plans in the output folder itself.
  const previewStoriesFolder = (): string | undefined =>
    setting("sprint_artifacts") ?? setting("dev_ephemeral_location") ?? setting("dev_story_location") ??
      [join(outputFolder, "sprint-artifacts"), join(project.root, "docs", "sprint-artifacts")].find(isFolder);
  const implementationArtifacts = setting("implementation_artifacts") ?? previewStoriesFolder() ??
    join(outputFolder, "implementation-artifacts");
  return {
    outputFolder,
    planningArtifacts: setting("planning_artifacts") ??
      (previewStoriesFolder() ? outputFolder : join(outputFolder, "planning-artifacts")),
    implementationArtifacts,
    projectKnowledge: setting("project_knowledge") ?? join(project.root, "docs"),
    sprintStatus: join(implementationArtifacts, "sprint-status.yaml"),
    deferredWork: join(implementationArtifacts, "deferred-work.md"),
  };
}
