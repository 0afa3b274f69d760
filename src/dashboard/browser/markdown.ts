// Draws a user's Markdown. Only code and bold are set inline: links, images and HTML stay the text that they are.

import type { Block } from "../../markdown/html/blocks.ts";
import { type Child, el } from "./dom.ts";

export function markdownView(blocks: readonly Block[]): Child {
  return el("div.prose", blocks.map(blockView));
}

export function blockView(block: Block): Child {
  switch (block.kind) {
    case "paragraph":
      return el("p", { dir: "auto" }, inlineView(block.text));
    case "heading":
      return el(block.level > 2 ? "h5" : "h4", inlineView(block.text));
    case "code":
      return el("pre", block.text);
    case "quotation":
      return el("blockquote", block.blocks.map(blockView));
    case "list":
      return el(block.start === undefined ? "ul" : "ol", { start: block.start?.toString() }, block.items.map(itemView));
    case "table": {
      const row = (tag: string, cells: string[]): Child => el("tr", cells.map((cell) => el(tag, inlineView(cell))));
      return el("table", el("thead", row("th", block.head)), el("tbody", block.rows.map((cells) => row("td", cells))));
    }
    case "rule":
      return el("hr");
  }
}

export function itemView([first, ...rest]: Block[]): Child {
  const [, mark, text] = (first?.kind === "paragraph" && /^\[([ xX])\] (.*)/s.exec(first.text)) || [];
  if (!mark) return el("li", first && blockView(first), rest.map(blockView));
  return el("li.task", checkMark(mark !== " "), blockView({ kind: "paragraph", text }), rest.map(blockView));
}

export function checkMark(done: boolean): Child {
  return el("span.check", { role: "img", "aria-label": done ? "Done" : "Open" }, done && "✓");
}

/** Wrapped lines are joined, but one that starts in bold, as `**When**` does, keeps a line of its own. */
export function inlineView(text: string): Child {
  return text.replace(/\n(?!\*\*)/g, " ").split(/(`[^`]+`|\*\*[^*`]+\*\*)/).map((part, index) => {
    if (index % 2 === 0) return part;
    return part[0] === "`" ? el("code", part.slice(1, -1)) : el("b", part.slice(2, -2));
  });
}
