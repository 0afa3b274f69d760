// Where closed work ends. It is closed before its last commit exists, so that commit is recognised afterwards.

import type { Project } from "../config/project.ts";
import { Repository } from "../git/repository.ts";
import type { FrontMatterEdits } from "../markdown/front_matter.ts";
import { isAccepted, NO_VCS, type WorkFile } from "../sprint/mod.ts";
import { type Changeset, readChangeset } from "./changeset.ts";
import { type CommitRange, tryRange, workFileRange } from "./commit_range.ts";
import { changesetHash } from "./pairing.ts";

/** How many commits, from the close on, are compared with the diff that was closed. */
const MOST_TRIED = 10;

/** The product's files from a document's baseline on, where git can tell. */
export function changeSoFar(project: Project, file: WorkFile, others?: readonly WorkFile[]): Changeset | undefined {
  const repository = Repository.ifAny(project.root);
  const span = repository && tryRange(() => workFileRange(repository, file, others));
  return span && productChange(project, span);
}

export function closingRecord(project: Project, change: Changeset | undefined): FrontMatterEdits {
  const head = Repository.ifAny(project.root)?.head() ?? NO_VCS;
  return [
    ["head_at_close", head],
    ...change ? [["closed_diff", changesetHash(change)]] satisfies FrontMatterEdits : [],
  ];
}

/** The first commit with the very diff that was closed or, if that came mixed with more, with the closed document. */
export function closingCommit(project: Project, span: CommitRange, file: WorkFile): string | undefined {
  const { repository } = span;
  const closed = file.fields.get("closed_diff");
  if (!isAccepted(file) || !closed || !/^[0-9a-f]+$/.test(closed) || !repository.find("HEAD")) return undefined;
  const head = repository.find(file.fields.get("head_at_close")!);
  const later = repository.commits(head ?? span.base, repository.head()).map(({ id }) => id);
  const exact = [head ?? [], later].flat().slice(0, MOST_TRIED)
    .find((tip) => changesetHash(productChange(project, { ...span, tip })) === closed);
  if (exact) return exact;
  const path = `:(literal)${Deno.realPathSync(file.path)}`;
  const recording = repository.ask("log", "--format=%H", "--no-textconv", `-S${closed}`, "HEAD", "--", path) ?? "";
  return later.find((id) => recording.includes(id));
}

function productChange(project: Project, span: CommitRange): Changeset {
  return readChangeset(project, { span }, { paths: [], artifacts: false });
}
