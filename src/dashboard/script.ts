// The compiled binary has no transpiler, but every module that it has loaded is JavaScript already, and a function's
// text is that JavaScript. So a page's script is the exports of its modules, written out side by side. It needs no
// build step and no generated file, and is the same from source and from the binary. In return a file of browser/
// exports each name at its top level, as a function or as plain data, and renames no import. A test holds them to it.

import { plural } from "../formats/words.ts";
import * as app from "./browser/app.ts";
import * as board from "./browser/board.ts";
import * as customizations from "./browser/customizations.ts";
import * as dom from "./browser/dom.ts";
import * as install from "./browser/install.ts";
import * as page from "./browser/page.ts";
import * as parts from "./browser/parts.ts";
import * as progress from "./browser/progress.ts";
import * as sprint from "./browser/sprint.ts";
import * as watch from "./browser/watch.ts";

const BOARD = [{ plural }, dom, page, parts, progress, board];

export function dashboardScript(): string {
  return link([...BOARD, sprint, customizations, install, watch, app], `${app.startDashboard.name}()`);
}

export function snapshotScript(data: board.BoardView): string {
  return link(BOARD, `${board.startSnapshot.name}(${literal(data)})`);
}

function link(modules: readonly object[], start: string): string {
  const definitions = modules.flatMap((module) => Object.entries(module))
    .map(([name, value]) => typeof value === "function" ? String(value) : `const ${name} = ${literal(value)};`);
  return `${[...definitions, start].join("\n")};\n`;
}

/** Without a `<`, no text can end the script element that it stands in. */
function literal(value: unknown): string {
  return JSON.stringify(value).replaceAll("<", "\\u003c");
}
