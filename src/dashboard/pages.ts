import { createHash } from "node:crypto";
import { join } from "node:path";
import { withFileLock } from "../fs/flock.ts";
import { readText, readTextIfPresent } from "../fs/read.ts";
import { writeAtomic } from "../fs/write.ts";
import type { Overview } from "../sprint/mod.ts";
import { TroupeError } from "../system/errors.ts";
import { dashboardScript, snapshotScript } from "./script.ts";

export interface Resource {
  type: string;
  text: string;
}

const BOARD_STYLES = ["base.css", "board.css"];
/** What every saved board has, from the first release on. */
const OWN_PAGE_MARKS = ["<title>Sprint board</title>", "<noscript>This sprint board needs JavaScript."];

/** All that the server hands out, by route. No request ever names a file. */
export function dashboardFiles(): Map<string, Resource> {
  return new Map([
    ["/", { type: "text/html", text: assets("dashboard.html") }],
    ["/dashboard.css", { type: "text/css", text: assets(...BOARD_STYLES, "dashboard.css", "story.css") }],
    ["/dashboard.js", { type: "text/javascript", text: dashboardScript() }],
    ["/icon.svg", { type: "image/svg+xml", text: assets("icon.svg") }],
  ]);
}

/** Saves the board as a page. It replaces only a page that it wrote itself. */
export function writeBoardPage(file: string, overview: Overview, dryRun = false): void {
  const page = boardPage(overview);
  const old = readTextIfPresent(file)?.text;
  if (old && !OWN_PAGE_MARKS.every((mark) => old.includes(mark))) {
    throw new TroupeError("Cannot replace it: it is not a page that `troupe sprint board` wrote", {
      file,
      hint: "Name a new file, such as board.html, or delete this one first.",
    });
  }
  if (page !== old && !dryRun) withFileLock(file, () => writeAtomic(file, page));
}

/** The board as one page that needs nothing else. It holds no path and no time, so it is fit to send or to commit. */
function boardPage({ project, epics }: Overview): string {
  const style = assets(...BOARD_STYLES);
  const script = snapshotScript({
    project,
    epics: epics.map(({ epic, title, status, state, retrospective, stories }) => ({
      epic,
      title,
      status,
      state,
      retrospective,
      stories: stories.map(({ key, number, title, status, state }) => ({ key, number, title, status, state })),
    })),
  });
  const policy = `default-src 'none'; script-src ${hashSource(script)}; style-src ${hashSource(style)}`;
  const slots: Record<string, string> = {
    policy: `<meta http-equiv="Content-Security-Policy" content="${policy}">`,
    style: `<style>${style}</style>`,
    script: `<script type="module">${script}</script>`,
  };
  return assets("board.html").replace(/<!-- (\w+) -->/g, (_, name) => slots[name]);
}

function assets(...names: string[]): string {
  return names.map((name) => readText(join(import.meta.dirname ?? ".", "assets", name)).text).join("\n");
}

function hashSource(text: string): string {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}
