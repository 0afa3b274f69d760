// The stories of spec folders, in `story list`.

import { resolveDocumentPath } from "../../../config/document_path.ts";
import { projectSpecFolders } from "../../../documents/specs/spec_folders.ts";
import { displayPath, toPosix } from "../../../fs/paths.ts";
import { readSpecFolder, type SpecFolder } from "../../../sprint/spec_folders/spec_folder.ts";
import { TroupeError } from "../../../system/errors.ts";
import { errorsAmong, findingHeadline } from "../../../system/finding.ts";
import type { Call } from "../../call.ts";
import { columns } from "../../layout.ts";
import { folderStoryJson } from "../../views/stories.ts";

/** The state that `--state` finds each status by, where it has another name. */
const STATE_OF_STATUS = new Map([
  ["draft", "backlog"],
  ["in-review", "review"],
  ["awaiting-operator", "blocked"],
  ["ambiguous", "blocked"],
]);

/** The folder that `--folder` names, or else all, with only the stories that `--state` asks for. */
export function listedFolders(call: Call): SpecFolder[] {
  const [named, states] = [call.value("folder"), call.values("state")];
  const folders = named === undefined ? projectSpecFolders(call.project()) : [requireFolder(call, named)];
  call.warn(folders.flatMap(({ findings }) => errorsAmong(findings)).map((finding) => findingHeadline(finding)));
  if (!states.length) return folders;
  return folders.map((folder) => ({
    ...folder,
    stories: folder.stories.filter(({ status }) => states.includes(STATE_OF_STATUS.get(status) ?? status)),
  }));
}

export function folderJson({ path, stories }: SpecFolder): object[] {
  return stories.map((story) => ({ folder: toPosix(path), ...folderStoryJson(story) }));
}

export function folderTable({ path, stories }: SpecFolder): string {
  const rows = stories.map(({ id, status, title }) => [id, status, title]);
  return rows.length ? `${displayPath(path)}:\n${columns(rows, "  ")}` : "";
}

function requireFolder(call: Call, named: string): SpecFolder {
  const path = resolveDocumentPath(named, call.project());
  const folder = readSpecFolder(path);
  if (folder) return folder;
  throw new TroupeError("Cannot list its stories: it has no stories.yaml", {
    file: path,
    hint: "The skill bmad-spec splits a spec into stories.",
  });
}
