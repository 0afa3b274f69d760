// Where a project keeps its documents: where it is configured to, or else where they are found.

import { join, resolve } from "node:path";
import { shellWord } from "../formats/shell.ts";
import { stringAt, type TableNode } from "../formats/tree.ts";
import { isHiddenOrArchive } from "../fs/archived.ts";
import { accessRefusal, allowConfigured, isAllowedOrNoted } from "../fs/boundary/boundary.ts";
import { toPosix } from "../fs/paths.ts";
import { listFolder } from "../fs/read.ts";
import { ReadCache } from "../fs/read_cache.ts";
import { isFile, isFolder } from "../fs/stat.ts";
import { notice } from "../system/notices.ts";
import { readAvailableLayers } from "./central.ts";
import { mergeLayers } from "./merge.ts";
import { BOARD_NAMES, type Project, projectPath, USUAL_FOLDERS } from "./project.ts";

/** Where a project keeps its documents, as absolute paths that may not exist yet. */
export interface Locations {
  outputFolder: string;
  planningArtifacts: string;
  implementationArtifacts: string;
  projectKnowledge: string;
  /** The board. If the configured place has none and exactly one is found elsewhere, it is that one. */
  readonly sprintStatus: string;
  /** The boards that were found elsewhere, if there are several and the configured place has none. */
  readonly rivalBoards: string[];
  /** The folders in which to look for what is not in its configured place. */
  readonly searchFolders: string[];
  deferredWork: string;
}

const FOLDER_TOKEN =
  /(?:\{project-root\}\/)?\{(output_folder|planning_artifacts|implementation_artifacts|project_knowledge)\}/g;

const configs = new ReadCache<TableNode>();
const usualLocations = new ReadCache<Locations>();

/** The text with each `{project-root}` made absolute. */
export function expandRoot(text: string, project: Project): string {
  return text.replaceAll("{project-root}", () => toPosix(project.root));
}

/** The text with each output folder, such as `{planning_artifacts}`, made absolute. */
export function expandFolders(text: string, project: Project, central?: TableNode): string {
  return text.replace(FOLDER_TOKEN, (_, key: string) => {
    const locations = projectLocations(project, central);
    const folders: Record<string, string> = {
      output_folder: locations.outputFolder,
      planning_artifacts: locations.planningArtifacts,
      implementation_artifacts: locations.implementationArtifacts,
      project_knowledge: locations.projectKnowledge,
    };
    return toPosix(folders[key]);
  });
}

/** A configured path made absolute. A relative one starts at the project's root. One beside the project is allowed. */
export function resolveConfigured(path: string, project: Project): string {
  const absolute = resolve(project.root, expandRoot(path.replaceAll("\\", "/"), project));
  allowConfigured(absolute, project.root);
  return absolute;
}

/** The central layers that exist. A clone often lacks the installer's, and its documents can be found without them. */
export function readAvailableConfig(project: Project): TableNode {
  return configs.get(project.root, () => mergeLayers(readAvailableLayers(project)));
}

/** The command that makes a guessed path a configured one. */
export function settleCommand(key: string, path: string, project: Project): string {
  return `troupe config set ${key} ${shellWord(projectPath(path, project) || ".")}`;
}

/** The project's locations. The board is looked for on first use, and a guess is reported as a notice. */
export function projectLocations(project: Project, central?: TableNode): Locations {
  if (central) return locationsBy(central, project);
  return usualLocations.get(project.root, () => locationsBy(readAvailableConfig(project), project));
}

function locationsBy(central: TableNode, project: Project): Locations {
  const output = stringAt(central, "core", "output_folder") ?? "_bmad-output";
  const outputFolder = resolveConfigured(output, project);
  const expand = (path: string | undefined): string | undefined => {
    const expanded = path?.replace(/(?:\{project-root\}\/)?\{output_folder\}/, () => outputFolder);
    return expanded ? resolveConfigured(expanded, project) : undefined;
  };
  const setting = (key: string): string | undefined =>
    expand(stringAt(central, "modules", "bmm", key) ?? stringAt(central, "core", key));

  // Previews of BMad Method 6.0 had other keys, and kept the plans in the output folder itself.
  const previewStoriesFolder = (): string | undefined =>
    setting("sprint_artifacts") ?? setting("dev_ephemeral_location") ?? setting("dev_story_location") ??
      [join(outputFolder, "sprint-artifacts"), join(project.root, "docs", "sprint-artifacts")].find(isFolder);
  const implementationArtifacts = setting("implementation_artifacts") ?? previewStoriesFolder() ??
    join(outputFolder, "implementation-artifacts");
  const planningArtifacts = setting("planning_artifacts") ??
    (previewStoriesFolder() ? outputFolder : join(outputFolder, "planning-artifacts"));
  const projectKnowledge = setting("project_knowledge") ?? join(project.root, "docs");

  const searchFolders = (): string[] => {
    const configured = [planningArtifacts, implementationArtifacts, outputFolder, projectKnowledge];
    const stories = [join(implementationArtifacts, "stories"), expand(stringAt(central, "sprint", "stories_dir"))];
    const usual = USUAL_FOLDERS.map((name) => join(project.root, name));
    const folders = new Set([...configured, ...stories, ...usual, project.root]);
    return [...folders].filter((folder) => folder !== undefined).filter(isUsableFolder);
  };
  const chosenBoard = expand(stringAt(central, "sprint", "status_file"));
  const defaultBoard = join(implementationArtifacts, BOARD_NAMES[0]);
  let found: string[] | undefined;
  const boardsElsewhere = (): string[] =>
    found ??= chosenBoard || accessRefusal(defaultBoard) || isFile(defaultBoard)
      ? []
      : findBoards(searchFolders(), project);

  return {
    outputFolder,
    planningArtifacts,
    implementationArtifacts,
    projectKnowledge,
    get sprintStatus(): string {
      const [board, another] = boardsElsewhere();
      if (!board || another) return chosenBoard ?? defaultBoard;
      notice(
        `Using the board ${projectPath(board, project)}, since the configured place has none. ` +
          `To settle it: ${settleCommand("sprint.status_file", board, project)}`,
      );
      return board;
    },
    get rivalBoards(): string[] {
      return boardsElsewhere().length > 1 ? boardsElsewhere() : [];
    },
    get searchFolders(): string[] {
      return searchFolders();
    },
    deferredWork: join(implementationArtifacts, "deferred-work.md"),
  };
}

function isUsableFolder(folder: string): boolean {
  return isFolder(folder) && !accessRefusal(folder);
}

/** The boards in these folders, or else one level below them. The root's other folders hold code, and are left out. */
function findBoards(folders: readonly string[], { root }: Project): string[] {
  const boardsIn = (folder: string): string[] =>
    BOARD_NAMES.map((name) => join(folder, name)).filter((file) => isFile(file) && isAllowedOrNoted(file));
  const boards = folders.flatMap(boardsIn);
  if (boards.length) return boards;
  return folders.filter((folder) => folder !== root).flatMap((folder) =>
    listFolder(folder).filter((entry) => entry.isDirectory && !isHiddenOrArchive(entry))
      .flatMap(({ name }) => boardsIn(join(folder, name)))
  );
}
