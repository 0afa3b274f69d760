import { lineEnd, splitLines, withLineEnds } from "../../formats/lines.ts";
import { indentOf, readEntry } from "../../formats/yaml_entries.ts";
import { actionRank } from "../actions.ts";
import { type Board, parseBoard } from "../board/board.ts";
import { readDate } from "../board/dates.ts";
import { rank, readState, statusWord, type Vocabulary } from "../board/states.ts";
import { mergeLists, oneSided } from "./three_way.ts";
import { boardSections, type Unit } from "./units.ts";

interface Merged {
  text: string;
  /** The keys that are left between conflict markers. */
  conflicts: string[];
}

const DATES = ["generated", "last_updated", "updated", "# last_updated"];

/** Merges three versions of a board by row. `undefined` when one of them cannot be read as a board. */
export function mergeBoards(base: string, ours: string, theirs: string, vocabulary?: Vocabulary): Merged | undefined {
  const whole = oneSided(base, ours, theirs);
  if (whole !== null) return { text: whole, conflicts: [] };
  const boards = [base, ours, theirs].map((text) => parseBoard(text, undefined, vocabulary));
  // When both sides created the file, the base is empty.
  if (boards.slice(base.trim() ? 0 : 1).some(({ faults }) => faults.length)) return undefined;

  const conflicts: string[] = [];
  const [was, left, right] = boards.map((board) => boardSections(alignRows(board, boards[1])));
  const settle = (base?: Unit, ours?: Unit, theirs?: Unit): string[] => {
    const text = mergeUnit(base, ours, theirs, vocabulary);
    if (text !== null) return [text ?? ""];
    conflicts.push((ours ?? theirs)!.name);
    return ["<<<<<<< ours\n", ours?.text ?? "", "=======\n", theirs?.text ?? "", ">>>>>>> theirs\n"];
  };
  const text = mergeLists(was, left, right, (base, ours, theirs) => {
    const [before, mine, other] = [base, ours, theirs].map((section) => section?.units ?? []);
    const textOf = (units: Unit[]): string => units.map(({ text }) => text).join("");
    const taken = oneSided(textOf(before), textOf(mine), textOf(other));
    if (taken !== null) return [taken];
    if (ours && theirs) return mergeLists(before, mine, other, settle);
    // One side removed the whole key while the other changed it.
    const [one, two] = [mine, other].map((units) => ({ id: "", name: base?.id ?? "", text: textOf(units) }));
    return settle(undefined, one, two);
  }).join("");
  if (!conflicts.length && parseBoard(text).faults.length) return undefined;
  return { text: withLineEnds(text, lineEnd(ours)), conflicts };
}

/** Rows from both sides end up in one map, so they need one indentation. */
function alignRows(board: Board, model: Board): Board {
  const [own, wanted] = [board, model].map(({ rows }) => rows.at(-1)?.indent);
  if (!own || !wanted || own === wanted) return board;
  const [first, last] = [board.rows[0].line - 1, board.rows.at(-1)!.end - 1];
  const lines = board.lines.map((text, index) =>
    index >= first && index <= last && text.trim() && indentOf(text) >= own
      ? " ".repeat(wanted) + text.slice(own)
      : text
  );
  return parseBoard(lines.join(""), board.file, board.vocabulary);
}

/** The merged text; `undefined` when the unit is removed, `null` for a conflict. */
function mergeUnit(base?: Unit, ours?: Unit, theirs?: Unit, vocabulary?: Vocabulary): string | undefined | null {
  const taken = oneSided(base?.text, ours?.text, theirs?.text);
  if (taken !== null || !ours || !theirs) return taken;
  if (DATES.includes(ours.name)) return laterDate(ours, theirs);
  if (!ours.status || !theirs.status) return mergeLines(base?.text, ours.text, theirs.text);

  const winner = furtherStatus(base, ours, theirs, vocabulary);
  if (!winner?.status) return null;
  // With the winner's status in all three, only comments and notes can differ.
  const written = winner.text.slice(winner.status.offset, winner.status.offset + winner.status.cell.length);
  const settled = ({ text, status }: Unit): string =>
    status ? text.slice(0, status.offset) + written + text.slice(status.offset + status.cell.length) : text;
  return mergeLines(base?.status && settled(base), settled(ours), settled(theirs));
}

function furtherStatus(base: Unit | undefined, ours: Unit, theirs: Unit, vocabulary?: Vocabulary): Unit | undefined {
  const kind = ours.status?.kind ?? "story";
  const [was, mine, other] = [base, ours, theirs].map((unit) => {
    const word = statusWord(unit?.status?.cell.value ?? "");
    if (kind === "action") return { word, rank: actionRank(word) };
    const state = readState(kind, word, vocabulary);
    return { word: state ?? word, rank: rank(kind, state) };
  });
  const word = oneSided(was.word, mine.word, other.word);
  if (word !== null) return word === mine.word ? ours : theirs;
  // A row that both sides added starts in the first state, so whatever the other side made of it stands.
  if (!base && (mine.rank === 0 || other.rank === 0)) return mine.rank === 0 ? theirs : ours;
  // Unless both sides moved it forward, the user must choose.
  if (Math.min(mine.rank, other.rank) <= was.rank) return undefined;
  return mine.rank > other.rank ? ours : theirs;
}

/** The later of two dates. A remark after the earlier one is kept as a comment. */
function laterDate(ours: Unit, theirs: Unit): string {
  const valueOf = ({ text }: Unit): string => readEntry(splitLines(text)[0].replace(/^# ?/, ""), 1)?.cell.value ?? "";
  const [mine, other] = [ours, theirs].map((unit) => readDate(valueOf(unit))?.getTime() ?? 0);
  const [later, earlier] = other > mine ? [theirs, ours] : [ours, theirs];
  const remarkOf = ({ text, name }: Unit): string => text.slice(name.length).replace(/^[\d\s:./TZ+"'-]+/, "");
  const lost = remarkOf(earlier) && !later.text.includes(remarkOf(earlier));
  return (lost ? splitLines(earlier.text).map((line) => `# ${line}\n`).join("") : "") + later.text;
}

/** Merges line by line. Two comments on one line are both kept, as are lines that both sides append. */
function mergeLines(base: string | undefined, ours: string, theirs: string): string | null {
  const taken = oneSided(base, ours, theirs);
  if (typeof taken === "string") return taken;
  const [mine, other] = [splitLines(ours), splitLines(theirs)];
  const before = base === undefined ? [] : splitLines(base);
  if (mine.length !== other.length || (base !== undefined && before.length !== mine.length)) {
    const appended = base !== undefined && ours.startsWith(base) && theirs.startsWith(base);
    const added = other.slice(before.length);
    return appended && added.every((line) => /^\s*[-#]/.test(line)) ? ours + theirs.slice(base.length) : null;
  }
  const lines = mine.map((line, at) => oneSided(before[at], line, other[at]) ?? joinComments(line, other[at]));
  return lines.includes(null) ? null : `${lines.join("\n")}\n`;
}

function joinComments(ours: string, theirs: string): string | null {
  const [mine, other] = [ours, theirs].map((line) => readEntry(line, 1));
  if (!mine || mine.key !== other?.key || mine.cell.value !== other.cell.value) return null;
  const comment = theirs.slice(other.cell.column + other.cell.length);
  return ours.includes(comment.trim()) ? ours : ours + comment;
}
