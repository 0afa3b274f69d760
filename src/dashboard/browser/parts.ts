// The pieces that several views share.

import type { Finding } from "../../system/finding.ts";
import { type Child, el } from "./dom.ts";
import { isExpanded, type Page, setOpen } from "./page.ts";

export function masthead(name: string, ...rest: Child[]): Child {
  const mark = el("span.mark", { "aria-hidden": "true" }, el("i"), el("i"), el("i"));
  return el("header.masthead", el("h1", mark, el("bdi", name)), rest);
}

export function panel(title: string, count: number | null, ...body: Child[]): Child {
  return el("section.panel", { "data-key": title }, el("h2", title, count !== null && tally(count)), body);
}

export function tally(count: number): Child {
  return el("span.tally", String(count));
}

/** `tone` is a state, an effect or a severity, each of which has a colour. */
export function badge(text: string, tone: string): Child {
  return el("span.badge", { "data-tone": tone }, text);
}

export function emptyState(title: string, advice: Child): Child {
  return el("div.empty", el("h2", title), el("p", typeof advice === "string" ? withCode(advice) : advice));
}

export function banner(tone: Finding["severity"], ...lines: Child[]): Child {
  return el("div.notice", { role: "alert", "data-tone": tone }, lines.map((line) => line && el("p", line)));
}

/** One of Troupe's own sentences, with its `commands` set as code. */
export function withCode(text: string): Child {
  return text.split(/`([^`]+)`/).map((part, index) => index % 2 ? el("code", part) : part);
}

/** A phrase with a capital letter first. */
export function sentence(phrase: string): string {
  return phrase.charAt(0).toUpperCase() + phrase.slice(1);
}

/** A row that opens. Its body is built only then. */
export function foldingRow(page: Page, id: string, open: boolean, head: Child, body: () => Child): Child {
  const toggle = { "aria-expanded": String(open), onclick: () => setOpen(page, [id], !open) };
  return [el("h3", el("button.fold", toggle, head)), open && body()];
}

/** The first `limit` items, and a button for the rest. A single extra item is shown instead. */
export function shortList<Item>(
  page: Page,
  id: string,
  items: readonly Item[],
  limit: number,
  draw: (item: Item) => Child,
): Child {
  const long = items.length > limit + 1;
  const whole = !long || isExpanded(page, id);
  const toggle = { "aria-expanded": String(whole), onclick: () => setOpen(page, [id], !whole) };
  return [
    el("ul", (whole ? items : items.slice(0, limit)).map(draw)),
    long && el("button.more", toggle, whole ? "Show fewer" : `Show ${items.length - limit} more`),
  ];
}

export function findingItem({ severity, message, file, line, hint }: Finding, root: string): Child {
  const where = file && el("span.path", locationIn(root, file, line));
  const text = [el("p", el("span.message", withCode(message)), " ", where), el("p.quiet", withCode(hint))];
  return el("li.finding", badge(severity, severity), el("div", text));
}

/** `file:line`, from the project's root where the file is below it. */
export function locationIn(root: string, file: string, line?: number): string {
  return (file.startsWith(`${root}/`) ? file.slice(root.length + 1) : file) + (line ? `:${line}` : "");
}

/** Such as `3 days ago`. */
export function age(time: string): Child {
  const seconds = (Date.now() - Date.parse(time)) / 1000;
  const units = [["year", 31_536_000], ["month", 2_592_000], ["day", 86_400], ["hour", 3600], ["minute", 60]] as const;
  const [unit, length] = units.find(([, length]) => seconds >= length) ?? [undefined, 0];
  const text = unit ? new Intl.RelativeTimeFormat("en").format(-Math.floor(seconds / length), unit) : "just now";
  return el("time", { datetime: time, title: new Date(time).toLocaleString() }, text);
}
