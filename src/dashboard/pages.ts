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

/** All that the server hands out, by route. No request ever names a file. */
export function dashboardFiles(): Map<string, Resource> {
  return new Map([
    ["/", { type: "text/html", text: assets("dashboard.html") }],
    ["/dashboard.css", { type: "text/css", text: assets(...BOARD_STYLES, "dashboard.css") }],
    ["/dashboard.js", { type: "text/javascript", text: dashboardScript() }],
    ["/icon.svg", { type: "image/svg+xml", text: assets("icon.svg") }],
  ]);
}

/** Saves the board as a page. It replaces another page, but not a file of another kind that was named by mistake. */
export function writeBoardPage(file: string, overview: Overview): void {
  const page = boardPage(overview);
  const old = readTextIfPresent(file)?.text;
  if (old && !/\.html?$/i.test(file) && !/^<!doctype html/i.test(old)) {
    throw new TroupeError("Cannot replace it: it is not an HTML page", {
      file,
      hint: "Name a new file, such as board.html.",
    });
  }
  if (page !== old) withFileLock(file, () => writeAtomic(file, page));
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
