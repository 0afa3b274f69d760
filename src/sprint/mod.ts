// Keeps the sprint board, and knows which stories a project has.
//
// board/ reads and edits sprint-status.yaml, and epics/ reads the stories' headings. reconcile/ matches the two, and
// story_index/ adds each story's files. merge/ is the board's git merge driver. The files here are the commands.

export { ACTION_STATUSES, actionStatusEdit, appendActions, type NewAction } from "./actions.ts";
export { type ActionEntry, type ActionItem, isOpen, readActionItems } from "./board/action_items.ts";
export { type Board, boardField, parseBoard, ROWS_KEY, throwBoardFaults } from "./board/board.ts";
export { type Counts, countStates, keyedStatuses, mappedStatuses, unknownStatuses } from "./board/counts.ts";
export { readDate, redate } from "./board/dates.ts";
export { applyEdits, dateScalar, type LineEdit, replaceCell, statusEdit } from "./board/edit.ts";
export { epicId, isNumbered, readStoryNumber } from "./board/keys.ts";
export { newBoard } from "./board/new_board.ts";
export { repairsOf } from "./board/repairs.ts";
export { groupByEpic, listKeys, type Row } from "./board/rows.ts";
export {
  isClosed,
  isFinished,
  movesBack,
  PROGRESS,
  rank,
  readState,
  type RowKind,
  type State,
  statesOf,
  statusWord,
} from "./board/states.ts";
export { readEpics } from "./epics/epic_files.ts";
export { type Epics, parseEpics } from "./epics/epics.ts";
export { nextStep } from "./next_step.ts";
export { type EpicOverview, type Overview, sprintOverview, type StoryOverview } from "./overview.ts";
export { type PlanOptions, type PlanResult, planSprint } from "./plan.ts";
export { reconcile } from "./reconcile/reconcile.ts";
export { type MoveResult, moveRow, type SetOptions, type SetResult, setState } from "./set.ts";
export { openSprint, readBoard, readStatusFile, type Sprint, updateBoard } from "./sprint.ts";
export { sprintStatus, type StatusOptions, type StatusResult } from "./status.ts";
export { listStoryFiles, matchStoryFiles } from "./story_index/story_files.ts";
export { stateOf, type StoryEntry, StoryIndex, workFileOf } from "./story_index/story_index.ts";
export {
  baselineOf,
  isAccepted,
  isHandedOver,
  isOneShot,
  isSpecName,
  loopsOf,
  NO_VCS,
  readWorkFile,
  rowStateOf,
  SPEC_STATUSES,
  type SpecStatus,
  type WorkFile,
} from "./story_index/work_file.ts";
export { checkBoard, FIXABLE, type ValidateOptions, type ValidateResult, validateSprint } from "./validate.ts";
