import type { LatestRun } from "../../run/mod.ts";
import type { ActionItem } from "../../sprint/mod.ts";
import type { SprintAnswer } from "../answers.ts";
import { boardView } from "./board.ts";
import { type Child, el } from "./dom.ts";
import { choose, type Page } from "./page.ts";
import { badge, banner, panel, sentence, shortList } from "./parts.ts";
import { progressSummary } from "./progress.ts";
import { runHeadline, runStatusBadge } from "./run.ts";
import { openStory } from "./story.ts";

export const ITEMS_IN_PANEL = 3;
export const WAITS_ON_CARD = 3;

export function sprintView(page: Page, answer: SprintAnswer): Child {
  const { board, warnings, risks, run, open_action_items: actions } = answer;
  const list = <Item>(title: string, items: Item[], none: string, draw: (item: Item) => Child): Child => {
    const body = items.length ? shortList(page, title, items, ITEMS_IN_PANEL, draw) : el("p.quiet", none);
    return panel(title, items.length, body);
  };
  return [
    warnings.length > 0 && banner(
      "warning",
      el("b", "The sprint file has faults, so these figures may be wrong."),
      ...warnings.slice(0, ITEMS_IN_PANEL),
      [el("code", "troupe sprint validate"), " lists them all, with what to do."],
    ),
    board.epics.length > 0 && [
      progressSummary(board.epics.flatMap(({ stories }) => stories)),
      run?.alive && runStrip(page, run),
      el(
        "div.panels",
        panel("Next step", null, nextStepPanel(answer)),
        list("Risks", risks, "None found.", (risk) => el("li.dotted", { "data-tone": "warning" }, risk)),
        list("Open action items", actions, "None.", actionItem),
      ),
    ],
    boardView(page, board.epics, { note: cardNotes(answer), open: (key) => openStory(page, key) }),
  ];
}

export function runStrip(page: Page, run: LatestRun): Child {
  const running = run.stories.filter(({ status }) => status === "running");
  return el(
    "p.panel.run-strip",
    el("b.dotted", { "data-tone": "in-progress" }, runHeadline(run)),
    running.map(({ key, number, phase }) => el("span.quiet", `${number ?? key} ${phase ?? ""}`)),
    el("button.more", { onclick: () => choose(page, { view: "run" }) }, "Show the run"),
  );
}

/** Marks the next story, those that a run works on or has set aside, and those that wait for a stated prerequisite. */
export function cardNotes({ recommendation, order, run }: SprintAnswer): (key: string) => Child {
  const waiting = new Map(order.waiting.map((story) => [story.key, story]));
  const unfinished = new Set([...order.ready, ...order.waiting, ...order.started].map(({ key }) => key));
  const inRun = new Map(run?.stories.filter(({ key }) => unfinished.has(key)).map((story) => [story.key, story]));
  return (key) => {
    const job = inRun.get(key);
    const names = waiting.get(key)?.waits_for.filter(({ stated, built }) => stated && !built).map(({ name }) => name);
    const more = names && names.length > WAITS_ON_CARD && ` and ${names.length - WAITS_ON_CARD} more`;
    return [
      key === recommendation?.story_key && [" ", badge("next", "accent")],
      job && job.status !== "waiting" && job.status !== "landed" && [" ", runStatusBadge(job)],
      !!names?.length && el("small.quiet", `waits for ${names.slice(0, WAITS_ON_CARD).join(", ")}`, more),
    ];
  };
}

export function nextStepPanel({ recommendation, all_done, board }: SprintAnswer): Child {
  if (all_done) return el("p.lead", "All done.");
  if (!recommendation) return el("p.quiet", "Nothing can be taken up: what is left is parked, waiting or unclear.");
  const { skill, story_key, reason } = recommendation;
  const story = board.epics.flatMap(({ stories }) => stories).find(({ key }) => key === story_key);
  return [
    story && el("p.lead", story.number && `${story.number} `, el("bdi", story.title)),
    el(story ? "p.quiet" : "p.lead", sentence(reason)),
    el("code.command", skill, story_key && ` ${story_key}`),
  ];
}

export function actionItem({ action, owner, epic, status }: ActionItem): Child {
  const details = [owner, epic !== null && `epic ${epic}`, status !== "open" && status].filter(Boolean);
  return el(
    "li.dotted",
    { "data-tone": status === "open" ? "backlog" : "in-progress" },
    el("span", el("bdi", action), el("small.quiet", details.join(" · "))),
  );
}
