import { resolve } from "node:path";
import type { InstallOptions, SourceOptions } from "../../../install/options.ts";
import { UsageError } from "../../../system/errors.ts";
import type { Call } from "../../call.ts";

const CORE_FLAGS = ["user-name", "communication-language", "document-output-language", "output-folder"];

export function changeOptions(call: Call): Pick<InstallOptions, "directory" | "dryRun" | "diff" | "force"> {
  const named = ["directory", "project-root"].flatMap((flag) => call.value(flag) ?? []);
  if (named.includes("") || new Set(named.map((folder) => resolve(folder))).size > 1) {
    throw new UsageError("Cannot tell which folder is meant", {
      hint: "Name one, with --directory or --project-root.",
    });
  }
  const diff = call.has("diff");
  return { directory: named[0], dryRun: diff || call.has("dry-run"), diff, force: call.has("force") };
}

export function sourceOptions(call: Call): SourceOptions {
  const modules = call.list("modules");
  if (modules?.length === 0) {
    throw new UsageError("Cannot use an empty --modules", { hint: "Name some, or give --modules core for no others." });
  }
  return {
    modules,
    customSources: call.list("custom-source"),
    channel: call.value("channel"),
    allStable: call.has("all-stable"),
    allNext: call.has("all-next"),
    next: call.list("next"),
    pins: call.values("pin"),
  };
}

export function installOptions(call: Call): InstallOptions {
  if (call.value("output-folder")?.trim() === "") {
    throw new UsageError("Cannot use an empty --output-folder", { hint: "Name a folder, or leave the flag out." });
  }
  const core = CORE_FLAGS.filter((flag) => call.has(flag))
    .map((flag) => [`core.${flag.replaceAll("-", "_")}`, call.value(flag)]);
  return {
    ...changeOptions(call),
    ...sourceOptions(call),
    tools: call.list("tools"),
    skills: call.list("skills"),
    set: Object.fromEntries([...core, ...call.pairs("set")]),
    command: call.value("command"),
    global: toggle(call, "global"),
    shims: toggle(call, "shims"),
    allowCommands: toggle(call, "allow-commands"),
    frozen: call.has("frozen"),
    replace: call.has("replace"),
  };
}

export function mayAsk(call: Call): boolean {
  return call.terminal.interactive && !call.has("yes") && !call.has("json");
}

/** `true` for `--flag`, `false` for `--no-flag`. */
function toggle(call: Call, flag: string): boolean | undefined {
  const [on, off] = [call.has(flag), call.has(`no-${flag}`)];
  if (on && off) throw new UsageError(`Cannot use --${flag} with --no-${flag}`, { hint: "Leave out one of the two." });
  return on || off ? on : undefined;
}
