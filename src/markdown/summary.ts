import { proseLines } from "./headings.ts";
import { LIST_ITEM, plainText } from "./prose.ts";

interface Block {
  text: string;
  isItem: boolean;
  /** How many headings come before it. */
  section: number;
}

const MAX_LENGTH = 200;
const AFTER_SENTENCE = /(?<=(?<!\b(?:e\.g|i\.e|vs))[.!?](?= [^a-z])|[。！？])/;
/** Headings, tables, tags, images, link definitions, and labels such as `**Date:**`. */
const NOT_PROSE = /^\s*(?:[#|<]|\[?!\[|\[[^\]]+\]:|\*\*[^*]+(?::\*\*|\*\*:))/;

/** The first sentence of the first section with text: from its first paragraph, or else its first list item. */
export function firstSentence(markdown: string): string {
  // An item that starts with a link belongs to a table of contents.
  const blocks = blocksOf(markdown).filter(({ text, isItem }) =>
    !(isItem && text[0] === "[") && !/^none\.?$/i.test(text)
  );
  const first = blocks.find(({ isItem, section }) => !isItem && section === blocks[0].section) ?? blocks.at(0);
  const opening = plainText(first?.text.slice(0, 10 * MAX_LENGTH) ?? "");
  const sentence = [...opening.split(AFTER_SENTENCE)[0]];
  return sentence.length > MAX_LENGTH ? `${sentence.slice(0, MAX_LENGTH - 1).join("")}…` : sentence.join("");
}

function blocksOf(markdown: string): Block[] {
  const blocks: Block[] = [];
  let section = 0;
  let lastProse = -1;
  for (const { text: source, line } of proseLines(markdown)) {
    if (/^\s*#/.test(source)) section++;
    const isItem = LIST_ITEM.test(source);
    const text = source.replace(LIST_ITEM, "");
    if (!/\p{L}/u.test(text) || NOT_PROSE.test(text)) continue;
    const words = text.replace(/^[\s>]+/, "").trimEnd();
    if (!isItem && line === lastProse + 1) blocks[blocks.length - 1].text += ` ${words}`;
    else blocks.push({ text: words, isItem, section });
    lastProse = line;
  }
  return blocks;
}
