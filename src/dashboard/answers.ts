// The responses of the routes below /api/. Each holds all that its command prints with `--json`, a failure included.

import type { Project } from "../config/project.ts";
import { type Customization, listCustomizations } from "../customize/mod.ts";
import { type Diagnosis, doctor } from "../doctor/mod.ts";
import { toPosix } from "../fs/paths.ts";
import { stat } from "../fs/stat.ts";
import { type InstallStatus, installStatus } from "../install/mod.ts";
import { openSprint, type Overview, sprintOverview, sprintStatus, type StatusResult } from "../sprint/mod.ts";
import { asTroupeError } from "../system/errors.ts";

export interface Failure {
  ok: false;
  error: string;
  hint: string | null;
  file?: string;
  line?: number;
  /** The board does not exist yet. */
  missing?: boolean;
}

export type SprintAnswer = StatusResult & { ok: true; action: "status"; board: Overview };
export type CustomizationsAnswer = { ok: true; customizations: Customization[] };
export type StatusAnswer = InstallStatus & { ok: boolean };

/** Each route's answer. The page shows paths from `project_root`. */
export interface ApiResponses {
  sprint: Answer<SprintAnswer>;
  customizations: Answer<CustomizationsAnswer>;
  status: Answer<StatusAnswer> & { doctor: Diagnosis };
}

type Answer<Result> = (Result | Failure) & { project_root: string };

export const ANSWERS: { [Route in keyof ApiResponses]: (project: Project) => ApiResponses[Route] } = {
  sprint: (project) => {
    const options = { projectRoot: project.root };
    let missing = false;
    const answer = attempt(project, (): SprintAnswer => {
      const { statusFile, rivalBoards } = openSprint(options);
      missing = !stat(statusFile) && !rivalBoards.length;
      return { ok: true, action: "status", ...sprintStatus(options), board: sprintOverview(options) };
    });
    return answer.ok ? answer : { ...answer, missing };
  },
  customizations: (project) =>
    attempt(project, (): CustomizationsAnswer => ({ ok: true, customizations: listCustomizations(project) })),
  status: (project) => ({
    ...attempt(project, (): StatusAnswer => {
      const result = installStatus(project);
      return { ok: !result.interrupted, ...result };
    }),
    doctor: doctor(project),
  }),
};

/** What `read` returns, or its failure. */
function attempt<Result>(project: Project, read: () => Result): Answer<Result> {
  const project_root = toPosix(project.root);
  try {
    return { ...read(), project_root };
  } catch (thrown) {
    const { message: error, hint = null, file, line } = asTroupeError(thrown);
    return { ok: false, error, hint, file: file && toPosix(file), line, project_root };
  }
}
