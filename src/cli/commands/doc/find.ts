import { readDocument } from "../../../documents/document.ts";
import { findDocuments } from "../../../documents/find.ts";
import { countWords } from "../../../documents/prose.ts";
import { bodyOf } from "../../../documents/sections.ts";
import { plural } from "../../../formats/words.ts";
import { displayPath, toPosix } from "../../../system/paths.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { columns } from "../../layout.ts";

export function run(call: Call): Outcome {
  const [wanted] = call.args;
  const found = findDocuments(call.project()).filter(({ kind }) => !wanted || kind === wanted);
  const documents = found.map(({ kind, path, distillate, progress }) => {
    const document = readDocument(path);
    return {
      kind,
      path: toPosix(path),
      status: progress.status ?? (progress.draft ? "draft" : null),
      verdict: progress.fields.verdict ?? null,
      distillate,
      sharded: document.sharded,
      files: document.parts.length,
      words: countWords(bodyOf(document)),
    };
  });
  const rows = documents.map(({ kind, path, status, verdict, distillate, sharded, files, words }) => [
    distillate ? `${kind} distillate` : kind,
    (status ?? "no status") + (verdict ? ` (${verdict})` : ""),
    plural(words, "word") + (sharded ? `, sharded in ${plural(files, "file")}` : ""),
    displayPath(path),
  ]);
  return { json: { ok: true, documents }, text: columns(rows) || `No ${wanted ?? "planning"} document found.` };
}
