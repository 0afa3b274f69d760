import { basename, dirname, join } from "node:path";
import { displayPath } from "../../fs/paths.ts";
import type { TextFile } from "../../fs/read.ts";
import { isFile } from "../../fs/stat.ts";
import { readDocumentFile } from "../../markdown/files.ts";
import { frontMatterFields } from "../../markdown/front_matter.ts";
import { headings } from "../../markdown/headings.ts";
import { notice } from "../../system/notices.ts";
import { readState, type State, statusWord } from "../board/states.ts";
import { readStatus } from "./status_line.ts";

export const SPEC_STATUSES = [
  "draft",
  "ready-for-dev",
  "in-progress",
  "in-review",
  "done",
  "blocked",
  "awaiting-operator",
] as const;
export type SpecStatus = typeof SPEC_STATUSES[number];

/** The list of stories that makes a folder a spec folder. */
export const STORY_LIST_FILE = "stories.yaml";

/** The baseline of work that was started outside git. */
export const NO_VCS = "NO_VCS";

/** A `status` field below a `---` line, in a file whose front matter has none. */
const STRAY_FRONT_MATTER = /^[ \t]*---[ \t]*\r?\n(?:[ \t]*[\w-]+:.*\r?\n){0,30}?[ \t]*status:/m;

/** Only a spec has a frozen part, or the result of a run that halted before it had a plan. */
const MARK_OF_SPEC = /<frozen-after-approval|^[ \t]*<intent-contract\b|^## Auto Run Result/m;

/** A document that carries one piece of work: a spec, or a story file. */
export interface WorkFile extends TextFile {
  kind: "spec" | "story";
  title: string;
  /** In its usual spelling where it is a known one; empty when the file has none. */
  status: string;
  /** The front matter. */
  fields: ReadonlyMap<string, string>;
}

export function isSpecName(path: string): boolean {
  return /^(?:tech[-_])?spec[-_]/i.test(basename(path));
}

/** Whether it is in the stories/ of a spec folder. Its id is that folder's own, and names no row of the board. */
export function isInSpecFolder(path: string): boolean {
  return basename(dirname(path)) === "stories" && isFile(join(path, "..", "..", STORY_LIST_FILE));
}

export function readWorkFile(path: string): WorkFile {
  const file = readDocumentFile(path);
  const fields = frontMatterFields(file.text);
  const isSpec = fields.has("status") &&
    (isSpecName(path) || fields.has("route") || MARK_OF_SPEC.test(file.text) || isInSpecFolder(path));
  if (!isSpec && isSpecName(path) && STRAY_FRONT_MATTER.test(file.text)) {
    const cause = "its front matter must come first, between two --- lines";
    notice(`${displayPath(path)} is not read as a spec: ${cause}.`, "stray front matter");
  }
  const written = readStatus(file.text) ?? "";
  const status = readState("story", written) ?? statusWord(written);
  return {
    ...file,
    kind: isSpec ? "spec" : "story",
    title: fields.get("title") || (headings(file.text)[0]?.text ?? basename(path, ".md")),
    status: isSpec && status === "review" ? "in-review" : status,
    fields,
  };
}

/** The row's state that goes with a spec's status. Only a code review, not a finished spec, makes a story done. */
export function rowStateOf(status: string): State | undefined {
  if (status === "in-progress" || status === "ready-for-dev") return status;
  if (status === "in-review") return "in-progress";
  return status === "done" ? "review" : undefined;
}

/** Whether its author has finished with it. */
export function isHandedOver({ status }: WorkFile): boolean {
  return status === "done" || status === "review";
}

/** Whether a code review has accepted it, and nothing has reopened it. */
export function isAccepted({ status, fields }: WorkFile): boolean {
  return status === "done" && !!fields.get("head_at_close");
}

/** Whether a spec is a draft, or was blocked while it was one. */
export function isUnapproved({ status, fields }: WorkFile): boolean {
  return status === "draft" || (status === "blocked" && !fields.get("frozen_hash"));
}

export function isOneShot({ fields }: WorkFile): boolean {
  return /^one-?shot$/.test(fields.get("route") ?? "");
}

/** Whether it has the form that bmad-build-auto writes, and that an orchestrator reads. */
export function isUnattended({ text }: WorkFile): boolean {
  return /^[ \t]*<intent-contract\b/m.test(text);
}

/** How often a review has sent it back. */
export function loopsOf({ fields }: WorkFile): number {
  return parseInt(fields.get("review_loop_iteration") ?? "") || 0;
}

export function baselineOf({ fields }: WorkFile): string | undefined {
  return ["baseline_revision", "baseline_commit"].map((key) => fields.get(key)?.replace(/^(?:null|~)$/, "")).find(
    Boolean,
  );
}
