// What a run has done.

import { printable } from "../../../formats/printable.ts";
import { plural } from "../../../formats/words.ts";
import { displayPath } from "../../../fs/paths.ts";
import type { RunRecord, RunStatus, RunStory } from "../../../run/mod.ts";
import { columns } from "../../layout.ts";

export function reportJson(record: RunRecord, verify: string | undefined): { ok: boolean } & Record<string, unknown> {
  const { base, jobs, started_at, ended_at, stopped, stories } = record;
  const keys = (...statuses: RunStatus[]): string[] =>
    stories.filter(({ status }) => statuses.includes(status)).map(({ key }) => key);
  return {
    ok: stories.every(({ status }) => status === "landed"),
    dry_run: false,
    base,
    jobs,
    verify: verify ?? null,
    landed: keys("landed"),
    set_aside: keys("set-aside"),
    waiting: keys("waiting", "interrupted"),
    stopped,
    started_at,
    ended_at,
    seconds: secondsBetween(started_at, ended_at),
    cost_usd: total(stories, "cost_usd"),
    tokens: total(stories, "tokens"),
    stories,
  };
}

export function reportText({ base, started_at, ended_at, stopped, stories }: RunRecord, verify?: string): string {
  if (!stories.length) return "Nothing to do: all that was asked for is finished.";
  const having = (wanted: RunStatus): RunStory[] => stories.filter(({ status }) => status === wanted);
  const section = (heading: string, rows: string[][]): string[] => rows.length ? [heading, columns(rows, "  ")] : [];

  const landed = having("landed");
  const [cost, tokens] = [total(stories, "cost_usd"), total(stories, "tokens")];
  const totals = [
    `${landed.length} of ${plural(stories.length, "story", "stories")} landed on ${base}`,
    ` in ${formatDuration(secondsBetween(started_at, ended_at))}`,
    landed.length && !verify ? ", with no check." : ".",
    cost ? ` Cost: $${cost.toFixed(2)}.` : "",
    tokens ? ` Tokens: ${tokens}.` : "",
  ];
  const canCarryOn = having("set-aside").length + having("interrupted").length > 0;
  return [
    ...section("Landed:", landed.map((story) => [storyName(story), story.title, plural(story.round, "round")])),
    ...section("Set aside:", having("set-aside").flatMap(setAsideRows)),
    ...section(
      "Interrupted:",
      having("interrupted").map((story) => [storyName(story), `in its ${story.phase ?? "start"}`]),
    ),
    ...section("Waiting:", having("waiting").map((story) => [storyName(story), story.reason ?? ""])),
    ...section(
      "Guesses to confirm:",
      stories.flatMap((story) => story.guesses.map((text) => [storyName(story), text])),
    ),
    ...section("Notes:", noteRows(stories)),
    ...stopped ? [`The run stopped early. ${printable(stopped)}`] : [],
    totals.join(""),
    ...canCarryOn ? ["No work is lost, and the same command carries on."] : [],
  ].join("\n");
}

export function storyName({ number, key }: RunStory): string {
  return number ?? key;
}

/** Up to now, if there is no end. */
export function secondsBetween(start: string, end?: string | null): number {
  return ((end ? Date.parse(end) : Date.now()) - Date.parse(start)) / 1000;
}

/** Such as `40 s`, `3 min 5 s` or `2 h 10 min`. */
export function formatDuration(seconds: number): string {
  const whole = Math.round(seconds);
  const minutes = Math.floor(whole / 60);
  if (minutes >= 60) return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
  return minutes ? `${minutes} min ${whole % 60} s` : `${whole} s`;
}

/** Each note once, with the stories that it is about. */
function noteRows(stories: readonly RunStory[]): string[][] {
  const notes = new Set(stories.flatMap(({ notes }) => notes));
  return [...notes].map((note) => {
    const names = stories.filter(({ notes }) => notes.includes(note)).map(storyName);
    return [`${note} (${names.join(", ")})`];
  });
}

function setAsideRows(story: RunStory): string[][] {
  const { reason, hint, branch, log } = story;
  const details = [hint, branch && `branch: ${branch}`, log && `log: ${displayPath(log)}`];
  return [[storyName(story), reason ?? ""], ...details.flatMap((text) => text ? [["", text]] : [])];
}

function total(stories: readonly RunStory[], field: "cost_usd" | "tokens"): number | null {
  const told = stories.flatMap((story) => story[field] ?? []);
  return told.length ? told.reduce((sum, value) => sum + value) : null;
}
