// A report's sources as an HTML table. They come from the web, so all text is escaped, and only http(s) is linked.

import { escapeHtml } from "../../markdown/escape_html.ts";
import type { Citations } from "./citations.ts";

/** A Markdown link, whose address may hold pairs of parentheses, or else a bare address without the marks after it. */
const LINK = /\[([^[\]]*)\]\(((?:[^\s()]|\([^\s()]*\)){1,8192})\)|https?:\/\/[^\s<>()]*[^\s<>().,;:]/g;
const WEB_ADDRESS = /^https?:\/\/[^/?#]/i;

/** `invalidUrls` are the addresses that were not linked. Their labels stay as text. */
export function sourceTable(sources: Citations["sources"]): { html: string; invalidUrls: string[] } {
  const invalidUrls: string[] = [];
  const cellHtml = (cell: string): string => {
    let [html, copied] = ["", 0];
    for (const { 0: written, 1: label, 2: url = written, index } of cell.matchAll(LINK)) {
      html += escapeHtml(cell.slice(copied, index));
      copied = index + written.length;
      const text = escapeHtml(label || url);
      if (WEB_ADDRESS.test(url)) html += `<a href="${escapeHtml(url)}" target="_blank" rel="noopener">${text}</a>`;
      else {
        html += text;
        invalidUrls.push(url);
      }
    }
    return `<td>${html}${escapeHtml(cell.slice(copied))}</td>`;
  };
  const rows = [...sources].map(([number, cells]) =>
    `<tr id="src-${number}"><td>[${number}]</td>${cells.map(cellHtml).join("")}</tr>`
  );
  return { html: `<table class="sources"><tbody>${rows.join("")}</tbody></table>`, invalidUrls };
}
