import { withFileLock } from "../../fs/flock.ts";
import { toPosix } from "../../fs/paths.ts";
import { readText, stat, type TextFile } from "../../fs/read.ts";
import { newTextFile, saveText } from "../../fs/write.ts";
import { localDate, localTime, now } from "../../system/clock.ts";
import { UsageError } from "../../system/errors.ts";
import type { Arguments } from "../arguments.ts";
import {
  appendEntry,
  countEntries,
  EMPTY_LOG,
  formatLog,
  type MemoryLog,
  parseLog,
  setField,
  stamp,
} from "../memory_log.ts";
import type { Reply, Script } from "../script.ts";

const TARGET = [{ name: "workspace" }, { name: "path" }];

export const SCRIPT: Script = {
  oneLine: true,
  actions: {
    init: { options: [...TARGET, { name: "field" }], run: init },
    append: {
      options: [...TARGET, { name: "text", required: true }, { name: "type" }, { name: "by" }],
      run: (args) => edit(args, (log) => appendEntry(log, args.value("text")!, args.value("type"), args.value("by"))),
    },
    set: {
      options: [...TARGET, { name: "key", required: true }, { name: "value", required: true }],
      run: (args) => edit(args, (log) => setField(log, args.value("key")!, args.value("value")!)),
    },
  },
};

function init(args: Arguments): Reply {
  const path = targetOf(args);
  const log = args.values("field").reduce((log, field) => {
    const [key, value] = field.split(/=(.*)/s) as [string, string?];
    if (value !== undefined) return setField(log, key, value.trim());
    throw new UsageError(`Cannot use "${field}" for --field`, { hint: "Write it as KEY=VALUE." });
  }, parseLog(EMPTY_LOG));
  return withFileLock(path, () => {
    if (!stat(path)) return save(newTextFile(path), log);
    throw new UsageError("Cannot start the memory log: it exists", { file: path, hint: "Use `append` or `set`." });
  });
}

function edit(args: Arguments, change: (log: MemoryLog) => MemoryLog): Reply {
  const path = targetOf(args);
  const update = (): Reply => {
    const file = readText(path, "Start the memory log with `init`.");
    return save(file, change(parseLog(file.text, path)));
  };
  // Taking the lock would create the folder.
  return stat(path) ? withFileLock(path, update) : update();
}

function save(file: TextFile, log: MemoryLog): Reply {
  const time = now();
  saveText(file, formatLog(stamp(log, `${localDate(time)}T${localTime(time)}`)));
  return { json: { ok: true, memlog: file.path, entries: countEntries(log) } };
}

function targetOf(args: Arguments): string {
  if (args.has("workspace") === args.has("path")) {
    throw new UsageError("argument error: it needs one of --workspace and --path", {
      hint: "Name the log's folder with --workspace, or the log itself with --path.",
    });
  }
  const path = toPosix(args.value("path") ?? `${args.value("workspace") || "."}/.memlog.md`);
  // Not `normalize`: after a link, `..` cannot be worked out from the names.
  return path.replace(/(?<=[^/]\/)\/+|(?<=^|\/)\.\/+/g, "");
}
