// A document as one web page that needs no other file.

import { basename } from "node:path";
import { withFileLock } from "../../fs/flock.ts";
import { readTextIfPresent, type TextFile } from "../../fs/read.ts";
import { writeAtomic } from "../../fs/write.ts";
import { escapeHtml } from "../../markdown/escape_html.ts";
import { shardFolder } from "../../markdown/files.ts";
import { frontMatterFields, splitFrontMatter } from "../../markdown/front_matter.ts";
import { HtmlRenderer, type RenderedHeading } from "../../markdown/html/render.ts";
import { fill, placeholderNames } from "../../markdown/template.ts";
import { TroupeError } from "../../system/errors.ts";
import type { Document } from "../document.ts";
import { PAGE_STYLE, PAGE_TEMPLATE } from "./default_page.ts";
import { targetsFor } from "./targets.ts";

/** Marks a page as one that may be written again. */
const GENERATOR = '<meta name="generator" content="troupe doc html">';
/** The fields of the front matter that are shown above the document. The first two are shown large. */
const STAMP_FIELDS = ["verdict", "grade"];
const SHOWN_FIELDS = ["status", "date", "created", "updated"];
const FEWEST_SECTIONS_FOR_CONTENTS = 3;

/** The page for the file `output`. A template is a style sheet to add, or a whole page that holds `{content}`. */
export function documentPage(document: Document, output: string, template?: TextFile): string {
  const renderer = new HtmlRenderer();
  const content = document.parts
    .map(({ path, text }) => renderer.render(splitFrontMatter(text).body, targetsFor(path, output))).join("\n");
  const fields = frontMatterFields(document.parts[0].text);
  const title = renderer.headings.find(({ level }) => level === 1)?.text || fields.get("title") ||
    shardFolder(basename(document.path));

  const isStyleSheet = !!template && /\.css$/i.test(template.path);
  const page = template && !isStyleSheet ? pageTemplate(template) : PAGE_TEMPLATE;
  const values = new Map([
    ...[...fields].map(([key, value]): [string, string] => [key, escapeHtml(value)]),
    ["title", escapeHtml(title)],
    ["style", PAGE_STYLE + (isStyleSheet ? template.text.replaceAll("</", "<\\/") : "")],
    ["fields", fieldsHtml(fields)],
    ["toc", contentsHtml(renderer.headings)],
    ["content", content],
  ]);
  return fill(withPolicy(page), values);
}

/** Writes the page. A file that this command did not write is replaced only with `force`. */
export function savePage(path: string, html: string, { force = false, dryRun = false } = {}): void {
  const save = (): void => {
    const old = force ? undefined : readTextIfPresent(path);
    if (old?.text && !old.text.includes(GENERATOR)) {
      throw new TroupeError("Cannot write the page: another file has its name", {
        file: path,
        hint: "Choose another with --output, or replace it with --force.",
      });
    }
    if (!dryRun) writeAtomic(path, html);
  };
  if (dryRun) save();
  else withFileLock(path, save);
}

function pageTemplate({ path, text }: TextFile): string {
  if (placeholderNames(text).includes("content")) return text;
  throw new TroupeError("Cannot use the template: it has no {content}", {
    file: path,
    hint: "Put {content} where the document goes. {title}, {toc}, {fields} and {style} are optional.",
  });
}

/** Tells the browser to load nothing, whatever the template names. Scripts run only if the template has its own. */
function withPolicy(page: string): string {
  const scripts = /<script\b/i.test(page) ? "; script-src 'unsafe-inline'" : "";
  const policy = `default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:${scripts}`;
  const head =
    `\n<meta charset="utf-8">\n<meta http-equiv="Content-Security-Policy" content="${policy}">\n${GENERATOR}`;
  const opening = /<head\b[^>]*>/i.exec(page) ?? /<!doctype[^>]*>/i.exec(page);
  const at = opening ? opening.index + opening[0].length : 0;
  return page.slice(0, at) + head + page.slice(at);
}

function fieldsHtml(fields: ReadonlyMap<string, string>): string {
  return [...STAMP_FIELDS, ...SHOWN_FIELDS].flatMap((key) => {
    const value = fields.get(key);
    if (!value) return [];
    return `<span class="${STAMP_FIELDS.includes(key) ? "stamp" : "field"}">${key} <b>${escapeHtml(value)}</b></span>`;
  }).join("\n");
}

function contentsHtml(headings: readonly RenderedHeading[]): string {
  const sections = headings.filter(({ level }) => level === 2);
  if (sections.length < FEWEST_SECTIONS_FOR_CONTENTS) return "";
  const links = sections.map(({ id, text }) => `<a href="#${escapeHtml(id)}">${escapeHtml(text)}</a>`);
  return `<nav aria-label="Contents">\n${links.join("\n")}\n</nav>`;
}
