import { plural } from "../../formats/words.ts";
import { splitPages } from "../pages.ts";

/** The text if it is short. Otherwise its first page, how much is left out, and `rest`, which says how to get that. */
export function firstPage(text: string, rest: string): string {
  const [first, ...others] = splitPages(text);
  if (!others.length) return first;
  const left = others.join("").split("\n").length;
  return `${first.trimEnd()}\n\nNot shown: ${plural(left, "more line")}. ${rest}`;
}
