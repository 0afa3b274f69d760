import { join } from "node:path";
import { type Lab, LATEST, type Output, parsed } from "./lab.ts";
import type { Tally } from "./tally.ts";

/** A helper and its stand-in, each at work in a folder. */
export interface Twins {
  version?: string;
  /** Relative to an installed project. */
  script: string;
  /** The reference's, then Troupe's. */
  folders: [string, string];
  /** What the calls leave in a folder, to be compared after each. */
  state?: (folder: string) => unknown;
  /** Sets aside an intended difference in the JSON. */
  revive?: (key: string, value: unknown) => unknown;
}

/** The exit code that the call is meant to bring about, and its words, split at spaces outside 'single quotes'. */
export type HelperCall = readonly [code: number, line: string];

/** Sentences are each program's own, so only their number is compared. */
const SENTENCES = new Set(["error", "errors", "problems", "reason", "risks", "warnings"]);

/** Makes each call on both sides, in order. */
export async function compareCalls(lab: Lab, tally: Tally, twins: Twins, calls: readonly HelperCall[]): Promise<void> {
  const { version = LATEST, folders, state, revive = (_, value) => value } = twins;
  const script = join(await lab.installed(version), twins.script);
  const observed = (output: Output, folder: string): object => ({
    ...parsed({ ...output, stdout: output.stdout.replace(/^(HALT:|usage:)[^]*/, "$1") }, (key, value) => {
      if (key === "hint") return undefined;
      return SENTENCES.has(key) ? `${[value].flat().filter(Boolean).length} sentences` : revive(key, value);
    }),
    explained: output.code === 0 || !!(output.stdout + output.stderr).trim(),
    state: state?.(folder),
  });

  for (const [code, line] of calls) {
    const args = words(line);
    const [reference, troupe] = await Promise.all([
      lab.python(folders[0], script, args),
      lab.troupe(folders[1], ["compat", script, ...args]),
    ]);
    const title = `${version} ${script.split("/").at(-1)} ${line}`;
    if (reference.code === code) tally.compare(title, observed(reference, folders[0]), observed(troupe, folders[1]));
    else {tally.fail(title, [
        `the reference exited with ${reference.code}, not ${code}`,
        reference.stdout,
        reference.stderr,
      ]);}
  }
}

export function words(line: string): string[] {
  return [...line.matchAll(/'([^']*)'|\S+/g)].map(([word, quoted]) => quoted ?? word);
}
