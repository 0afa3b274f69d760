import { lineEnd, splitKeepingEnds, splitLines, withFinalLineEnd } from "../../formats/lines.ts";
import { withFileLock } from "../../fs/flock.ts";
import { readTextIfPresent } from "../../fs/read.ts";
import { newTextFile, saveText } from "../../fs/write.ts";
import { headings } from "../../markdown/headings.ts";
import { localDate } from "../../system/clock.ts";
import { UsageError } from "../../system/errors.ts";

/** Adds each item to the end of the file, under a dated heading. Returns those that were not there already. */
export function deferWork(path: string, source: string, items: readonly string[], dryRun: boolean): string[] {
  const wanted = [...new Set(items.map(oneLine))];
  if (wanted.includes("")) {
    throw new UsageError("Cannot defer it: TEXT is empty", {
      hint: "Say what is left to do, where, and why it can wait.",
    });
  }
  const defer = (): string[] => {
    const file = readTextIfPresent(path) ?? newTextFile(path);
    const present = new Set(splitLines(file.text).map((line) => oneLine(line).replace(/^[-*] /, "")));
    const fresh = wanted.filter((item) => !present.has(item));
    if (fresh.length && !dryRun) {
      saveText(file, append(file.text, `Deferred from: ${oneLine(source)} (${localDate()})`, fresh));
    }
    return fresh;
  };
  return dryRun ? defer() : withFileLock(path, defer);
}

function append(text: string, heading: string, items: readonly string[]): string {
  const end = lineEnd(text);
  const start = text.trim() ? withFinalLineEnd(text) : `# Deferred Work${end}`;
  const gap = splitKeepingEnds(start).at(-1)?.trim() ? end : "";
  const opening = headings(text).at(-1)?.text === heading ? "" : `${gap}## ${heading}${end}${end}`;
  return start + opening + items.map((item) => `- ${item}${end}`).join("");
}

function oneLine(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}
