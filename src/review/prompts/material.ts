// What reviewers are given beside the diff: the requirements, the request in its own words, and the author's claims.

import { toPosix } from "../../fs/paths.ts";
import { shortId } from "../../git/repository.ts";
import { sectionBody, sectionsNamed } from "../../markdown/sections.ts";
import type { Subject } from "../subject.ts";

/** A text, and the file that holds it if it is saved. */
export interface Material {
  text: string;
  path?: string;
}

/** The work file, or the section of the epics for a story that has none. */
export function specOf({ file, planned }: Subject): Material | undefined {
  if (file) return { text: file.text, path: toPosix(file.path) };
  if (!planned?.criteria) return undefined;
  return { text: planned.criteria.text };
}

export function commitMessages({ commits }: Subject): string {
  const messages = commits.map(({ id, message }) => `Commit ${shortId(id)}:\n\n${message}\n`);
  return messages.join("\n") || "The change has no commit, so its author has made no claims.\n";
}

/** What was asked for: a spec's Intent, or else all of the requirements, or else the commit messages. */
export function intentOf(subject: Subject): string {
  const [intent] = subject.file ? sectionsNamed(subject.file, /^intent$/i) : [];
  if (intent) return sectionBody(intent).replace(/^<\/?[\w-]+[^>\n]*>\s*$/gm, "").trim();
  return (specOf(subject)?.text ?? commitMessages(subject)).trim();
}
