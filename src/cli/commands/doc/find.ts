import { dirname } from "node:path";
import { readDocument } from "../../../documents/document.ts";
import { findDocuments } from "../../../documents/find.ts";
import { bodyOf } from "../../../documents/sections.ts";
import { finishedStories } from "../../../documents/specs/spec_file.ts";
import { plural } from "../../../formats/words.ts";
import { displayPath, toPosix } from "../../../fs/paths.ts";
import { countWords } from "../../../markdown/prose.ts";
import { readSpecFolder } from "../../../sprint/spec_folders/spec_folder.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { columns } from "../../layout.ts";

export function run(call: Call): Outcome {
  const [wanted] = call.args;
  const all = findDocuments(call.project());
  const found = all.filter(({ kind }) => !wanted || kind === wanted);
  const documents = found.map(({ kind, path, distillate, researchType, progress }) => {
    const document = readDocument(path);
    const stories = kind === "spec" ? readSpecFolder(dirname(path))?.stories : undefined;
    return {
      kind,
      research_type: researchType ?? null,
      path: toPosix(path),
      status: progress.status ?? (progress.draft ? "draft" : null),
      verdict: progress.fields.verdict ?? progress.fields.gate ?? null,
      accepted: progress.accepted,
      distillate,
      sharded: document.sharded,
      files: document.parts.length,
      words: countWords(bodyOf(document)),
      stories: stories?.map(({ id, title, status }) => ({ id, title, status })) ?? null,
    };
  });
  const rows = documents.map(({ status, verdict, accepted, ...found }) => [
    [found.research_type, found.kind, found.distillate && "distillate"].filter(Boolean).join(" "),
    (status ?? "no status") + (verdict ? ` (${verdict}${accepted ? ", accepted" : ""})` : ""),
    plural(found.words, "word") + (found.sharded ? `, sharded in ${plural(found.files, "file")}` : "") +
    (found.stories ? `, ${finishedStories(found.stories)}` : ""),
    displayPath(found.path),
  ]);
  const isDescribed = wanted === "architecture" && all.some(({ kind }) => kind === "project-knowledge");
  const none = `No ${wanted ?? "planning"} document found.` +
    (isDescribed ? " `troupe doc find project-knowledge` lists what describes the code as built." : "");
  return { json: { ok: true, documents }, text: columns(rows) || none };
}
