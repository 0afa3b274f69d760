import { LOG_FILE, MemoryLog } from "../../documents/mod.ts";
import { withFileLock } from "../../fs/flock.ts";
import { toPosix } from "../../fs/paths.ts";
import { readText, type TextFile } from "../../fs/read.ts";
import { stat } from "../../fs/stat.ts";
import { newTextFile, saveText } from "../../fs/write.ts";
import { UsageError } from "../../system/errors.ts";
import type { Arguments } from "../arguments.ts";
import type { Reply, Script } from "../script.ts";

const TARGET = [{ name: "workspace" }, { name: "path" }];

export const SCRIPT: Script = {
  oneLine: true,
  actions: {
    init: { options: [...TARGET, { name: "field" }], run: init },
    append: {
      options: [...TARGET, { name: "text", required: true }, { name: "type" }, { name: "by" }],
      run: (args) => edit(args, (log) => log.appendEntry(args.value("text")!, args.value("type"), args.value("by"))),
    },
    set: {
      options: [...TARGET, { name: "key", required: true }, { name: "value", required: true }],
      run: (args) => edit(args, (log) => log.setField(args.value("key")!, args.value("value")!)),
    },
  },
};

function init(args: Arguments): Reply {
  const path = targetOf(args);
  const log = new MemoryLog();
  for (const field of args.values("field")) {
    const at = field.indexOf("=");
    if (at < 0) throw new UsageError(`Cannot use "${field}" for --field`, { hint: "Write it as KEY=VALUE." });
    log.setField(field.slice(0, at), field.slice(at + 1).trim());
  }
  return withFileLock(path, () => {
    if (!stat(path)) return save(newTextFile(path), log);
    throw new UsageError("Cannot start the memory log: it exists", { file: path, hint: "Use `append` or `set`." });
  });
}

function edit(args: Arguments, change: (log: MemoryLog) => void): Reply {
  const path = targetOf(args);
  const update = (): Reply => {
    const file = readText(path, "Start the memory log with `init`.");
    const log = new MemoryLog(file.text, path);
    change(log);
    return save(file, log);
  };
  // Without a log, only report that: taking the lock would create its folder.
  return stat(path) ? withFileLock(path, update) : update();
}

function save(file: TextFile, log: MemoryLog): Reply {
  log.stamp();
  saveText(file, log.toString());
  return { json: { ok: true, memlog: file.path, entries: log.entries().length } };
}

function targetOf(args: Arguments): string {
  if (args.has("workspace") === args.has("path")) {
    throw new UsageError("argument error: it needs one of --workspace and --path", {
      hint: "Name the log's folder with --workspace, or the log itself with --path.",
    });
  }
  const path = toPosix(args.value("path") ?? `${args.value("workspace") || "."}/${LOG_FILE}`);
  // Drops `//` and `./`. `normalize` would also resolve `..`, which is wrong after a link.
  return path.replace(/(?<=[^/]\/)\/+|(?<=^|\/)\.\/+/g, "");
}
