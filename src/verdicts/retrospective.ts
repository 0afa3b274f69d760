// A retrospective's decision on its epic, which orchestrators read from the document's front matter.

import { type Project, projectPath } from "../config/project.ts";
import { plural } from "../formats/words.ts";
import { withFileLock } from "../fs/flock.ts";
import { saveText } from "../fs/write.ts";
import { readDocumentFile } from "../markdown/files.ts";
import { type FrontMatterEdits, setFrontMatter } from "../markdown/front_matter.ts";
import { readWholeEpic, type WholeEpic } from "../review/mod.ts";
import { applyMove, editBoard, type MoveResult, StoryIndex } from "../sprint/mod.ts";
import { localDate } from "../system/clock.ts";
import { TroupeError } from "../system/errors.ts";

interface Verdict {
  path: string;
  /** An epic's number, or a spec folder. */
  epic: string;
  verdict: string;
  /** `declared` in the plans, or `profiled` from the stories and the code. */
  criteria: string;
  headless: boolean;
  dryRun: boolean;
}

/** Writes the verdict, and closes the rows of the board that it ends. An epic with open stories can only be rejected. */
export function recordVerdict(project: Project, request: Verdict): { unfinished: string[]; rows: MoveResult[] } {
  const { path, verdict, criteria, headless, dryRun } = request;
  const index = StoryIndex.of(project);
  const epic = readWholeEpic(index, request.epic);
  const unfinished = epic.stories.filter(({ isOpen }) => isOpen).map(({ name, status }) => `${name} (${status})`);
  if (unfinished.length && verdict !== "rejected") {
    const count = plural(unfinished.length, "unfinished story", "unfinished stories");
    throw new TroupeError(`Cannot accept ${epic.name}: it has ${count}: ${unfinished.join(", ")}`, {
      hint: "Until they are finished, the verdict is `rejected`.",
    });
  }

  const fields: FrontMatterEdits = [
    ["epic", epicField(epic, project)],
    ["date", localDate()],
    ["verdict", verdict],
    ["criteria", criteria],
    ["headless", headless],
  ];
  // Reading comes first, since the lock would make the folder of a mistyped path.
  readDocumentFile(path);
  if (!dryRun) {
    withFileLock(path, () => {
      const file = readDocumentFile(path);
      saveText(file, fields.reduce((text, [key, value]) => setFrontMatter(text, key, value), file.text));
    });
  }
  // A retrospective that is held early leaves the real one still to come.
  if (epic.isSpecFolder || unfinished.length) return { unfinished, rows: [] };
  const kinds = verdict === "rejected" ? ["retrospective"] : ["retrospective", "epic"];
  const keys = index.board.rows.filter((row) => row.epic === epic.id && kinds.includes(row.kind)).map(({ key }) => key);
  if (!keys.length) return { unfinished, rows: [] };
  const rows = editBoard(
    index.sprint,
    { dryRun },
    (draft) => keys.map((story) => applyMove(draft, { story, state: "done" })),
  );
  return { unfinished, rows };
}

function epicField({ id, isSpecFolder }: WholeEpic, project: Project): string | number {
  if (isSpecFolder) return projectPath(id, project);
  return /^[1-9]\d*$/.test(id) ? Number(id) : id;
}
