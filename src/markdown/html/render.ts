// Markdown as HTML in which nothing that the author wrote can run or load.

import { splitLines } from "../../formats/lines.ts";
import { escapeHtml } from "../escape_html.ts";
import { HeadingSlugs } from "../heading_slugs.ts";
import { blockOpenedBy } from "../headings.ts";
import { plainText } from "../prose.ts";
import { definitionsIn } from "../references.ts";
import { type Alignment, type Block, readBlocks } from "./blocks.ts";
import { inlineHtml, type LinkTargets } from "./inline.ts";

export interface RenderedHeading {
  level: number;
  /** Without any markup. */
  text: string;
  id: string;
}

const TASK = /^\[([ xX])\] /;
/** `[label]: destination "title"`. A bare word, as in `[Owner]: Ada`, is more likely text than a destination. */
const DEFINITION = /^[ >]*\[(?!\^)[^[\]]+\]:\s*(?:<([^<>]+)>|(?=\S*[./#]\w)(\S+))(?:\s+["'(].*["')])?$/;
const FOOTNOTE = /^\[\^([\w-]+)\]:\s*/;
/** A line that starts with a bold label, as in `**Status:** draft` or `**Given** a cart`, keeps a line of its own. */
const BEFORE_LABEL = /(?<![ \\])\n(?=\*\*[^*\n]{1,40}(?::\*\*|\*\*:)|\*\*(?:Given|When|Then|And)\*\*)/g;

/** Renders the parts of one document, so that their headings get distinct ids. */
export class HtmlRenderer {
  readonly headings: RenderedHeading[] = [];
  readonly #slugs = new HeadingSlugs();

  /** `markdown` has no front matter. */
  render(markdown: string, places: Omit<LinkTargets, "definition">): string {
    const definitions = definitionsIn(markdown);
    const definition = (label: string): string | undefined =>
      destinationIn(definitions.get(label.trim().replace(/\s+/g, " ").toLowerCase()) ?? "");
    return this.#blocks(readBlocks(withoutIndentTabs(splitLines(markdown))), { ...places, definition });
  }

  #blocks(blocks: readonly Block[], targets: LinkTargets): string {
    return blocks.map((block) => this.#block(block, targets)).join("\n");
  }

  #block(block: Block, targets: LinkTargets): string {
    switch (block.kind) {
      case "paragraph":
        return paragraphHtml(block.text, targets);
      case "heading": {
        const id = this.#slugs.add(block.text);
        this.headings.push({ level: block.level, text: plainText(block.text), id });
        return `<h${block.level} id="${escapeHtml(id)}">${inlineHtml(block.text, targets)}</h${block.level}>`;
      }
      case "code": {
        const language = block.language && ` data-language="${escapeHtml(block.language)}"`;
        return `<pre${language}><code>${escapeHtml(block.text)}</code></pre>`;
      }
      case "quotation":
        return `<blockquote>\n${this.#blocks(block.blocks, targets)}\n</blockquote>`;
      case "list": {
        const items = block.items.map((item) => this.#item(item, targets)).join("\n");
        return block.start === undefined ? `<ul>\n${items}\n</ul>` : `<ol start="${block.start}">\n${items}\n</ol>`;
      }
      case "table": {
        const head = rowHtml("th", block.head, block.alignments, targets);
        const body = block.rows.map((cells) => rowHtml("td", cells, block.alignments, targets)).join("\n");
        return `<div class="table"><table>\n<thead>${head}</thead>\n<tbody>\n${body}\n</tbody></table></div>`;
      }
      case "rule":
        return "<hr>";
    }
  }

  #item(blocks: readonly Block[], targets: LinkTargets): string {
    const [first, ...rest] = blocks;
    const task = first?.kind === "paragraph" && TASK.exec(first.text);
    if (!task) return `<li>${this.#blocks(blocks, targets)}</li>`;
    const box = `<input type="checkbox" disabled${task[1] === " " ? "" : " checked"}>`;
    const content = this.#blocks([{ ...first, text: first.text.slice(task[0].length) }, ...rest], targets);
    return `<li class="task">${box}${content}</li>`;
  }
}

/** The destination of a line that defines a link. */
function destinationIn(line: string): string | undefined {
  const [, bracketed, bare] = DEFINITION.exec(line) ?? [];
  return bracketed ?? bare;
}

/** Turns the tabs that indent a line into spaces, except within a code fence that is not indented itself. */
function withoutIndentTabs(lines: readonly string[]): string[] {
  let closesFence: ((line: string) => boolean) | undefined;
  return lines.map((line) => {
    if (closesFence) {
      if (closesFence(line)) closesFence = undefined;
      return line;
    }
    if (/^[`~]/.test(line)) closesFence = blockOpenedBy(line);
    return line.replace(/^\t+/, (tabs) => "    ".repeat(tabs.length));
  });
}

function paragraphHtml(paragraph: string, targets: LinkTargets): string {
  // Numbered definitions are often a list of sources, so they stay on the page.
  const text = paragraph.split("\n").filter((line) => !destinationIn(line) || /^\[\d+\]/.test(line)).join("\n");
  const [label = "", note] = FOOTNOTE.exec(text) ?? [];
  const html = inlineHtml(text.slice(label.length).replace(BEFORE_LABEL, "  \n"), targets);
  if (note) return `<p class="note" id="note-${note}"><sup>${note}</sup> ${html}</p>`;
  return html.trim() && `<p>${html}</p>`;
}

function rowHtml(tag: "th" | "td", cells: readonly string[], alignments: Alignment[], targets: LinkTargets): string {
  const html = cells.map((cell, column) => {
    const alignment = alignments[column] ?? "left";
    return `<${tag}${alignment === "left" ? "" : ` class="${alignment}"`}>${inlineHtml(cell, targets)}</${tag}>`;
  });
  return `<tr>${html.join("")}</tr>`;
}
