// A page on which a user puts a brainstorming session together, and copies it as a prompt. It loads nothing.
// The library's text is only ever escaped HTML: the script is fixed, and reads the techniques from the page.

import { compareText } from "../../formats/words.ts";
import { withFileLock } from "../../fs/flock.ts";
import { readTextIfPresent } from "../../fs/read.ts";
import { writeAtomic } from "../../fs/write.ts";
import { escapeHtml } from "../../markdown/escape_html.ts";
import { TroupeError } from "../../system/errors.ts";
import { type Method, methodName, methodSummary } from "./library.ts";
import { PICKER_SCRIPT, PICKER_STYLE } from "./picker_assets.ts";

/** It also tells an earlier picker page from a file of the user's. */
const TITLE = "<title>Plan a brainstorm</title>";

/** The skill knows each mode by this name. */
const MODES = [
  ["Facilitator", "The ideas are yours. The agent asks questions."],
  ["Creative Partner", "You both bring ideas, and build on each other's."],
  ["Ideate for me", "The agent works alone, and shows you the result."],
];

const COUNTERS = [
  ["random", "Drawn at random"],
  ["choose", "Chosen by the agent"],
  ["invent", "Invented by the agent"],
];

/** Writes the page, over no file but an earlier one of its kind. */
export function savePicker(methods: readonly Method[], path: string, dryRun: boolean): void {
  const old = readTextIfPresent(path);
  if (old?.text && !old.text.includes(TITLE)) {
    throw new TroupeError("Cannot write the picker: another file has its name", {
      file: path,
      hint: "Name a new file, such as picker.html.",
    });
  }
  if (!dryRun) withFileLock(path, () => writeAtomic(path, pickerPage(methods)));
}

export function pickerPage(rows: readonly Method[]): string {
  const categories = [...Map.groupBy(rows, ({ category }) => category)].sort(([a], [b]) => compareText(a, b));
  const modes = MODES.map(([name, meaning], index) =>
    choice(`type="radio" name="mode" value="${name}"${index ? "" : " checked"}`, name, meaning)
  );
  const counters = COUNTERS.map(([id, label]) =>
    `<label class="counter">${label} <input type="number" id="${id}" min="0" max="20" value="0"></label>`
  );
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
${TITLE}
<style>${PICKER_STYLE}</style>
<main>
<h1>Plan a brainstorm</h1>
<p>Choose how to work and three or four techniques. Then copy the prompt into your chat.</p>
<fieldset><legend>How to work</legend>
${modes.join("\n")}
</fieldset>
<input type="search" id="search" placeholder="Search the techniques" aria-label="Search the techniques">
${categories.map(([category, techniques]) => categoryGroup(category, techniques)).join("\n")}
</main>
<aside>
<h2>More techniques</h2>
${counters.join("\n")}
<button type="button" id="redraw">Draw again</button>
<h2><label for="prompt">Your prompt</label></h2>
<textarea id="prompt" readonly></textarea>
<button type="button" id="copy">Copy prompt</button>
<p id="status" role="status"></p>
</aside>
<script>${PICKER_SCRIPT}</script>
</html>
`;
}

function categoryGroup(category: string, techniques: readonly Method[]): string {
  return `<fieldset class="category"><legend>${escapeHtml(category || "other")}</legend>
${techniques.map(techniqueChoice).join("\n")}
${choice('type="checkbox" name="invention"', "Something new", "The agent makes up a technique of this kind.")}
</fieldset>`;
}

function techniqueChoice(method: Method): string {
  return choice(
    'type="checkbox" name="technique"',
    methodName(method),
    method.description || method.steps || methodSummary(method),
  );
}

function choice(attributes: string, title: string, text: string): string {
  return `<label><input ${attributes}> <b>${escapeHtml(title)}</b> <span>${escapeHtml(text)}</span></label>`;
}
