import { printable } from "../../formats/printable.ts";
import { isClosed, isFinished, rank, type State } from "../../sprint/board/states.ts";
import type { EpicOverview, Overview, StoryOverview } from "../../sprint/overview.ts";
import { displayWidth, pad, paint, type Style } from "../layout.ts";

interface BoardStyle {
  width: number;
  color: boolean;
  /** Show the stories of finished epics too. */
  all: boolean;
}

const COLUMNS: { state: State; title: string; style: Style }[] = [
  { state: "backlog", title: "Backlog", style: "dim" },
  { state: "ready-for-dev", title: "Ready", style: "cyan" },
  { state: "in-progress", title: "In progress", style: "yellow" },
  { state: "review", title: "Review", style: "magenta" },
  { state: "done", title: "Done", style: "green" },
];
const INDENT = "  ";
const GAP = "  ";
const MIN_COLUMN_WIDTH = 12;
const MAX_BOARD_WIDTH = 200;

/** A progress bar for each epic, and its stories in columns by state. A narrow screen gets a list. */
export function drawBoard({ project, epics }: Overview, style: BoardStyle): string {
  const fitted = { ...style, width: Math.min(Math.max(style.width, 20), MAX_BOARD_WIDTH) };
  const total = progressLine(project ?? "Sprint", epics.flatMap(({ stories }) => stories), fitted);
  const blocks = epics.map((epic) => epicBlock(epic, fitted));
  // A blank line stands around each epic that shows its stories.
  const isOpen = (index: number): boolean => index < 0 || blocks[index].length > 1;
  return [total, ...blocks.flatMap((block, index) => isOpen(index) || isOpen(index - 1) ? ["", ...block] : block)]
    .join("\n");
}

function epicBlock({ epic, title, stories }: EpicOverview, style: BoardStyle): string[] {
  const head = progressLine(epic === null ? "Other work" : `Epic ${epic}${title && `: ${title}`}`, stories, style);
  if (!style.all && stories.every(({ state }) => isFinished(state))) return [head];
  const room = style.width - INDENT.length;
  const width = Math.floor((room + GAP.length) / COLUMNS.length) - GAP.length;
  const inColumns = width < MIN_COLUMN_WIDTH ? [] : stories.filter(({ state }) => rank("story", state) >= 0);
  const listed = stories.filter(({ state }) => !inColumns.length || rank("story", state) < 0);
  const statusWidth = Math.min(13, listed.reduce((most, { status }) => Math.max(most, displayWidth(status)), 0));
  const list = listed.map((story) => fit(`${pad(printable(story.status), statusWidth)}${GAP}${label(story)}`, room));
  return [head, ...[...grid(inColumns, width, style.color), ...list].map((line) => INDENT + line)];
}

function grid(stories: readonly StoryOverview[], width: number, color: boolean): string[] {
  if (!stories.length) return [];
  const cells = COLUMNS.map((column) => stories.filter(({ state }) => state === column.state).map(label));
  const titles = COLUMNS.map(({ title, style }) => paint(title, style, color) + " ".repeat(width - title.length));
  const rows = Array.from(
    { length: Math.max(...cells.map(({ length }) => length)) },
    (_, row) => cells.map((column) => pad(fit(column[row] ?? "", width), width)),
  );
  return [titles, ...rows].map((row) => row.join(GAP).trimEnd());
}

/** Closed stories count neither way. */
function progressLine(name: string, stories: readonly StoryOverview[], { width, color }: BoardStyle): string {
  const total = stories.filter(({ state }) => !isClosed(state)).length;
  const done = stories.filter(({ state }) => state === "done").length;
  const length = Math.min(20, Math.floor(width / 4));
  const filled = total ? Math.floor(length * done / total) : 0;
  const count = `${done}/${total}`.padStart(7);
  const room = width - length - count.length - GAP.length - 1;
  const bar = paint("█".repeat(filled), "green", color) + paint("░".repeat(length - filled), "dim", color);
  return `${paint(pad(fit(name, room), room), "bold", color)}${GAP}${bar} ${count}`;
}

function label({ number, title }: StoryOverview): string {
  return number ? `${number} ${title}` : title;
}

/** The text cut to `width` cells, between whole characters. */
function fit(source: string, width: number): string {
  const text = printable(source);
  if (displayWidth(text) <= width) return text;
  if (/^[ -~]*$/.test(text)) return `${text.slice(0, Math.max(0, width - 1)).trimEnd()}…`;
  let kept = "";
  for (const { segment } of new Intl.Segmenter().segment(text)) {
    if (displayWidth(kept + segment) >= width) break;
    kept += segment;
  }
  return `${kept.trimEnd()}…`;
}
