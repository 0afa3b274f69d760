import { parseYaml } from "../formats/yaml.ts";
import { withFileLock } from "../fs/flock.ts";
import { toPosix } from "../fs/paths.ts";
import { saveText } from "../fs/write.ts";
import { TroupeError } from "../system/errors.ts";
import type { Finding } from "../system/finding.ts";
import { type Board, boardField, parseBoard } from "./board/board.ts";
import { type MappedStatus, mappedStatuses } from "./board/counts.ts";
import { readDate } from "./board/dates.ts";
import { applyEdits } from "./board/edit.ts";
import { repairsOf } from "./board/repairs.ts";
import { statesOf } from "./board/states.ts";
import { openSprint, readStatusFile, type SprintOptions } from "./sprint.ts";

/** Options of {@linkcode validateSprint}. */
export interface ValidateOptions extends SprintOptions {
  /** Quote values that are not valid YAML, and even out indentation. */
  fix?: boolean;
  /** Work out the fixes, and write nothing. */
  dryRun?: boolean;
}

/** Result of {@linkcode validateSprint}. */
export interface ValidateResult {
  /** The sprint file. */
  status_file: string;
  /** Whether no error is left. */
  valid: boolean;
  /** The errors, a sentence each. */
  problems: string[];
  /** The errors and warnings, by line. */
  findings: Finding[];
  /** The errors that `fix` mends. */
  fixed: Finding[];
  /** The statuses that are read as another word. */
  legacy_mapped: MappedStatus[];
}

/** The hint of each finding that `fix` mends. */
export const FIXABLE = "Run `troupe sprint validate --fix`.";

const EXPECTED_KEYS = ["generated", "last_updated", "project"];

/** Checks the sprint file, and with `fix` mends what has only one right answer. */
export function validateSprint(options: ValidateOptions = {}): ValidateResult {
  const sprint = openSprint(options);
  const read = (text: string): Board => parseBoard(text, sprint.statusFile, sprint.vocabulary);
  let board = read(readStatusFile(sprint).text);
  let fixed: Finding[] = [];
  const fix = (): void => {
    const file = readStatusFile(sprint);
    board = read(file.text);
    if (board.faults.length) return;
    fixed = repairFindings(board);
    board = mended(board);
    if (!options.dryRun) saveText(file, board.lines.join(""));
  };
  if (options.fix) options.dryRun ? fix() : withFileLock(sprint.statusFile, fix);

  const findings = checkBoard(board);
  const errors = findings.filter(({ severity }) => severity === "error");
  return {
    status_file: toPosix(sprint.statusFile),
    valid: !errors.length,
    problems: errors.map(({ line, message }) => line ? `line ${line}: ${message}` : message),
    findings,
    fixed,
    legacy_mapped: mappedStatuses(board.rows),
  };
}

/** All that is wrong with a board, by line. Pure. */
export function checkBoard(board: Board): Finding[] {
  if (board.faults.some(({ rule }) => rule === "other-schema")) return board.faults;
  const findings = [...board.faults, ...repairFindings(board), ...(board.faults.length ? [] : yamlFindings(board))];
  const warn = (rule: string, line: number | undefined, message: string, hint: string): void => {
    findings.push({ severity: "warning", rule, message, file: board.file, line, hint });
  };

  for (const key of EXPECTED_KEYS) {
    const value = boardField(board, key);
    const line = board.sections.get(key)?.line;
    if (!value) warn("missing-metadata", line, `"${key}" is missing`, `Add a line \`${key}: …\` above the rows.`);
    else if (key !== "project" && !readDate(value)) {
      warn("unreadable-date", line, `"${key}" does not start with a date`, "Start it as 2026-01-02.");
    }
  }
  for (const { key, kind, status, state, line } of board.rows) {
    if (state) continue;
    const hint = `Use one of ${statesOf(kind).join(", ")}, or map the word in [sprint.statuses].`;
    warn("unknown-status", line, `"${key}" has ${status ? `the unknown status "${status}"` : "no status"}`, hint);
  }
  return findings.sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
}

function repairFindings(board: Board): Finding[] {
  return repairsOf(board).map(({ rule, message, line }) => ({
    severity: "error",
    rule,
    message,
    file: board.file,
    line,
    hint: FIXABLE,
  }));
}

/** What a full parser still refuses once the repairs are made. */
function yamlFindings(board: Board): Finding[] {
  try {
    parseYaml(mended(board).lines.join(""), board.file);
    return [];
  } catch (error) {
    if (!(error instanceof TroupeError)) throw error;
    const { reason: message, line, hint = "" } = error;
    return [{ severity: "error", rule: "invalid-yaml", message, file: board.file, line, hint }];
  }
}

/** One round for indentation, and one for the values of the lines that it moved. */
function mended(board: Board, rounds = 2): Board {
  const edits = rounds ? repairsOf(board).flatMap(({ edits }) => edits) : [];
  return edits.length ? mended(parseBoard(applyEdits(board, edits), board.file, board.vocabulary), rounds - 1) : board;
}
