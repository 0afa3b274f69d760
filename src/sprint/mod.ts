// Keeps the sprint board, and knows which stories a project has.
//
// board/ reads and edits sprint-status.yaml, and epics/ reads the stories' headings. reconcile/ matches the two, and
// story_index/ adds each story's files. dependencies/ reads what each story waits for. merge/ is the board's git merge
// driver. The files here are the commands.

export { ACTION_STATUSES, actionRank, actionStatusEdit, appendActions, type NewAction } from "./actions.ts";
export { type ActionEntry, type ActionItem, isOpen, openActions, readActionItems } from "./board/action_items.ts";
export { type Board, boardField, lastUpdate, parseBoard } from "./board/board.ts";
export {
  type Counts,
  countStates,
  type KeyedStatus,
  keyedStatuses,
  type MappedStatus,
  oddStatuses,
} from "./board/counts.ts";
export { readDate, redate } from "./board/dates.ts";
export { BoardDraft } from "./board/draft.ts";
export { type LineEdit, statusEdit } from "./board/edit.ts";
export { epicId, readStoryNumber } from "./board/keys.ts";
export { FIXABLE, repaired } from "./board/repairs.ts";
export { groupByEpic, listKeys, type Row } from "./board/rows.ts";
export { isClosed, isFinished, movesBack, PROGRESS, rank, readState, type State, statesOf } from "./board/states.ts";
export {
  type Dependencies,
  type Prerequisite,
  readDependencies,
  type StoryDependencies,
} from "./dependencies/dependencies.ts";
export { describeWaits, type Readiness, readinessOf, type StoryStanding, type Wait } from "./dependencies/readiness.ts";
export { type EpicEntry, isEpic, type Target, targetName } from "./dependencies/targets.ts";
export { touchesOverlap } from "./dependencies/touches.ts";
export { labelledValues } from "./dependencies/labels.ts";
export { readEpics } from "./epics/epic_files.ts";
export { type Epics, parseEpics } from "./epics/epics.ts";
export { isNamedForStory } from "./epics/look_alikes.ts";
export { mergeBoards } from "./merge/merge.ts";
export { nextStep, obstacles, type Recommendation } from "./next_step.ts";
export { type EpicOverview, type Overview, sprintOverview, type StoryOverview } from "./overview.ts";
export { type PlanOptions, type PlanResult, planSprint, planSummary } from "./plan.ts";
export { type ReadyResult, sprintReady, type StoryReport } from "./ready.ts";
export { reconcile } from "./reconcile/reconcile.ts";
export type { Conflict } from "./reconcile/unmatched.ts";
export { epicsWithoutStories, storiesWithoutEpic } from "./risks.ts";
export { applyMove, type MoveResult, moveRow, type SetOptions, type SetResult, setState } from "./set.ts";
export {
  AMBIGUOUS,
  findSpecFolders,
  type FolderStory,
  readSpecFolder,
  type SpecFolder,
  storyFilesIn,
  UNRESOLVED,
} from "./spec_folders/spec_folder.ts";
export { STORY_ID } from "./spec_folders/story_list.ts";
export { editBoard, openSprint, readAnyBoard, readBoard } from "./sprint.ts";
export { boardHeader, sprintStatus, type StatusOptions, type StatusResult } from "./status.ts";
export { disagreementFinding, disagreements, fileStates } from "./story_index/file_states.ts";
export { addStatusLine, replaceStatus } from "./story_index/status_line.ts";
export { hintedFolder, type NamedRow } from "./story_index/story_files.ts";
export { stateOf, type StoryEntry, StoryIndex, workFileOf } from "./story_index/story_index.ts";
export {
  baselineOf,
  isAccepted,
  isHandedOver,
  isInSpecFolder,
  isOneShot,
  isSpecName,
  isUnapproved,
  isUnattended,
  loopsOf,
  NO_VCS,
  readWorkFile,
  rowStateOf,
  SPEC_STATUSES,
  type SpecStatus,
  STORY_LIST_FILE,
  type WorkFile,
} from "./story_index/work_file.ts";
export { checkBoard, problemText, type ValidateOptions, type ValidateResult, validateSprint } from "./validate.ts";
