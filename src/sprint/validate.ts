import { parseYaml } from "../formats/yaml.ts";
import { toPosix } from "../fs/paths.ts";
import { TroupeError } from "../system/errors.ts";
import { errorAt, errorsAmong, type Finding, warningAt } from "../system/finding.ts";
import { type Board, boardField } from "./board/board.ts";
import { type MappedStatus, mappedStatuses } from "./board/counts.ts";
import { readDate } from "./board/dates.ts";
import { repaired, repairFindings } from "./board/repairs.ts";
import { readState, statesOf, statusWord } from "./board/states.ts";
import { statedDependencies } from "./dependencies/dependencies.ts";
import { editBoard, openSprint, readAnyBoard, type SprintOptions } from "./sprint.ts";
import { StoryIndex } from "./story_index/story_index.ts";

export interface ValidateOptions extends SprintOptions {
  /** Quote values that are not valid YAML, and even out indentation. */
  fix?: boolean;
  /** Work out the fixes, and write nothing. */
  dryRun?: boolean;
}

export interface ValidateResult {
  status_file: string;
  valid: boolean;
  /** The errors, a sentence each. */
  problems: string[];
  /** The errors and warnings of the board, by line, and then those of the dependencies in the epics. */
  findings: Finding[];
  /** The errors that `fix` mends. */
  fixed: Finding[];
  /** The statuses that are read as another word. */
  legacy_mapped: MappedStatus[];
}

const EXPECTED_KEYS = ["generated", "last_updated", "project"];

/** Checks the sprint file and the dependencies, and with `fix` mends what has only one right answer. */
export function validateSprint(options: ValidateOptions = {}): ValidateResult {
  const sprint = openSprint(options);
  let board = readAnyBoard(sprint);
  let fixed: Finding[] = [];
  if (options.fix && !board.faults.length) {
    editBoard(sprint, options, (draft) => {
      fixed = repairFindings(draft.board);
      board = draft.board = repaired(draft.board);
    });
  }
  const findings = [...checkBoard(board), ...statedDependencies(new StoryIndex(sprint, board)).findings];
  const errors = errorsAmong(findings);
  return {
    status_file: toPosix(sprint.statusFile),
    valid: !errors.length,
    problems: errors.map(problemText),
    findings,
    fixed,
    legacy_mapped: mappedStatuses(board.rows),
  };
}

export function problemText({ line, message }: Finding): string {
  return line ? `line ${line}: ${message}` : message;
}

/** All that is wrong with a board, by line. */
export function checkBoard(board: Board): Finding[] {
  if (board.faults.some(({ rule }) => rule === "other-schema")) return board.faults;
  const findings = [...board.faults, ...repairFindings(board), ...(board.faults.length ? [] : yamlFindings(board))];
  const warn = (rule: string, line: number | undefined, message: string, hint: string): void => {
    findings.push(warningAt({ file: board.file, line }, rule, message, hint));
  };

  for (const key of EXPECTED_KEYS) {
    const value = boardField(board, key);
    const line = board.sections.get(key)?.line;
    if (!value) {
      // Early boards have no `last_updated`, and the next write adds it.
      if (key === "last_updated") continue;
      warn("missing-metadata", line, `"${key}" is missing`, `Add a line \`${key}: …\` above the rows.`);
    } else if (key !== "project" && !readDate(value)) {
      warn("unreadable-date", line, `"${key}" does not start with a date`, "Start it as 2026-01-02.");
    }
  }
  for (const { key, kind, status, state, line } of board.rows) {
    if (state) continue;
    // Mapping a word that stories use would change their meaning too.
    const canMap = /^[\w -]+$/.test(status) && !readState("story", status);
    const mapping = `, or say which it means: \`troupe config set sprint.statuses.${statusWord(status)} STATE\``;
    const hint = `Use one of ${statesOf(kind).join(", ")}${canMap ? mapping : ""}.`;
    warn("unknown-status", line, `"${key}" has ${status ? `the unknown status "${status}"` : "no status"}`, hint);
  }
  return findings.sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
}

/** What a full parser still refuses once the repairs are made. */
function yamlFindings(board: Board): Finding[] {
  try {
    parseYaml(repaired(board).lines.join(""), board.file);
    return [];
  } catch (error) {
    if (!(error instanceof TroupeError)) throw error;
    return [errorAt({ file: board.file, line: error.line }, "invalid-yaml", error.reason, error.hint ?? "")];
  }
}
