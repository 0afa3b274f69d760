import { resolveDocumentPath } from "../../../config/document_path.ts";
import { addToLog, locateLog } from "../../../documents/memlog/log_file.ts";
import { type LogEntry, parseEntry } from "../../../documents/memlog/memory_log.ts";
import { splitLines } from "../../../formats/lines.ts";
import { plural } from "../../../formats/words.ts";
import { displayPath, toPosix } from "../../../fs/paths.ts";
import { UsageError } from "../../../system/errors.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";

export function run(call: Call): Outcome {
  const [entries, fields] = [entriesOf(call), call.pairs("set")];
  if (!entries.length && !fields.length) {
    throw new UsageError("Cannot add to the log: there is nothing to add", { hint: "Give an entry, or --set." });
  }
  const badField = fields.find(([key]) => !/^[\p{L}_][\p{L}\p{N}_ -]*$/u.test(key));
  if (badField) throw new UsageError(`Cannot use "${badField[0]}" as a field's name`, { hint: "Use a plain word." });

  const path = locateLog(resolveDocumentPath(call.args[0], call.projectIfAny()));
  const dryRun = call.has("dry-run");
  const total = addToLog(path, { entries, fields }, dryRun).entries().length;
  const added = `${dryRun ? "Would add" : "Added"} ${plural(entries.length, "entry", "entries")}`;
  const set = fields.length ? `, and set ${fields.map(([key]) => key).join(", ")}` : "";
  return {
    json: { ok: true, dry_run: dryRun, path: toPosix(path), added: entries.length, entries: total },
    text: `${displayPath(path)}\n${added} (${total} in all)${set}.`,
  };
}

/** One entry for each line of each argument. The flags stand in for what an entry's own tag leaves out. */
function entriesOf(call: Call): LogEntry[] {
  const [type, by] = [call.value("type"), call.value("by")];
  if (type !== undefined && parseEntry(`(${type}) text`).type !== type) {
    throw new UsageError(`Cannot use "${type}" for --type`, { hint: "Give one word, such as decision." });
  }
  if (by && /[()]/.test(by)) throw new UsageError(`Cannot use "${by}" for --by`, { hint: "Leave out the brackets." });
  return call.args.slice(1).flatMap(splitLines).filter((line) => line.trim()).map(parseEntry)
    .map((entry) => ({ text: entry.text, type: entry.type ?? type, by: entry.by ?? by }));
}
