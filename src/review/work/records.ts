// Work is closed before its last commit exists. So closing records a hash of the diff, by which the commit is found later.

import type { Project } from "../../config/project.ts";
import { realPath } from "../../fs/stat.ts";
import { Repository } from "../../git/repository.ts";
import type { FrontMatterEdits } from "../../markdown/front_matter.ts";
import { isAccepted, NO_VCS, type WorkFile } from "../../sprint/mod.ts";
import { type Changeset, productChange } from "../changeset.ts";
import { type CommitRange, tryRange, workFileRange } from "../commit_range.ts";
import { changesetHash } from "../pairing.ts";

/** How many commits, from the close on, are compared with the diff that was closed. */
const MAX_COMMITS_TRIED = 10;

/** The product's files from a document's baseline on, where git can tell. */
export function changeSoFar(project: Project, file: WorkFile, others?: readonly WorkFile[]): Changeset | undefined {
  const repository = Repository.ifAny(project.root);
  const range = repository && tryRange(() => workFileRange(repository, file, others));
  return range && productChange(project, range);
}

export function projectHead(project: Project): string {
  return Repository.ifAny(project.root)?.head() ?? NO_VCS;
}

export function closingRecord(project: Project, change: Changeset | undefined): FrontMatterEdits {
  const fields: FrontMatterEdits = [["head_at_close", projectHead(project)]];
  if (change) fields.push(["closed_diff", changesetHash(change)]);
  return fields;
}

/** The first commit whose diff has the recorded hash, or else the one that added the hash to the work file. */
export function closingCommit(project: Project, range: CommitRange, file: WorkFile): string | undefined {
  const { repository } = range;
  const closed = file.fields.get("closed_diff");
  if (!isAccepted(file) || !closed || !/^[0-9a-f]+$/.test(closed) || !repository.find("HEAD")) return undefined;
  const head = repository.find(file.fields.get("head_at_close") ?? "");
  const later = repository.commits(head ?? range.base, repository.head()).map(({ id }) => id);
  const exact = (head ? [head, ...later] : later).slice(0, MAX_COMMITS_TRIED)
    .find((tip) => changesetHash(productChange(project, { ...range, tip })) === closed);
  if (exact) return exact;
  const path = `:(literal)${realPath(file.path)}`;
  const recording = repository.ask("log", "--format=%H", "--no-textconv", `-S${closed}`, "HEAD", "--", path) ?? "";
  return later.find((id) => recording.includes(id));
}
