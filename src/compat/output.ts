import { saveOutput } from "../fs/output.ts";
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
