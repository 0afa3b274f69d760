import { resolveDocumentPath } from "../../../config/document_path.ts";
import { readDocument } from "../../../documents/document.ts";
import { findSection } from "../../../documents/sections.ts";
import { toPosix } from "../../../fs/paths.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";

export function run(call: Call): Outcome {
  const document = readDocument(resolveDocumentPath(call.args[0], call.projectIfAny()));
  const { heading, level, file, line, text } = findSection(document, call.args[1], call.integer("nth", 1));
  return {
    json: { ok: true, path: toPosix(document.path), heading, level, file: toPosix(file), line, text },
    text: text.trimEnd(),
  };
}
