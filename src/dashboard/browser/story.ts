// The panel that opens over the page with one story's details.

import type { RunStory } from "../../run/mod.ts";
import type { ApiResponses } from "../answers.ts";
import type { RelatedWork, StoryDetails, WorkFileDetails } from "../story_details.ts";
import { type Child, el } from "./dom.ts";
import { checkMark, inlineView, markdownView } from "./markdown.ts";
import { choice, choose, isExpanded, type Page } from "./page.ts";
import { badge, banner, foldingRow, locationIn, sentence, shortList, tally, withCode } from "./parts.ts";
import { runDetails, runStatusBadge } from "./run.ts";

export const RELATED_SHOWN = 6;

/** `answer` may still be that of the story that was open before. */
export function storyPanel(page: Page, answer: ApiResponses["story"] | undefined, inRun?: RunStory): Child {
  const name = choice(page, "story");
  const current = answer?.asked === name ? answer : undefined;
  const story = current?.ok ? current : undefined;
  const close = (): void => closeStory(page);
  return [
    el("div.backdrop", { onclick: close }),
    el(
      "aside.story",
      { role: "dialog", "aria-modal": "true", "aria-labelledby": "story-title", tabindex: "-1" },
      el(
        "header",
        el(
          "h2",
          { id: "story-title" },
          story?.number && el("span.quiet", `${story.number} `),
          el("bdi", story?.title ?? name),
        ),
        story && badge(story.status || "no status", story.state ?? "unknown"),
        el("button.close", { "aria-label": "Close", "aria-keyshortcuts": "Escape", onclick: close }, "×"),
      ),
      current && !current.ok && banner("error", withCode(current.error)),
      story && storyBody(page, story, story.project_root, inRun),
    ),
  ];
}

/** Opens a story's panel, and moves the focus into it. */
export function openStory(page: Page, key: string): void {
  if (!choice(page, "story")) page.opener = document.activeElement;
  choose(page, { story: key });
  const panel = document.querySelector<HTMLElement>(".story");
  panel?.focus();
  panel?.scrollTo(0, 0);
  page.onStoryChosen?.();
}

export function closeStory(page: Page): void {
  choose(page, { story: "" });
  if (page.opener instanceof HTMLElement) page.opener.focus();
}

/** A story's number and title, which open its panel. */
export function storyLink(page: Page, key: string, number: string | null, title: string): Child {
  const onclick = (): void => openStory(page, key);
  return el(
    "button.story-link",
    { onclick, "aria-haspopup": "dialog" },
    number && el("span.number", `${number} `),
    el("bdi", title),
  );
}

export function storyBody(page: Page, story: StoryDetails, root: string, inRun?: RunStory): Child {
  const { key, reason, branch, touches, statement, criteria, findings, work_files: files } = story;
  const part = (title: string, count: number | null, body: Child): Child =>
    el("section.part", { "data-key": title }, el("h3", title, count !== null && tally(count)), body);
  const related = (title: string, items: RelatedWork[]): Child =>
    items.length > 0 &&
    part(title, items.length, shortList(page, key + title, items, RELATED_SHOWN, (item) => relatedItem(page, item)));
  const openFindings = findings.filter(({ open }) => open);
  return [
    el("p.path.quiet", key, branch && ` · ${branch}`),
    reason && el("p.reason", sentence(reason)),
    statement.length > 0 && markdownView(statement),
    inRun && part("In the latest run", null, [runStatusBadge(inRun), runDetails(inRun, root)]),
    related("Depends on", story.depends_on),
    related("Needed by", story.needed_by),
    touches.length > 0 && part("Touches", null, el("p.touches", touches.map((entry) => el("code", entry)))),
    part("Acceptance criteria", null, criteria.length ? markdownView(criteria) : el("p.quiet", "None found.")),
    part(
      "Review findings",
      findings.length,
      findings.length
        ? el("ul", [...openFindings, ...findings.filter(({ open }) => !open)].map(reviewFindingItem))
        : el("p.quiet", "None."),
    ),
    files.length ? files.map((file) => workFileView(page, file, root)) : part("Spec", null, el("p.quiet", "None yet.")),
  ];
}

export function relatedItem(page: Page, { name, key, title, state, stated }: RelatedWork): Child {
  return el(
    "li.related",
    key
      ? storyLink(page, key, name === key ? null : name, title)
      : el("span", el("span.number", `${sentence(name)} `), el("bdi", title)),
    !stated && el("span.quiet", "only when unattended"),
    state && badge(state, state),
  );
}

/** Tags such as `[Review][Patch]` come first in a finding. */
export function reviewFindingItem({ text, open }: StoryDetails["findings"][number]): Child {
  const [, tags = "", rest = text] = /^((?:\[[^[\]]+\] ?)+)(.*)/s.exec(text) ?? [];
  const kinds = tags.split(/[[\]]/).filter((tag) => tag.trim() && !/review$/i.test(tag));
  return el(
    open ? "li.task" : "li.task.quiet",
    checkMark(!open),
    el("p", kinds.map((kind) => [badge(kind, open ? "warning" : "backlog"), " "]), inlineView(rest)),
  );
}

export function workFileView(page: Page, { kind, path, status, tasks, blocks }: WorkFileDetails, root: string): Child {
  const head = [
    el("span.name", kind === "spec" ? "Spec" : "Story file"),
    status && badge(status, status.replace("in-review", "review")),
    tasks.total > 0 && el("span.fraction", `${tasks.done}/${tasks.total} tasks`),
  ];
  const body = (): Child => [el("p.path.quiet", locationIn(root, path)), markdownView(blocks)];
  return el(
    "section.work-file",
    { "data-key": kind },
    foldingRow(page, path, isExpanded(page, path, true), head, body),
  );
}
