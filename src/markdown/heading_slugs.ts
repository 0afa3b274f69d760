import { plainText } from "./prose.ts";

/** The anchors of a document's headings as GitHub spells them, with repeats numbered. */
export class HeadingSlugs {
  /** For each slug, the highest number that a repeat of it has taken. */
  readonly #repeats = new Map<string, number>();

  /** Gives the next heading its anchor. */
  add(heading: string): string {
    const slug = plainText(heading).toLowerCase().replace(/[^\p{L}\p{M}\p{N}_ -]/gu, "").replaceAll(" ", "-");
    let name = slug;
    let count = this.#repeats.get(slug) ?? 0;
    while (this.has(name)) name = `${slug}-${++count}`;
    this.#repeats.set(slug, count);
    return name;
  }

  has(name: string): boolean {
    if (this.#repeats.has(name)) return true;
    const number = /-([1-9]\d*)$/.exec(name);
    return !!number && Number(number[1]) <= (this.#repeats.get(name.slice(0, number.index)) ?? 0);
  }
}
