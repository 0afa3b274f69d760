import { join } from "node:path";
import { resolveDocumentPath } from "../../../config/document_path.ts";
import { indexFolder } from "../../../documents/shards/folder_index.ts";
import { displayPath, toPosix } from "../../../fs/paths.ts";
import { INDEX_FILE } from "../../../markdown/files.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { columns } from "../../layout.ts";

export function run(call: Call): Outcome {
  const folder = resolveDocumentPath(call.args[0], call.projectIfAny());
  const options = { descriptions: call.pairs("describe"), write: call.has("write"), prune: call.has("prune") };
  const { documents, missing, changed } = indexFolder(folder, options);
  if (missing.length) call.warn(`the index lists files that are gone: ${missing.join(", ")}`);
  if (call.has("describe") && !call.has("write")) call.warn("descriptions are saved only with --write");
  if (options.prune && !options.write) call.warn("entries are removed only with --write");

  const index = join(folder, INDEX_FILE);
  const rows = documents.map(({ file, title, description, summary }) => [file, title, description || summary]);
  const lines = [columns(rows) || `No documents in ${displayPath(folder)}.`];
  if (changed) lines.push(`Wrote ${displayPath(index)}.`);
  else if (call.has("write") && rows.length) lines.push(`${displayPath(index)} is up to date.`);
  return { json: { ok: true, index: toPosix(index), changed, documents, missing }, text: lines.join("\n") };
}
