// A work file records the HEAD of each nested repository in one field, as `api=ID web=ID`.

import type { Project } from "../../config/project.ts";
import type { NestedRepository } from "../../git/nested.ts";
import type { FrontMatterEdits } from "../../markdown/front_matter.ts";
import type { WorkFile } from "../../sprint/mod.ts";
import { findRepositories } from "../comparison.ts";

export type NestedField = "nested_baselines" | "nested_at_handover";

/** The field with today's heads, if the project has nested repositories. */
export function nestedRecord(project: Project, field: NestedField): FrontMatterEdits {
  const entry = ({ path, repository }: NestedRepository): string =>
    `${path.replace(/[\s%=]/g, (character) => encodeURIComponent(character))}=${repository.head()}`;
  const nested = findRepositories(project.root)?.nested ?? [];
  return nested.length ? [[field, nested.map(entry).join(" ")]] : [];
}

/** The recorded commits, by each repository's folder. */
export function nestedHeads({ fields }: WorkFile, field: NestedField): Map<string, string> {
  const entries = fields.get(field)?.matchAll(/(?:^|\s)([^\s=]+)=([\da-f]+)/g) ?? [];
  return new Map([...entries].map(([, path, id]) => [decodePath(path), id]));
}

function decodePath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
