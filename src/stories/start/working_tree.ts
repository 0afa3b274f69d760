import type { Project } from "../../config/project.ts";
import { splitLines } from "../../formats/lines.ts";
import { gitDiff, WORKING_TREE } from "../../git/diff.ts";
import { Repository } from "../../git/repository.ts";
import { artifactTest } from "../../review/mod.ts";

/** What a build has to know of git before it changes anything. */
export interface WorkingTree {
  /** `null` on a detached head. */
  branch: string | null;
  /** The uncommitted files of the product, from the repository's top. */
  changed: string[];
  /** The uncommitted plans, specs and other files of the workflow. */
  changed_artifacts: string[];
  remotes: string[];
  /** The last commits' subjects, which show the project's style. */
  subjects: string[];
}

const SUBJECTS_SHOWN = 3;

/** `undefined` outside git. */
export function readWorkingTree(project: Project): WorkingTree | undefined {
  const repository = Repository.ifAny(project.root);
  if (!repository) return undefined;
  const isArtifact = artifactTest(project, repository.top);
  const paths = gitDiff(repository, repository.head(), WORKING_TREE, { namesOnly: true }).map(({ path }) => path);
  const lines = (...args: string[]): string[] => splitLines(repository.ask(...args) ?? "").filter(Boolean);
  return {
    branch: repository.branch() ?? null,
    changed: paths.filter((path) => !isArtifact(path)),
    changed_artifacts: paths.filter(isArtifact),
    remotes: lines("remote"),
    subjects: lines("log", `-${SUBJECTS_SHOWN}`, "--no-show-signature", "--format=%s"),
  };
}
