import { join } from "node:path";
import { resolveDocumentPath } from "../../../config/document_path.ts";
import { indexFolder } from "../../../documents/shards/folder_index.ts";
import { displayPath, toPosix } from "../../../fs/paths.ts";
import { INDEX_FILE } from "../../../markdown/files.ts";
import { warningAt } from "../../../system/finding.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { columns } from "../../layout.ts";

const MAX_NAMED = 5;

export function run(call: Call): Outcome {
  const folder = resolveDocumentPath(call.args[0], call.projectIfAny());
  const dryRun = call.has("dry-run");
  const options = { descriptions: call.pairs("describe"), write: call.has("write"), prune: call.has("prune"), dryRun };
  const { documents, missing, changed } = indexFolder(folder, options);
  if (missing.length) {
    const more = missing.length > MAX_NAMED ? ` and ${missing.length - MAX_NAMED} more; --json lists them all` : "";
    call.warn(`the index lists files that are gone: ${missing.slice(0, MAX_NAMED).join(", ")}${more}`);
  }
  if (call.has("describe") && !call.has("write")) call.warn("descriptions are saved only with --write");
  if (options.prune && !options.write) call.warn("entries are removed only with --write");

  const index = join(folder, INDEX_FILE);
  const path = toPosix(index);
  const findings = missing.map((file) =>
    warningAt({ file: path }, "missing-file", `It lists ${file}, which is gone`, "Remove it with --write --prune.")
  );
  const rows = documents.map(({ file, title, description, summary }) => [file, title, description || summary]);
  const listing = columns(rows) || `No documents in ${displayPath(folder)}.`;
  let outcome = "";
  if (changed) outcome = `${dryRun ? "Would write" : "Wrote"} ${displayPath(index)}.`;
  else if (options.write && rows.length) outcome = `${displayPath(index)} is up to date.`;
  return {
    json: { ok: true, dry_run: dryRun, path, index: path, changed, documents, missing, findings },
    text: `${listing}\n${outcome}`,
    summary: outcome,
  };
}
