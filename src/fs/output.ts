import { UsageError } from "../system/errors.ts";
import { withFileLock } from "./flock.ts";
import { realPath, stat } from "./stat.ts";
import { writeAtomic } from "./write.ts";

/** Writes a file that was made from `input`, and never over it. */
export function saveOutput(path: string, text: string, input: string, dryRun = false): void {
  if (stat(path) && stat(input) && realPath(path) === realPath(input)) {
    throw new UsageError("Cannot write the result to it: it is the input", { file: path, hint: "Name another file." });
  }
  if (!dryRun) withFileLock(path, () => writeAtomic(path, text));
}
