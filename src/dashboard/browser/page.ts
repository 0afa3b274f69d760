// What the reader has chosen. It lives outside the DOM, so that new data can redraw everything.

import { type Child, nodesOf, patch } from "./dom.ts";

export interface Page {
  /** The view, the filter and the open story. They are kept in the address, so that they outlast a reload. */
  choices: URLSearchParams;
  /** Which rows are open. */
  folds: Map<string, boolean>;
  /** Where the focus was before a story's panel opened. */
  opener?: Element | null;
  /** Called when a story's panel opens, so that its details are fetched at once. */
  onStoryChosen?(): void;
  redraw(): void;
}

export function createPage(draw: (page: Page) => Child): Page {
  const page: Page = {
    choices: new URLSearchParams(location.hash.slice(1)),
    folds: new Map(),
    redraw: () => patch(document.getElementById("page")!, nodesOf(draw(page))),
  };
  addEventListener("hashchange", () => {
    page.choices = new URLSearchParams(location.hash.slice(1));
    page.redraw();
  });
  addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
    if (handleKey(page, event.key)) event.preventDefault();
  });
  return page;
}

export function choice(page: Page, name: string): string {
  return page.choices.get(name) ?? "";
}

/** Sets choices, and drops the empty ones. */
export function choose(page: Page, changes: Record<string, string>): void {
  for (const [name, value] of Object.entries(changes)) {
    if (value) page.choices.set(name, value);
    else page.choices.delete(name);
  }
  page.redraw();
  history.replaceState(null, "", page.choices.size ? `#${page.choices}` : location.pathname);
}

export function clearFilter(page: Page): void {
  choose(page, { text: "", epic: "" });
}

/** Whether a row is open. New data may open a row that the user has not touched, but never closes one. */
export function isExpanded(page: Page, id: string, byDefault = false): boolean {
  if (byDefault && !page.folds.has(id)) page.folds.set(id, true);
  return page.folds.get(id) ?? false;
}

export function setOpen(page: Page, ids: readonly string[], open: boolean): void {
  for (const id of ids) page.folds.set(id, open);
  page.redraw();
}

/** Acts on a keyboard shortcut, and returns whether the key was one. */
export function handleKey(page: Page, key: string): boolean {
  const control = document.querySelector<HTMLElement>(":is(input, select):focus");
  if (key === "Escape" && !choice(page, "story")) {
    clearFilter(page);
    control?.blur();
  }
  if (control) return key === "Enter" && control instanceof HTMLInputElement && focusRow(1);
  if (key === "j" || key === "k") return focusRow(key === "j" ? 1 : -1);
  const target = reachable("[aria-keyshortcuts]")
    .find((element) => element.getAttribute("aria-keyshortcuts") === key);
  target?.focus();
  target?.click();
  return !!target;
}

/** The matching elements, without those behind an open panel. */
export function reachable(selector: string): HTMLElement[] {
  return [...document.querySelectorAll<HTMLElement>(selector)].filter((element) => !element.closest("[inert]"));
}

/** Moves the focus by `step` rows, or to the first row in sight. */
export function focusRow(step: number): boolean {
  const rows = reachable(".fold, .job > .story-link");
  const at = rows.findIndex((row) => row.closest("section, .job")?.contains(document.activeElement));
  const row = at < 0 ? rows.find((row) => row.getBoundingClientRect().top >= 0) : rows[at + step];
  row?.focus();
  return !!row;
}
