import { resolve } from "node:path";
import { resolveDocumentPath } from "../../../config/document_path.ts";
import { expandRoot } from "../../../config/locations.ts";
import { readTemplate } from "../../../documents/creation/new_document.ts";
import { readDocument } from "../../../documents/document.ts";
import { documentPage, savePage } from "../../../documents/page/page.ts";
import { displayPath, toPosix } from "../../../fs/paths.ts";
import { shardFolder } from "../../../markdown/files.ts";
import { UsageError } from "../../../system/errors.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";

export function run(call: Call): Outcome {
  const project = call.projectIfAny();
  const document = readDocument(resolveDocumentPath(call.args[0], project));
  const output = call.value("output") ?? `${shardFolder(document.path)}.html`;
  const path = resolve(project ? expandRoot(output, project) : output);
  if (!/\.html?$/i.test(path)) {
    throw new UsageError(`Cannot use "${output}" for --output`, { hint: "Give a name that ends in .html." });
  }
  // An empty value is no template, so that a skill can pass a field that is not set.
  const named = call.value("template");
  const template = named ? readTemplate(named, project) : undefined;

  const dryRun = call.has("dry-run");
  savePage(path, documentPage(document, path, template), { force: call.has("force"), dryRun });
  return {
    json: { ok: true, dry_run: dryRun, path: toPosix(path) },
    text: dryRun ? `Would write ${displayPath(path)}` : displayPath(path),
  };
}
