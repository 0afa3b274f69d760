// The board: a row for each epic, a column for each state. The dashboard and `sprint board --html` both draw it.

import { plural } from "../../formats/words.ts";
import { type EpicOverview, PROGRESS } from "../../sprint/mod.ts";
import { type Child, el } from "./dom.ts";
import { choice, choose, clearFilter, createPage, isExpanded, type Page, setOpen } from "./page.ts";
import { badge, emptyState, foldingRow, masthead, shortList, tally } from "./parts.ts";
import { progressBar, progressSummary, shownState, STATE_NAMES, storyProgress, type StoryView } from "./progress.ts";

export interface EpicView extends Omit<EpicOverview, "key" | "stories"> {
  stories: StoryView[];
}

export interface BoardView {
  project: string | null;
  epics: EpicView[];
}

/** An epic that passes the filter, and those of its stories that do. */
export interface EpicRow {
  epic: EpicView;
  shown: StoryView[];
  /** The id under which the page remembers whether it is open. */
  fold: string;
  open: boolean;
}

/** What the dashboard adds to the cards. The saved page has none of it. */
export interface CardExtras {
  /** Follows the title of the story with this key. */
  note(key: string): Child;
  open(key: string): void;
}

export const LANES = PROGRESS.story.map((state) => ({ state, name: STATE_NAMES[state as keyof typeof STATE_NAMES] }));
export const CARDS_IN_LANE = 6;

export function startSnapshot({ project, epics }: BoardView): void {
  document.title = project ? `${project}: sprint board` : "Sprint board";
  createPage((page) => [
    masthead(project ?? "Sprint board"),
    el("main", progressSummary(epics.flatMap(({ stories }) => stories)), boardView(page, epics)),
  ]).redraw();
}

export function boardView(page: Page, epics: readonly EpicView[], extras?: CardExtras): Child {
  if (!epics.length) return emptyState("No stories yet", "`troupe sprint plan` adds them from the epics.");
  const rows = filterRows(page, epics);
  const shown = rows.flatMap((row) => row.shown);
  const heads = LANES.map(({ state, name }) =>
    el("span.dotted", { "data-tone": state }, name, tally(shown.filter((story) => story.state === state).length))
  );
  const clear = el("button.more", { onclick: () => clearFilter(page) }, "Clear the filter");
  return el(
    "div.board",
    el("h2.unseen", "Board"),
    el("div.controls", toolbar(page, epics, rows), el("div.lane-heads", { "aria-hidden": "true" }, heads)),
    rows.length ? rows.map((row) => epicRow(page, row, extras)) : emptyState("No story matches", clear),
  );
}

export function filterRows(page: Page, epics: readonly EpicView[]): EpicRow[] {
  const words = searchable(choice(page, "text")).split(/\s+/).filter(Boolean);
  const only = choice(page, "epic");
  return epics.filter((epic) => !only || epicKey(epic) === only).map((epic) => {
    const shown = !words.length ? epic.stories : epic.stories.filter(({ key, number, title, status, state }) => {
      const text = searchable([key, number, title, status, state, epic.title].join(" "));
      return words.every((word) => text.includes(word));
    });
    // Each filter remembers its own open rows, so clearing it restores the board as it was.
    const fold = JSON.stringify([epicKey(epic), only, words]);
    const { done, total } = storyProgress(epic.stories);
    const isNarrowed = !!only || words.length > 0 || epics.length === 1;
    return { epic, shown, fold, open: isExpanded(page, fold, done < total || isNarrowed) };
  }).filter(({ shown }) => shown.length || !words.length);
}

/** Without letter case or Latin accents. */
export function searchable(text: string): string {
  return text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "").toLowerCase();
}

export function epicKey({ epic }: EpicView): string {
  return epic ?? "(none)";
}

export function epicName({ epic }: EpicView): string {
  return epic === null ? "Other work" : `Epic ${epic}`;
}

export function toolbar(page: Page, epics: readonly EpicView[], rows: readonly EpicRow[]): Child {
  const control = (name: string, label: string) => ({
    "aria-label": label,
    oninput: ({ target }: Event) => choose(page, { [name]: (target as HTMLInputElement).value }),
  });
  const option = (value: string, text: string): Child =>
    el("option", { "data-key": value, value, selected: value === choice(page, "epic") ? "" : undefined }, text);
  const shown = rows.flatMap((row) => row.shown).length;
  const all = epics.flatMap(({ stories }) => stories).length;
  const expand = rows.some(({ open }) => !open);
  return el(
    "div.toolbar",
    { role: "search" },
    el("input", {
      ...control("text", "Filter by text"),
      type: "search",
      placeholder: "Filter stories",
      value: choice(page, "text"),
      "aria-keyshortcuts": "/",
    }),
    el(
      "select",
      control("epic", "Filter by epic"),
      option("", "All epics"),
      epics.map((epic) => option(epicKey(epic), epicName(epic) + (epic.title && `: ${epic.title}`))),
    ),
    el("span.quiet", { role: "status" }, shown < all && `${shown} of `, plural(all, "story", "stories")),
    el(
      "button.more",
      { onclick: () => setOpen(page, rows.map(({ fold }) => fold), expand) },
      expand ? "Expand all" : "Collapse all",
    ),
  );
}

export function epicRow(page: Page, row: EpicRow, extras?: CardExtras): Child {
  const { epic, fold, open } = row;
  const { done, total } = storyProgress(epic.stories);
  const { status, state, retrospective } = epic;
  const head = [
    el("span.name", el(epic.title ? "span.quiet" : "span", epicName(epic)), " ", el("bdi", epic.title)),
    el(
      "span.badges",
      retrospective?.state === "done" && badge("retro held", "backlog"),
      status && badge(status, state ?? "unknown"),
    ),
    progressBar(epic.stories),
    el("span.fraction", `${done}/${total}`),
  ];
  return el(
    "section.epic",
    { "data-key": epicKey(epic) },
    foldingRow(page, fold, open, head, () => lanes(page, row, extras)),
  );
}

export function lanes(page: Page, { shown, fold }: EpicRow, extras?: CardExtras): Child {
  if (!shown.length) return el("p.quiet", "This epic has no stories.");
  const lane = (selector: string, name: string, stories: StoryView[], limit: number): Child =>
    el(
      selector,
      { "data-key": name },
      stories.length > 0 && [
        el("h4", name, tally(stories.length)),
        shortList(page, fold + name, stories, limit, (story) => card(story, extras)),
      ],
    );
  const aside = shown.filter((story) => !LANES.some(({ state }) => state === story.state));
  return el(
    "div.lanes",
    LANES.map(({ state, name }) =>
      lane("div.lane", name, shown.filter((story) => story.state === state), CARDS_IN_LANE)
    ),
    aside.length > 0 && lane("div.aside", "Other states", aside, LANES.length * 2),
  );
}

export function card(story: StoryView, extras?: CardExtras): Child {
  const { key, number, title, status, state } = story;
  const laneShowsStatus = LANES.some((lane) => lane.state === state && state === status);
  const opens = extras && { "aria-haspopup": "dialog", onclick: () => extras.open(key) };
  const face = el(
    extras ? "button.card" : "div.card",
    { "data-tone": shownState(story), title: key, ...opens },
    number && el("span.number", number),
    el(
      "span.title",
      el("bdi", title || key),
      !laneShowsStatus && [" ", badge(status || "no status", shownState(story))],
      extras?.note(key),
    ),
  );
  return el("li", { "data-key": key }, face);
}
