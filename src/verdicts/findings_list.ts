// The Review Findings of a work file: a checkbox for each finding, which is open while it is work to do.

import { lineEnd, splitKeepingEnds, splitLines, withLineEnds } from "../formats/lines.ts";
import { proseLines } from "../markdown/headings.ts";
import { type MarkdownFile, sectionsNamed } from "../markdown/sections.ts";
import { type ActionsByVerdict, badRow, type JudgedFinding, parseJudgedFinding, rowCells } from "../review/mod.ts";

/** What became of a finding that is already on the list. */
interface Settlement {
  /** As written, for an error. */
  line: string;
  id: string;
  action: string;
  note: string;
}

export interface Entries {
  findings: JudgedFinding[];
  settlements: Settlement[];
}

const HEADING = "Review Findings";
const OPEN_ACTIONS = ["decision", "patch"];
const SETTLING_ACTIONS = ["patch", "fixed", "defer", "reject"];
const ANY_ACTION = ["decision", ...SETTLING_ACTIONS];
/** No code is changed for a finding that is not shown to be real. */
const ACTIONS: ActionsByVerdict = new Map([
  ["high", ANY_ACTION],
  ["medium", ANY_ACTION],
  ["low", ANY_ACTION],
  ["maybe-false", ["defer", "reject"]],
  ["false", ["reject"]],
]);
/** Captures the list mark, the id, and the words after it. */
const ENTRY = /^(\s*[-*+] )\[.\] \\?\[Review\\?\]\\?\[\w+\\?\] (R\d+) (.*)/;

/** Each line is a new finding, or starts with the id of an earlier one. */
export function parseEntries(texts: readonly string[]): Entries {
  const entries: Entries = { findings: [], settlements: [] };
  for (const line of texts.flatMap((text) => splitLines(text)).filter((line) => line.trim())) {
    const [id, action = "", ...note] = rowCells(line);
    if (!/^R\d+$/i.test(id)) entries.findings.push(parseJudgedFinding(line, ACTIONS));
    else if (SETTLING_ACTIONS.includes(action.toLowerCase()) && note.length) {
      entries.settlements.push({ line, id: id.toUpperCase(), action: action.toLowerCase(), note: note.join(" | ") });
    } else {
      const hint = `Write it as '${id} | ACTION | what was done, or why', with one of: ${SETTLING_ACTIONS.join(", ")}.`;
      throw badRow(line, "it does not say what became of the finding", hint);
    }
  }
  return entries;
}

/** The file's text with these entries, and the words of each finding that they defer. */
export function withEntries(
  file: MarkdownFile,
  { findings, settlements }: Entries,
): { text: string; deferred: string[] } {
  const listed = listedIn(file.text);
  const lines = splitKeepingEnds(file.text);
  const deferred = findings.filter(({ action }) => action === "defer").map(findingWords);
  for (const { line, id, action, note } of settlements) {
    const entry = listed.find((one) => one.id === id);
    if (!entry) {
      const hint = listed.length
        ? `The ids are: ${listed.map(({ id }) => id).join(", ")}.`
        : "Record the finding first.";
      throw badRow(line, `there is no finding ${id}`, hint);
    }
    const outcome = `Outcome: ${asText(note)}`;
    const words = entry.words.endsWith(outcome) ? entry.words : `${sentence(entry.words)} ${outcome}`;
    lines[entry.line - 1] = lines[entry.line - 1].replace(ENTRY, () => `${entry.mark}${label(action)} ${id} ${words}`);
    if (action === "defer") deferred.push(words.replace(/^[\w-]+: /, ""));
  }

  // A finding that is listed in the same words and state is a repeat, as when the command is run again.
  const present = new Set(splitLines(lines.join("")).map((line) => line.replace(/ R\d+ /, " ")));
  let number = Math.max(0, ...listed.map(({ id }) => Number(id.slice(1))));
  const added: string[] = [];
  for (const finding of findings) {
    const [start, words] = [`- ${label(finding.action)}`, `${capitalized(finding.verdict)}: ${findingWords(finding)}`];
    if (!present.has(`${start} ${words}`)) added.push(`${start} R${++number} ${words}`);
    present.add(`${start} ${words}`);
  }
  const text = lines.join("");
  return { text: added.length ? withItems({ ...file, text }, added) : text, deferred };
}

function findingWords({ action, place, finding, evidence }: JudgedFinding): string {
  return asText(`${place}: ${sentence(finding)} ${action === "reject" ? "Reason" : "Evidence"}: ${evidence}`);
}

function listedIn(text: string): { line: number; mark: string; id: string; words: string }[] {
  return proseLines(text).flatMap(({ text, line }) => {
    const [, mark, id, words] = ENTRY.exec(text) ?? [];
    return id ? { line, mark, id, words } : [];
  });
}

function label(action: string): string {
  return `[${OPEN_ACTIONS.includes(action) ? " " : "x"}] [Review][${capitalized(action)}]`;
}

/** Adds to the list. A new list goes below the tasks, or else above the review order, or else last. */
function withItems(file: MarkdownFile, items: readonly string[]): string {
  const list = sectionsNamed(file, new RegExp(`^${HEADING}`, "i")).at(-1);
  const [tasks] = sectionsNamed(file, /^tasks\b/i);
  const [order] = sectionsNamed(file, /^suggested review order/i);
  const lines = splitKeepingEnds(file.text);
  const at = (list?.end ?? tasks?.end ?? order?.line ?? lines.length + 1) - 1;
  const [above, below] = [lines.slice(0, at).join("").trimEnd(), lines.slice(at).join("")];
  let opening = `\n\n${"#".repeat(tasks ? tasks.level + 1 : 2)} ${HEADING}\n\n`;
  if (list) opening = ENTRY.test(above.slice(above.lastIndexOf("\n") + 1)) ? "\n" : "\n\n";
  return above + withLineEnds(`${opening}${items.join("\n")}\n${below ? "\n" : ""}`, lineEnd(file.text)) + below;
}

/** The start of a comment would hide the findings below it. */
function asText(words: string): string {
  return words.replaceAll("<!--", "&lt;!--");
}

function sentence(words: string): string {
  return /[.!?。]$/.test(words) ? words : `${words}.`;
}

function capitalized(word: string): string {
  return word[0].toUpperCase() + word.slice(1);
}
