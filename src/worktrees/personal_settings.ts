// The commands that Troupe runs come from flags, or from here: never from a file that came with the clone.

import { CENTRAL_LAYERS } from "../config/central.ts";
import { readLayer } from "../config/layers.ts";
import { configFile, type Project } from "../config/project.ts";
import { entriesAt, type Node, stringAt } from "../formats/tree.ts";
import { didYouMean } from "../formats/words.ts";
import { displayPath } from "../fs/paths.ts";
import { realPath } from "../fs/stat.ts";
import { isTracked } from "../git/tracked.ts";
import { TroupeError } from "../system/errors.ts";
import { notice } from "../system/notices.ts";

const PERSONAL_LAYER = CENTRAL_LAYERS[3];
const TEXTS = ["verify", "agent", "agent_command", "review_agent", "review_agent_command"] as const;
const LISTS = ["allow", "agent_args", "review_agent_args"] as const;

export function personalFile(project: Project): string {
  return configFile(project, PERSONAL_LAYER);
}

/** The `[run]` table of the user's personal layer. */
export class PersonalSettings {
  readonly #file: string;
  readonly #entries: Map<string, Node>;

  constructor(project: Project) {
    this.#file = personalFile(project);
    this.#entries = new Map(entriesAt(readLayer(this.#file), "run"));
    const known: string[] = [...TEXTS, ...LISTS];
    for (const key of this.#entries.keys().filter((key) => !known.includes(key))) {
      notice(`${displayPath(this.#file)}: [run] has no setting "${key}". ${didYouMean(key, known) ?? ""}`.trimEnd());
    }
    for (const file of CENTRAL_LAYERS.map((name) => configFile(project, name))) {
      if (file === this.#file || !entriesAt(readLayer(file), "run").length) continue;
      notice(
        `[run] in ${displayPath(file)} is not used. Commands come only from flags and ${displayPath(this.#file)}.`,
      );
    }
  }

  text(key: typeof TEXTS[number]): string | undefined {
    const node = this.#trusted(key);
    return node && this.#requireText(key, node, "text");
  }

  list(key: typeof LISTS[number]): string[] {
    const node = this.#trusted(key);
    const items = node?.kind === "array" ? node.items : [node];
    return items.filter((item) => item !== undefined).map((item) => this.#requireText(key, item, "a list of texts"));
  }

  #trusted(key: string): Node | undefined {
    const node = this.#entries.get(key);
    if (!node || !(isTracked(this.#file) || isTracked(realPath(this.#file)))) return node;
    throw new TroupeError(`Cannot use run.${key}: git tracks this file, so it may be someone else's`, {
      file: this.#file,
      line: node.line,
      hint: "Read it, and take it out of git with `git rm --cached`. Or give the setting as a flag.",
    });
  }

  #requireText(key: string, node: Node, wanted: string): string {
    const text = stringAt(node);
    if (text !== undefined) return text;
    throw new TroupeError(`Cannot use run.${key}: it is not ${wanted}`, {
      file: this.#file,
      line: node.line,
      hint: "Put the value in quotes.",
    });
  }
}
