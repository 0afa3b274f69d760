import { resolveDocumentPath } from "../../../config/document_path.ts";
import { locateLog, readLog } from "../../../documents/memlog/log_file.ts";
import { formatEntry } from "../../../documents/memlog/memory_log.ts";
import { displayPath, toPosix } from "../../../fs/paths.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";

export function run(call: Call): Outcome {
  const path = locateLog(resolveDocumentPath(call.args[0], call.projectIfAny()));
  const log = readLog(path);
  const types = call.list("type");
  const entries = (log?.entries() ?? []).filter(({ type = "" }) => !types || types.includes(type));
  const fields = [...log?.fields() ?? []];

  const lines = [displayPath(path), ...fields.map(([key, value]) => `${key}: ${value}`), ...entries.map(formatEntry)];
  if (!entries.length) lines.push(log ? "No entries." : "There is no log yet.");
  return {
    json: {
      ok: true,
      path: toPosix(path),
      exists: !!log,
      fields: Object.fromEntries(fields),
      entries: entries.map(({ text, type = null, by = null }) => ({ type, by, text })),
    },
    text: lines.join("\n"),
  };
}
