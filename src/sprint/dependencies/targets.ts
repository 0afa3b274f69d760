// Finds the stories and epics that a reference stands for.

import { compareNumbers, epicId, isNumbered, readStoryNumber } from "../board/keys.ts";
import { removedRows } from "../board/remarks.ts";
import type { State } from "../board/states.ts";
import type { StoryEntry, StoryIndex } from "../story_index/story_index.ts";
import type { WorkId } from "./mentions.ts";
import type { StatementSubject } from "./statements.ts";
import type { Wording } from "./wording.ts";

/** An epic, as something to wait for. */
export interface EpicEntry {
  id: string;
  title: string;
  /** That of its row, or else of its heading. */
  state?: State;
  /** Lowest number first. */
  stories: StoryEntry[];
}

export type Target = StoryEntry | EpicEntry;

export function isEpic(target: Target): target is EpicEntry {
  return "stories" in target;
}

/** `1.2` or `epic 1`, or the key of a story without a number. */
export function targetName(target: Target): string {
  return isEpic(target) ? `epic ${target.id}` : target.number ?? target.row.key;
}

/** Looks up stories and epics. A number means what it does in the file where it is written, as some files start at 1. */
export class Targets {
  /** By id, lowest first. */
  readonly epics: Map<string, EpicEntry>;
  readonly #epicIds: Set<string>;
  readonly #byNumber: Map<string | undefined, StoryEntry[]>;
  readonly #byKey = new Map<string, StoryEntry>();
  /** By file and the line, number or epic of their heading. */
  readonly #inFile = new Map<string, StoryEntry>();
  /** The numbers of stories and epics that were planned once, and have no row now. */
  readonly #retired: Set<string>;

  constructor(index: StoryIndex, stories: readonly StoryEntry[]) {
    const rows = new Map(index.board.rows.filter(({ kind }) => kind === "epic").map((row) => [row.epic, row]));
    const members = Map.groupBy(stories, ({ row }) => row.epic);
    const ids = [...new Set([...rows.keys(), ...members.keys(), ...index.epics.epics.keys()])]
      .filter((id) => id !== undefined).sort(compareNumbers);
    this.epics = new Map(ids.map((id) => {
      const heading = index.epics.epics.get(id);
      const state = rows.get(id)?.state ?? heading?.state;
      return [id, { id, title: heading?.title ?? "", state, stories: members.get(id) ?? [] }];
    }));
    this.#epicIds = new Set(ids);
    this.#byNumber = Map.groupBy(stories, ({ number }) => number);
    this.#retired = new Set([...index.epics.stories.map(({ number }) => number), ...removedRows(index.board).keys()]);
    for (const story of stories) {
      this.#byKey.set(story.row.key.toLowerCase(), story);
      if (!story.heading) continue;
      const { file, line, number, epic } = story.heading;
      for (const name of [`line ${line}`, `story ${number}`, `epic ${epic}`]) {
        this.#inFile.set(`${file} ${name}`, story);
      }
    }
  }

  /** The epic that a target is, or is in. */
  epicOf(target: Target): EpicEntry | undefined {
    return isEpic(target) ? target : this.epics.get(target.row.epic ?? "");
  }

  subject({ kind, id, line }: StatementSubject, file: string): Target | undefined {
    if (kind === "epic") return this.#epic(id, file);
    const number = readStoryNumber(id, this.#epicIds)?.number;
    return this.#inFile.get(`${file} line ${line}`) ?? this.#inFile.get(`${file} story ${number}`) ??
      this.#byNumber.get(number ?? id)?.find(({ heading }) => !heading || heading.number === number);
  }

  /** What a reference in a statement about `subject` names, and those of its ids that the project does not have. */
  resolve({ kind, id, to }: WorkId, subject: Target, file: string): { found: Target[]; unknown: string[] } {
    const find = (name: string): Target[] | undefined => {
      if (kind === "story") return this.#stories(name, subject, file);
      const epic = this.#epic(epicId(name), file);
      if (epic) return [epic];
      // Some write `Epic 14.2` for story 14.2.
      if (name.includes(".")) return this.#stories(name, subject, file);
      return this.#retired.has(epicId(name)) ? [] : undefined;
    };
    const ends = to === undefined ? [id] : [id, to];
    const found = ends.map(find);
    const unknown = ends.filter((_, at) => !found[at]);
    if (to === undefined) return { found: found[0] ?? [], unknown };

    const numberOf = (target: Target): string => isEpic(target) ? target.id : target.number ?? "";
    const [first, last] = [found[0]?.at(0), found[1]?.at(-1)]
      .map((end, at) => end ? numberOf(end) : readStoryNumber(ends[at])?.number ?? ends[at]);
    const isWithin = (number: string, from: string, to: string): boolean =>
      compareNumbers(from, number) <= 0 && compareNumbers(number, to) <= 0;
    const epics = [...this.epics.values()];
    const candidates: Target[] = kind === "epic"
      ? epics
      : epics.filter(({ id }) => isWithin(id.split(".")[0], first.split(".")[0], last.split(".")[0]))
        .flatMap(({ stories }) => stories);
    const within = candidates.filter((target) => isWithin(numberOf(target), first, last));
    return { found: within.length ? within : found.flatMap((end) => end ?? []), unknown };
  }

  /** What words such as `the previous story` name. */
  earlier(which: Wording["earlier"], subject: Target): Target[] {
    const epic = this.epicOf(subject);
    if (!which || !epic) return [];
    if (which === "epic" || which === "epics") {
      const before = [...this.epics.values()].filter(({ id }) => isNumbered(id) && compareNumbers(id, epic.id) < 0);
      return which === "epic" ? before.slice(-1) : before;
    }
    if (isEpic(subject)) return [];
    const at = epic.stories.indexOf(subject);
    return epic.stories.slice(which === "story" ? Math.max(at - 1, 0) : 0, at);
  }

  #epic(id: string, file: string): EpicEntry | undefined {
    return this.epics.get(this.#inFile.get(`${file} epic ${id}`)?.row.epic ?? id);
  }

  #stories(id: string, subject: Target, file: string): StoryEntry[] | undefined {
    const keyed = this.#byKey.get(id.toLowerCase());
    if (keyed) return [keyed];
    const isLone = /^\d+[a-z]?$/i.test(id);
    const wanted = readStoryNumber(isLone ? `${this.epicOf(subject)?.id}.${id}` : id, this.#epicIds);
    if (!wanted) return undefined;
    const local = this.#inFile.get(`${file} story ${wanted.number}`);
    const numbered = local ? [local] : this.#byNumber.get(wanted.number);
    if (numbered) return numbered;
    // A story that was split lives on as `1.2a` and `1.2b`, or as `1.2.1`.
    const parts = this.epics.get(wanted.epic)?.stories.filter(({ number = "" }) =>
      number.startsWith(wanted.number) && /^[a-z.]/.test(number.slice(wanted.number.length))
    );
    if (parts?.length) return parts;
    return this.#retired.has(wanted.number) ? [] : undefined;
  }
}
