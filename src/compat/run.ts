import { didYouMean } from "../formats/words.ts";
import { asTroupeError, UsageError } from "../system/errors.ts";
import { Arguments, HELP_OPTION, parseArguments, synopsis } from "./arguments.ts";
import { COMPAT_SCRIPTS, compatScript, SCRIPT_LOADERS } from "./names.ts";
import { type Action, DetailedError, type Reply, type Script } from "./script.ts";

interface CompatOptions {
  /** The default for a helper's own `--project-root`. */
  projectRoot?: string;
  /** Throw every failure, whatever form the helper gives it. */
  rethrow?: boolean;
  readInput: () => Promise<string>;
}

type PrintedReply = Reply & { text: string };

/** Runs the helper that `path` names. A failure that the helper reports on stderr is thrown. */
export async function runCompat(path: string, words: readonly string[], options: CompatOptions): Promise<PrintedReply> {
  const { projectRoot, rethrow, readInput } = options;
  const name = compatScript(path);
  if (!name) {
    throw new UsageError(`Cannot stand in for "${path}"`, {
      hint: didYouMean(path, COMPAT_SCRIPTS) ?? `Choose from: ${COMPAT_SCRIPTS.join(", ")}.`,
    });
  }
  const { SCRIPT: script } = await SCRIPT_LOADERS[name]();
  const printed = (reply: Reply): PrintedReply => (
    { ...reply, text: reply.text ?? JSON.stringify(reply.json, null, script.oneLine ? 0 : 2) }
  );

  let failureKeys: object | undefined;
  try {
    if (!script.jsonOnly && /^(?:-h|--help)$/.test(words[0])) return printed(help(name, script));
    const [leading, rest] = takeLeadingFlags(script, words);
    if (leading.has(HELP_OPTION.name)) return printed(help(name, script));
    const [action, flags] = chooseAction(script, rest);
    const takesRoot = action.options.some(({ name }) => name === "project-root");
    if (takesRoot && projectRoot !== undefined) flags.unshift(`--project-root=${projectRoot}`);
    const known = script.jsonOnly ? action.options : [...action.options, HELP_OPTION];
    const args = leading.and(parseArguments(flags, known, action.operand));
    if (args.has(HELP_OPTION.name)) return printed(help(name, script));
    failureKeys = action.failureKeys?.(args);
    return printed(await action.run(args, /^.*[\\/]/s.exec(path)?.[0], readInput));
  } catch (thrown) {
    const error = asTroupeError(thrown);
    const isUsage = error instanceof UsageError;
    if (script.blamesCaller && !isUsage && !rethrow) throw new UsageError(error.reason, error);
    const goesToStdout = script.jsonOnly || (script.halt && !isUsage);
    if (rethrow || !goesToStdout) throw thrown;
    const { message, hint } = error;
    return printed({
      json: { ok: false, error: message, hint, ...failureKeys, ...(error instanceof DetailedError && error.details) },
      text: script.halt && `${script.halt} ${message}${hint ? `\nhint: ${hint}` : ""}`,
      exitCode: isUsage ? 2 : 1,
    });
  }
}

/** The flags before the subcommand, and the words from there on. */
function takeLeadingFlags(script: Script, words: readonly string[]): [Arguments, readonly string[]] {
  if (!("actions" in script) || !script.leadingOptions) return [new Arguments(new Map()), words];
  const leading = parseArguments(words, [...script.leadingOptions, HELP_OPTION], { name: "COMMAND", takes: "rest" });
  return [leading, leading.values("COMMAND")];
}

function chooseAction(script: Script, words: readonly string[]): [Action, string[]] {
  if (!("actions" in script)) return [script, [...words]];
  const [word, ...flags] = words;
  if (Object.hasOwn(script.actions, word)) return [script.actions[word], flags];
  const state = word === undefined || word.startsWith("-") ? "it needs a command first" : `it has no command "${word}"`;
  throw new UsageError(`argument error: ${state}`, { hint: `Choose from: ${Object.keys(script.actions).join(", ")}.` });
}

function help(name: string, script: Script): Reply {
  const actions = "actions" in script ? Object.entries(script.actions) : [["", script] as const];
  const leading = "actions" in script ? synopsis(script.leadingOptions ?? []) : "";
  const usage = actions.map(([word, { options, operand }]) =>
    ["troupe compat", name, leading, word, synopsis(options, operand)].filter(Boolean).join(" ")
  );
  const lines = usage.map((line) => `usage: ${line}`);
  if (script.about) lines.push("", script.about);
  return { json: { ok: true, usage }, text: lines.join("\n") };
}
