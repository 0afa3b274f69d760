// Builds a page's script by writing out the exports of browser/: a loaded function's text is already JavaScript, so no
// transpiler or build step is needed. Each file of browser/ must therefore export every top-level name, as a function
// or as plain data, and rename no import. A test checks this.

import { plural } from "../formats/words.ts";
import * as app from "./browser/app.ts";
import * as board from "./browser/board.ts";
import * as customizations from "./browser/customizations.ts";
import * as dom from "./browser/dom.ts";
import * as install from "./browser/install.ts";
import * as markdown from "./browser/markdown.ts";
import * as page from "./browser/page.ts";
import * as parts from "./browser/parts.ts";
import * as progress from "./browser/progress.ts";
import * as run from "./browser/run.ts";
import * as sprint from "./browser/sprint.ts";
import * as story from "./browser/story.ts";
import * as watch from "./browser/watch.ts";

const BOARD = [{ plural }, dom, page, parts, progress, board];

export function dashboardScript(): string {
  return bundle(
    [...BOARD, markdown, story, run, sprint, customizations, install, watch, app],
    `${app.startDashboard.name}()`,
  );
}

export function snapshotScript(data: board.BoardView): string {
  return bundle(BOARD, `${board.startSnapshot.name}(${literal(data)})`);
}

function bundle(modules: readonly object[], start: string): string {
  const definitions = modules.flatMap((module) => Object.entries(module))
    .map(([name, value]) => typeof value === "function" ? String(value) : `const ${name} = ${literal(value)};`);
  return `${[...definitions, start].join("\n")};\n`;
}

/** JSON with `<` escaped, so that no text can end the script element. */
function literal(value: unknown): string {
  return JSON.stringify(value).replaceAll("<", "\\u003c");
}
