import type { ApiResponses, Failure } from "../answers.ts";
import { customizationsView } from "./customizations.ts";
import { type Child, el } from "./dom.ts";
import { doctorPanel, installView } from "./install.ts";
import { choice, choose, createPage, type Page } from "./page.ts";
import { banner, emptyState, masthead, withCode } from "./parts.ts";
import { runView } from "./run.ts";
import { sprintView } from "./sprint.ts";
import { storyPanel } from "./story.ts";
import { type ApiRequest, createWatch, type Watch } from "./watch.ts";

export interface View {
  /** Its name in the address. */
  id: string;
  title: string;
  route: keyof ApiResponses;
}

export const VIEWS: readonly View[] = [
  { id: "", title: "Sprint", route: "sprint" },
  { id: "customizations", title: "Customizations", route: "customizations" },
  { id: "install", title: "Install", route: "status" },
  { id: "run", title: "Run", route: "sprint" },
];

export const CONNECTIONS: Record<Watch["connection"], { name: string; tone: string; advice?: string }> = {
  connecting: { name: "Connecting", tone: "backlog" },
  live: { name: "Live", tone: "done" },
  lost: {
    name: "Offline",
    tone: "error",
    advice: "The dashboard has stopped, so this page no longer changes. Run `troupe dashboard` again.",
  },
  refused: {
    name: "Locked",
    tone: "error",
    advice: "This page has no valid token. Open the whole address that `troupe dashboard` printed.",
  },
};

export function startDashboard(): void {
  const page = createPage((page) => dashboard(page, watch));
  const watch = createWatch(() => requestsOf(page), page.redraw);
  page.onStoryChosen = watch.poll;
  const onAddressChange = (): void => {
    watch.token = takeToken(page);
    page.redraw();
    watch.poll();
  };
  addEventListener("hashchange", onAddressChange);
  onAddressChange();
}

/** Moves the token from the address to the storage of this origin, where a reload and a second tab find it. */
export function takeToken(page: Page): string {
  const given = choice(page, "token");
  try {
    if (given) {
      localStorage.setItem("token", given);
      choose(page, { token: "" });
    }
    return localStorage.getItem("token") ?? "";
  } catch {
    // With storage blocked, it has to stay in the address.
    return given;
  }
}

export function currentView(page: Page): View {
  return VIEWS.find(({ id }) => id === choice(page, "view")) ?? VIEWS[0];
}

export function requestsOf(page: Page): ApiRequest[] {
  const [key, { route }] = [choice(page, "story"), currentView(page)];
  return key ? [[route], ["story", `?${new URLSearchParams({ key })}`]] : [[route]];
}

export function dashboard(page: Page, { answers, connection }: Watch): Child {
  const view = currentView(page);
  const { name, tone, advice } = CONNECTIONS[connection];
  const answer = answers[view.route] ?? Object.values(answers)[0];
  const project = answer?.project_root?.split("/").at(-1) || "Troupe";
  document.title = `${project}: ${view.title}`;
  const story = choice(page, "story");
  const inRun = answers.sprint?.ok ? answers.sprint.run?.stories.find(({ key }) => key === story) : undefined;
  const behind = [
    masthead(
      project,
      el("nav", { "aria-label": "Views" }, VIEWS.map((each, index) => viewLink(page, each, String(index + 1)))),
      el("span.link.dotted", { role: "status", "data-tone": tone }, name),
    ),
    el("main", { "data-key": view.id }, advice && banner("error", withCode(advice)), content(page, view, answers)),
    el(
      "footer.quiet",
      [["1 2 3 4", "views"], ["/", "filter"], ["Esc", "clear"], ["j k", "rows"], ["Enter", "open"]]
        .map(([keys, meaning]) => el("span", keys.split(" ").map((key) => el("kbd", key)), meaning)),
    ),
  ];
  return [el("div.behind", { inert: story ? "" : undefined }, behind), story && storyPanel(page, answers.story, inRun)];
}

export function viewLink(page: Page, view: View, key: string): Child {
  const choices = new URLSearchParams([...page.choices].filter(([name]) => name !== "view"));
  if (view.id) choices.set("view", view.id);
  const current = view === currentView(page) ? "page" : undefined;
  return el("a", { href: `#${choices}`, "aria-current": current, "aria-keyshortcuts": key }, view.title);
}

export function content(
  page: Page,
  { id, route }: View,
  { sprint, customizations, status }: Partial<ApiResponses>,
): Child {
  if (route === "sprint" && sprint) {
    if (!sprint.ok) return failureView(sprint);
    return id === "run" ? runView(page, sprint, sprint.project_root) : sprintView(page, sprint);
  }
  if (route === "customizations" && customizations) {
    if (!customizations.ok) return failureView(customizations);
    return customizationsView(page, customizations, customizations.project_root);
  }
  if (route === "status" && status) {
    const doctor = status.doctor && doctorPanel(page, status.doctor, status.project_root);
    return "error" in status ? [failureView(status), doctor] : installView(page, status, doctor);
  }
}

export function failureView({ error, hint, missing }: Failure): Child {
  if (!missing) return banner("error", el("b", withCode(error)), hint && withCode(hint));
  return emptyState("No board yet", "`troupe sprint plan` writes it from the epics, and it then appears here.");
}
