// The responses of the routes below /api/. Each holds all that its command prints with `--json`, a failure included.

import type { Project } from "../config/project.ts";
import { type Customization, listCustomizations } from "../customize/mod.ts";
import { type Diagnosis, doctor } from "../doctor/mod.ts";
import { toPosix } from "../fs/paths.ts";
import { stat } from "../fs/stat.ts";
import { type InstallStatus, installStatus } from "../install/mod.ts";
import { type LatestRun, readLatestRun } from "../run/mod.ts";
import {
  openSprint,
  type Overview,
  type ReadyResult,
  sprintOverview,
  sprintReady,
  sprintStatus,
  type StatusResult,
} from "../sprint/mod.ts";
import { asTroupeError } from "../system/errors.ts";
import { type Finding, findingsJson } from "../system/finding.ts";
import { type StoryDetails, storyDetails } from "./story_details.ts";

export interface Failure {
  ok: false;
  error: string;
  hint: string | null;
  file?: string;
  line?: number;
  /** The board does not exist yet. */
  missing?: boolean;
}

export type SprintAnswer = StatusResult & LatestRunAnswer & {
  ok: true;
  action: "status";
  path: string;
  board: Overview;
  order: ReadyResult;
};
/** A record that cannot be read must not hide the board, so its error is only a field. */
type LatestRunAnswer = { run: LatestRun | null; run_error: string | null };
export type CustomizationsAnswer = { ok: true; customizations: Customization[]; findings: Finding[] };
export type StatusAnswer = InstallStatus & { ok: boolean };

/** Each route's answer. The page shows paths from `project_root`. */
export interface ApiResponses {
  sprint: Answer<SprintAnswer>;
  customizations: Answer<CustomizationsAnswer>;
  status: Answer<StatusAnswer> & { doctor: Diagnosis };
  /** `asked` is the request's `key`. */
  story: Answer<StoryDetails & { ok: true }> & { asked: string };
}

type Answer<Result> = (Result | Failure) & { project_root: string };

export const ANSWERS: {
  [Route in keyof ApiResponses]: (project: Project, query: URLSearchParams) => ApiResponses[Route];
} = {
  sprint: (project) => {
    const options = { projectRoot: project.root };
    let missing = false;
    const answer = attempt(project, (): SprintAnswer => {
      const { statusFile, rivalBoards } = openSprint(options);
      missing = !stat(statusFile) && !rivalBoards.length;
      return {
        ok: true,
        action: "status",
        path: toPosix(statusFile),
        ...sprintStatus(options),
        board: sprintOverview(options),
        order: sprintReady(options),
        ...latestRunOf(project),
      };
    });
    return answer.ok ? answer : { ...answer, missing };
  },
  customizations: (project) =>
    attempt(project, (): CustomizationsAnswer => {
      const customizations = listCustomizations(project);
      return { ok: true, customizations, findings: findingsJson(customizations.flatMap(({ findings }) => findings)) };
    }),
  status: (project) => ({
    ...attempt(project, (): StatusAnswer => {
      const result = installStatus(project);
      return { ok: !result.interrupted, ...result };
    }),
    doctor: doctor(project),
  }),
  story: (project, query) => {
    const asked = query.get("key") ?? "";
    return { ...attempt(project, () => ({ ok: true as const, ...storyDetails(project, asked) })), asked };
  },
};

function latestRunOf(project: Project): LatestRunAnswer {
  const answer = attempt(project, () => ({ ok: true as const, run: readLatestRun(project.root) ?? null }));
  return answer.ok ? { run: answer.run, run_error: null } : { run: null, run_error: answer.error };
}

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
