import { withFileLock } from "../fs/flock.ts";
import { realPath, stat } from "../fs/stat.ts";
import { writeAtomic } from "../fs/write.ts";
import { UsageError } from "../system/errors.ts";
import type { Arguments, Option } from "./arguments.ts";
import type { Reply } from "./script.ts";

export const OUTPUT_OPTION: Option = { name: "output", short: "o" };

/** Prints the report about the file `input`, or saves it where `--output` says. */
export function printOrSave(json: object, args: Arguments, input: string): Reply {
  const output = args.value(OUTPUT_OPTION.name);
  if (!output) return { json };
  saveOutput(output, `${JSON.stringify(json, null, 2)}\n`, input);
  return { json, text: "" };
}

/** Writes a file that was made from `input`, and never over it. */
export function saveOutput(path: string, text: string, input: string): void {
  if (stat(path) && stat(input) && realPath(path) === realPath(input)) {
    throw new UsageError("Cannot write the result to it: it is the input", { file: path, hint: "Name another file." });
  }
  withFileLock(path, () => writeAtomic(path, text));
}
