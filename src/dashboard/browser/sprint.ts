import type { ActionItem } from "../../sprint/mod.ts";
import type { SprintAnswer } from "../answers.ts";
import { boardView } from "./board.ts";
import { type Child, el } from "./dom.ts";
import type { Page } from "./page.ts";
import { banner, panel, shortList } from "./parts.ts";
import { progressSummary } from "./progress.ts";

export const ITEMS_IN_PANEL = 3;

export function sprintView(page: Page, answer: SprintAnswer): Child {
  const { board, warnings, risks, recommendation, open_action_items: actions } = answer;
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
      el(
        "div.panels",
        panel("Next step", null, nextStepPanel(answer)),
        list("Risks", risks, "None found.", (risk) => el("li.dotted", { "data-tone": "warning" }, risk)),
        list("Open action items", actions, "None.", actionItem),
      ),
    ],
    boardView(page, board.epics, recommendation?.story_key),
  ];
}

export function nextStepPanel({ recommendation, all_done, board }: SprintAnswer): Child {
  if (all_done) return el("p.lead", "All done.");
  if (!recommendation) return el("p.quiet", "Nothing can be taken up: what is left is parked or unclear.");
  const { skill, story_key, reason } = recommendation;
  const story = board.epics.flatMap(({ stories }) => stories).find(({ key }) => key === story_key);
  return [
    story && el("p.lead", story.number && `${story.number} `, el("bdi", story.title)),
    el(story ? "p.quiet" : "p.lead", reason[0].toUpperCase() + reason.slice(1)),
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
