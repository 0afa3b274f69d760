// The rows that a heading without one may have become, when its story was split, merged or renumbered on the board.

import type { Row } from "../board/rows.ts";
import type { Story } from "../epics/epics.ts";
import { compactTitle, containsTitle, wordsOf } from "../epics/titles.ts";

/** Titles are compared word by word only in an epic of at most this many stories, which keeps the cost linear. */
const MAX_COMPARED = 100;

export class Relatives {
  readonly #headingOf: Map<Row, Story>;
  readonly #byEpic: Map<string | undefined, Row[]>;
  /** These three hold only the rows that no heading has claimed. */
  readonly #byNumber: Map<string | undefined, Row[]>;
  readonly #byParent: Map<string | undefined, Row[]>;
  readonly #byTitle: Map<string, Row[]>;

  constructor(rows: readonly Row[], matches: ReadonlyMap<Story, Row>) {
    const stories = rows.filter(({ kind }) => kind === "story");
    this.#headingOf = new Map([...matches].map(([story, row]) => [row, story]));
    this.#byEpic = Map.groupBy(stories, ({ number }) => number?.split(".")[0]);
    const free = stories.filter((row) => !this.#headingOf.has(row));
    this.#byNumber = Map.groupBy(free, ({ number }) => number);
    this.#byParent = Map.groupBy(free, ({ number }) => parentOf(number));
    this.#byTitle = Map.groupBy(free.filter(({ slug }) => slug), ({ slug }) => compactTitle(slug));
  }

  /** The rows without a heading that are numbered as parts of this story. */
  partsOf({ number }: Story): Row[] {
    return this.#byParent.get(number) ?? [];
  }

  /** The rows that may be this story: its one part, the whole that it is a part of, or a row with its title. */
  rowsLike(story: Story): Row[] {
    if (!this.#byEpic.size) return [];
    const parent = parentOf(story.number);
    const lettered = this.partsOf(story).filter(({ number }) => /[a-z]$/.test(number ?? ""));
    const wholes = (parent && this.#byNumber.get(parent)) || [];
    const sameTitle = this.#byTitle.get(compactTitle(story.title)) ?? [];
    return [...new Set([...lettered, ...wholes, ...sameTitle, ...this.#withItsWords(story)])];
  }

  #withItsWords({ number, title }: Story): Row[] {
    const neighbours = this.#byEpic.get(number.split(".")[0]) ?? [];
    if (!neighbours.length || neighbours.length > MAX_COMPARED || !isTelling(title)) return [];
    return neighbours.filter((row) => {
      const heading = this.#headingOf.get(row);
      // A row with a heading of its own has absorbed this story if its key has words that only this title explains.
      if (heading) return containsTitle(row.slug, title) && !containsTitle(heading.title, title);
      return containsTitle(row.slug, title) || (isTelling(row.slug) && containsTitle(title, row.slug));
    });
  }
}

/** The `1.2` of `1.2a` or `1.2.1`. */
function parentOf(number: string | undefined): string | undefined {
  return /^(.+\.\d+)(?:[a-z]|\.\d+)$/.exec(number ?? "")?.[1];
}

/** One word is too little to recognise a story by. */
function isTelling(title: string): boolean {
  return wordsOf(title).length > 1;
}
