import { join } from "node:path";
import { resolveDocumentPath } from "../config/document_path.ts";
import type { Project } from "../config/project.ts";
import { standardValues } from "../documents/mod.ts";
import { readText, type TextFile } from "../fs/read.ts";
import { fillTemplate } from "../markdown/template.ts";
import { EMBEDDED_MODULES } from "../system/build.ts";

/** The user's template, or else the `shipped` one of the bmm module, with these values filled in. */
export function seedFrom(
  project: Project,
  template: string | undefined,
  shipped: string,
  values: [string, string][] = [],
): TextFile {
  const path = template === undefined ? join(EMBEDDED_MODULES, "bmm", shipped) : resolveDocumentPath(template, project);
  const file = readText(path, "Check the template's path.");
  return { ...file, text: fillTemplate(file.text, new Map([...standardValues(project), ...values])) };
}
