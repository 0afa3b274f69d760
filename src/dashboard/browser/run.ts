// The Run view: the latest unattended run, what can start, and what waits for what.

import { plural } from "../../formats/words.ts";
import type { LatestRun, RunStory } from "../../run/mod.ts";
import type { StoryReport } from "../../sprint/mod.ts";
import type { SprintAnswer } from "../answers.ts";
import { type Child, el } from "./dom.ts";
import type { Page } from "./page.ts";
import { age, badge, banner, findingItem, locationIn, panel, sentence, shortList, withCode } from "./parts.ts";
import { storyLink } from "./story.ts";

export const STORIES_IN_PANEL = 12;
export const PHASES = ["build", "check", "review", "land"];
export const LISTING_ORDER = ["running", "set-aside", "interrupted", "waiting", "landed"];

/** In the order of a progress bar. */
export const RUN_STATUSES: Record<RunStory["status"], { name: string; tone: string }> = {
  landed: { name: "landed", tone: "done" },
  running: { name: "running", tone: "in-progress" },
  "set-aside": { name: "set aside", tone: "blocked" },
  interrupted: { name: "interrupted", tone: "deferred" },
  waiting: { name: "waiting", tone: "backlog" },
};

export function runView(page: Page, { run, run_error: error, order }: SprintAnswer, root: string): Child {
  const stated = order.waiting.filter(({ standing }) => standing === "waiting");
  const byHand = order.waiting.filter(({ standing }) => standing === "by-hand");
  const list = (title: string, stories: StoryReport[], none: string): Child => {
    const items = shortList(page, title, stories, STORIES_IN_PANEL, (story) => orderItem(page, story));
    return panel(title, stories.length, stories.length ? items : el("p.quiet", none));
  };
  return [
    error && banner("error", withCode(error)),
    run ? latestRun(page, run, root) : el(
      "section.summary",
      el("p.headline", "No run yet"),
      el("p.quiet", withCode("`troupe run --dry-run` shows what an unattended run would do.")),
    ),
    el(
      "div.panels",
      list("Ready to start", order.ready, "No story is ready."),
      list("Waiting for a prerequisite", stated, "None."),
      list("Waiting only when unattended", byHand, "None."),
    ),
    order.findings.length > 0 && panel(
      "Warnings",
      order.findings.length,
      shortList(page, "order", order.findings, STORIES_IN_PANEL, (finding) => findingItem(finding, root)),
    ),
  ];
}

export function orderItem(page: Page, { key, number, title, reason }: StoryReport): Child {
  return el("li", { "data-key": key }, storyLink(page, key, number, title), reason && el("small.quiet", reason));
}

export function latestRun(page: Page, run: LatestRun, root: string): Child {
  const having = (wanted: string): RunStory[] => run.stories.filter(({ status }) => status === wanted);
  const segments = Object.entries(RUN_STATUSES).map(([status, { tone }]) => {
    const { length } = having(status);
    return length > 0 && el("i", { "data-key": status, "data-tone": tone, style: `flex-grow: ${length}` });
  });
  const cost = run.stories.reduce((sum, story) => sum + (story.cost_usd ?? 0), 0);
  const facts = [
    ["Started ", age(run.started_at)],
    run.ended_at && `took ${duration(run.started_at, run.ended_at)}`,
    plural(run.jobs, "job"),
    ["lands on ", el("code", run.base)],
    cost > 0 && `$${cost.toFixed(2)}`,
  ].filter(Boolean);
  return [
    el(
      "section.summary",
      { "aria-label": "Latest run" },
      el("p.headline", runHeadline(run)),
      el("p.quiet", facts.map((fact, index) => [index > 0 && " · ", fact])),
      el("span.bar", { "aria-hidden": "true" }, segments),
    ),
    run.stopped && banner("warning", withCode(sentence(run.stopped))),
    !run.alive && !run.ended_at && banner("warning", "The run was killed. The same command carries it on."),
    el("ul.jobs", LISTING_ORDER.flatMap(having).map((story) => jobRow(page, story, root))),
  ];
}

export function runHeadline({ alive, stories }: LatestRun): string {
  const count = (wanted: RunStory["status"]): number => stories.filter(({ status }) => status === wanted).length;
  const landed = `${count("landed")} of ${plural(stories.length, "story", "stories")} landed`;
  return `${alive ? "Running" : "Last run"}: ${landed}${count("set-aside") ? `, ${count("set-aside")} set aside` : ""}`;
}

export function jobRow(page: Page, story: RunStory, root: string): Child {
  const { key, number, title, status, phase, started_at: started, ended_at: ended } = story;
  const reached = status === "landed" ? PHASES.length : PHASES.indexOf(phase ?? "");
  const steps = PHASES.map((name, index) => {
    if (index === reached) return el("li", { "data-tone": RUN_STATUSES[status].tone, "aria-current": "step" }, name);
    return el("li", { "data-tone": index < reached ? "done" : "backlog" }, name);
  });
  return el(
    "li.job",
    { "data-key": key },
    storyLink(page, key, number, title),
    el("ol.phases", { "aria-label": "Phases" }, steps),
    runStatusBadge(story),
    el("span.quiet.elapsed", started && (ended || status === "running") && duration(started, ended)),
    runDetails(story, root),
  );
}

export function runStatusBadge({ status, round }: RunStory): Child {
  const { name, tone } = RUN_STATUSES[status];
  return badge(round > 1 ? `${name}, round ${round}` : name, tone);
}

/** What a person has to know: why it stopped, where to look, and what to confirm. */
export function runDetails({ status, reason, branch, log, guesses, notes }: RunStory, root: string): Child {
  const needsLook = status === "set-aside" || status === "interrupted";
  const rows: [string, Child][] = [
    ["Why", reason],
    ["Branch", needsLook && branch && el("span.path", branch)],
    ["Log", needsLook && log && el("span.path", locationIn(root, log))],
    ["To confirm", guesses.length > 0 && guesses.map((guess) => el("p", guess))],
    ["Notes", notes.length > 0 && notes.map((note) => el("p", note))],
  ];
  const shown = rows.filter(([, value]) => value);
  return shown.length > 0 && el("dl", shown.map(([name, value]) => [el("dt", name), el("dd", value)]));
}

/** Such as `4 min`, up to now if there is no end. The page is redrawn each minute. */
export function duration(start: string, end: string | null): string {
  const minutes = Math.floor(((end ? Date.parse(end) : Date.now()) - Date.parse(start)) / 60_000);
  if (minutes < 1) return "< 1 min";
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}
