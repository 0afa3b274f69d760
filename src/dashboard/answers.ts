// What the routes below /api/ say. Each holds all that its command prints with `--json`, a failure included.

import type { Project } from "../config/project.ts";
import { type Customization, listCustomizations } from "../customize/inventory.ts";
import { type Diagnosis, doctor } from "../doctor/doctor.ts";
import { type Status, status } from "../install/status.ts";
import { type Overview, sprintOverview } from "../sprint/overview.ts";
import { openSprint } from "../sprint/sprint.ts";
import { sprintStatus, type StatusResult } from "../sprint/status.ts";
import { asTroupeError } from "../system/errors.ts";
import { toPosix } from "../system/paths.ts";
import { stat } from "../system/read.ts";

export interface Failure {
  ok: false;
  error: string;
  hint: string | null;
  file?: string;
  line?: number;
  /** The file is not broken: it has yet to be written. */
  missing: boolean;
}

export interface SprintAnswer extends StatusResult {
  ok: true;
  action: "status";
  board: Overview;
}

export interface CustomizationsAnswer {
  ok: true;
  customizations: Customization[];
}

export interface StatusAnswer extends Status {
  ok: boolean;
}

/** Each route's answer. The page shows paths from `project_root`. */
export interface Answers {
  sprint: (SprintAnswer | Failure) & { project_root: string };
  customizations: (CustomizationsAnswer | Failure) & { project_root: string };
  status: (StatusAnswer | Failure) & { project_root: string; doctor: Diagnosis };
}

export const ANSWERS: { [Route in keyof Answers]: (project: Project) => Answers[Route] } = {
  sprint: (project) => {
    const options = { projectRoot: project.root };
    return attempt(
      project,
      (): SprintAnswer => ({ ok: true, action: "status", ...sprintStatus(options), board: sprintOverview(options) }),
      (file) => !stat(file) && file === openSprint(options).statusFile,
    );
  },
  customizations: (project) =>
    attempt(project, (): CustomizationsAnswer => ({ ok: true, customizations: listCustomizations(project) })),
  status: (project) => ({
    ...attempt(project, (): StatusAnswer => {
      const result = status(project);
      return { ok: !result.interrupted, ...result };
    }),
    doctor: doctor(project),
  }),
};

function attempt<Result>(
  project: Project,
  read: () => Result,
  isMissing?: (file: string) => boolean,
): (Result | Failure) & { project_root: string } {
  const project_root = toPosix(project.root);
  try {
    return { ...read(), project_root };
  } catch (thrown) {
    const { message: error, hint = null, file, line, cause } = asTroupeError(thrown);
    const missing = !!file && !cause && !!isMissing?.(file);
    return { ok: false, error, hint, file: file && toPosix(file), line, missing, project_root };
  }
}
