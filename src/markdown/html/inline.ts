// The text of a paragraph, heading or table cell as HTML. Tags in it are shown as text, apart from `<br>`.

import { LIMITS } from "../../system/limits.ts";
import { codeAndComments } from "../code_spans.ts";
import { escapeHtml } from "../escape_html.ts";
import { BARE_PATH } from "../links.ts";

/** What a page does with the places that its text points to. */
export interface LinkTargets {
  /** The address for a link, or `undefined` if it is not safe to follow. */
  link(destination: string): string | undefined;
  /** The address for an image, or `undefined` if it cannot be part of the page. */
  image(destination: string): string | undefined;
  /** The destination that a `[label]: destination` line gives. */
  definition(label: string): string | undefined;
}

/** A `[`, `![` or emphasis mark that waits for its other half. */
interface Opener {
  mark: string;
  /** Its place among the pieces of HTML. */
  piece: number;
  /** The offset just past it. */
  end: number;
}

const TOKEN = new RegExp(
  [
    /(?<escaped>\\[!-/:-@[-`{-~])/,
    /(?<entity>&(?:[a-z][a-z\d]{1,30}|#\d{1,7}|#x[\da-f]{1,6});)/,
    /(?<lineBreak><br ?\/?>|(?: {2}|\\)\n)/,
    /<(?<autolink>(?:https?:\/\/|mailto:)[^\s<>]+)>/,
    /(?<url>\bhttps?:\/\/(?:[^\s<>()[\]`]|\([^\s<>()`]{0,200}\)){1,2000}(?<![.,;:!?*_~"']))/,
    /\[\^(?<footnote>[\w-]+)\]/,
    /(?<bracket>!?\[|\])/,
    /\*{1,3}|_{1,3}|~~/,
  ].map(({ source }) => source).join("|"),
  "gi",
);
/** What follows the `]` of a link: `(destination "title")` or `[label]`. */
const LINK_TAIL = new RegExp(
  String.raw`\(\s?(?:<([^<>\n]*)>|(${BARE_PATH.source}))(?:\s+(?:"[^"\n]{0,999}"|'[^'\n]{0,999}'))?\s?\)|\[([^[\]]*)\]`,
  "y",
);
const MAX_LABEL_LENGTH = 999;
const EMPHASIS_TAGS = [["em"], ["strong"], ["strong", "em"]];

export function inlineHtml(text: string, targets: LinkTargets): string {
  return new InlineWriter(text, targets).write();
}

class InlineWriter {
  readonly #pieces: string[] = [];
  readonly #openers: Opener[] = [];
  /** The offset up to which the text has been written. */
  #at = 0;

  constructor(readonly text: string, readonly targets: LinkTargets) {}

  write(): string {
    for (const { start, end } of codeAndComments(this.text)) {
      this.#writeProse(start);
      // A link's destination may have taken it.
      if (this.#at > start) continue;
      const span = this.text.slice(start, end);
      const code = span.replace(/^`+/, "").slice(0, -span.search(/[^`]/)).replace(/^ (.+) $/s, "$1");
      if (span.startsWith("`")) this.#pieces.push(`<code>${escapeHtml(code)}</code>`);
      this.#at = end;
    }
    this.#writeProse(this.text.length);
    return this.#pieces.join("");
  }

  #writeProse(end: number): void {
    const [start, tokens] = [this.#at, new RegExp(TOKEN)];
    const prose = this.text.slice(start, end);
    for (let token = tokens.exec(prose); token; token = tokens.exec(prose)) {
      this.#pieces.push(escapeHtml(this.text.slice(this.#at, start + token.index)));
      this.#at = start + tokens.lastIndex;
      this.#pieces.push(this.#tokenHtml(token));
      tokens.lastIndex = this.#at - start;
    }
    this.#pieces.push(escapeHtml(this.text.slice(this.#at, end)));
    this.#at = Math.max(this.#at, end);
  }

  #tokenHtml({ 0: token, groups = {} }: RegExpExecArray): string {
    const { escaped, entity, lineBreak, autolink, url, footnote, bracket } = groups;
    if (escaped) return escapeHtml(escaped[1]);
    if (entity) return entity;
    if (lineBreak) return "<br>";
    const address = autolink ?? url;
    if (address) return this.#anchor(address, escapeHtml(address));
    if (footnote) return `<sup><a href="#note-${footnote}">${footnote}</a></sup>`;
    if (bracket === "]") return this.#closeBracket();
    return bracket ? this.#open(bracket) : this.#emphasis(token);
  }

  #open(mark: string): string {
    if (this.#openers.length >= LIMITS.nesting) this.#openers.shift();
    this.#openers.push({ mark, piece: this.#pieces.length, end: this.#at });
    return mark;
  }

  #emphasis(mark: string): string {
    const [before, after] = [this.text[this.#at - mark.length - 1] ?? " ", this.text[this.#at] ?? " "];
    // An underscore within a word, as in `snake_case`, is no mark.
    const isInWord = (neighbour: string): boolean => mark[0] === "_" && /[\p{L}\p{N}_]/u.test(neighbour);
    let rest = mark;
    let html = "";
    while (rest && /\S/.test(before) && !isInWord(after)) {
      const index = this.#openers.findLastIndex((opener) => opener.mark[0] === mark[0]);
      const opener = this.#openers[index];
      // After a bracket or a quote, as in `*a (**b**)*`, a mark opens.
      if (!opener || (/[(["']/.test(before) && /\S/.test(after)) || opener.end === this.#at - mark.length) break;
      const length = Math.min(opener.mark.length, rest.length);
      const tags = mark === "~~" ? ["del"] : EMPHASIS_TAGS[length - 1];
      const inner = this.#pieces[opener.piece].slice(opener.mark.length);
      opener.mark = opener.mark.slice(length);
      this.#pieces[opener.piece] = opener.mark + tags.map((tag) => `<${tag}>`).join("") + inner;
      this.#openers.length = opener.mark ? index + 1 : index;
      html += tags.map((tag) => `</${tag}>`).toReversed().join("");
      rest = rest.slice(length);
    }
    if (html) return html + rest;
    return /\S/.test(after) && !isInWord(before) ? this.#open(mark) : mark;
  }

  #closeBracket(): string {
    const index = this.#openers.findLastIndex(({ mark }) => mark.endsWith("["));
    if (index < 0) return "]";
    const opener = this.#openers[index];
    const label = this.text.slice(opener.end, Math.min(this.#at - 1, opener.end + MAX_LABEL_LENGTH));
    LINK_TAIL.lastIndex = this.#at;
    const [tail = "", bracketed, bare, reference] = LINK_TAIL.exec(this.text) ?? [];
    const destination = (bracketed ?? bare)?.replace(/\\(\p{P})/gu, "$1") ??
      this.targets.definition(reference || label);
    if (destination === undefined) {
      this.#openers.splice(index, 1);
      return "]";
    }
    this.#at += tail.length;
    this.#openers.length = index;
    const inner = this.#pieces.splice(opener.piece).slice(1).join("");
    const source = opener.mark === "![" ? this.targets.image(destination) : undefined;
    if (source) return `<img src="${escapeHtml(source)}" alt="${escapeHtml(label)}">`;
    // Links cannot nest.
    return this.#anchor(destination, inner.replace(/<\/?a\b[^>]*>/g, "") || escapeHtml(destination));
  }

  /** A link that is not safe is shown as text, with its destination. */
  #anchor(destination: string, html: string): string {
    const address = this.targets.link(destination);
    if (address === undefined) return `${html} (${escapeHtml(destination)})`;
    return `<a href="${escapeHtml(address)}" rel="noreferrer">${html}</a>`;
  }
}
