// `config.toml` and `config.user.toml` are read back and edited line by line, so that what people add to them survives.

import { basename, dirname } from "node:path";
import { CENTRAL_LAYERS } from "../../config/central.ts";
import { readLayer } from "../../config/layers.ts";
import { mergeLayers } from "../../config/merge.ts";
import { lineEnd, withLineEnds } from "../../formats/lines.ts";
import { setTomlValue, unsetTomlValue } from "../../formats/toml/edit.ts";
import { formatKey, formatPairs } from "../../formats/toml/format.ts";
import { parseToml } from "../../formats/toml/parse.ts";
import { nodeAt, type Origin, stringAt, type Table, type TableNode } from "../../formats/tree.ts";
import { readTextIfPresent, type TextFile } from "../../fs/read.ts";
import { newTextFile } from "../../fs/write.ts";
import { sha256 } from "../../system/hash.ts";
import { type ConfigAnswer, settingPath } from "../request/answers.ts";
import type { LockedModule } from "../state/lockfile.ts";
import { CONFIG_FOLDER } from "../state/paths.ts";
import type { ProjectSnapshot } from "../state/snapshot.ts";
import { type FileChange, planRewrite } from "./compare.ts";

const TEAM_BANNER = `# The team's answers to the installer, and the roster of agents. Commit this file.
# An update keeps your edits. Overrides in custom/config.toml lie above it.
`;
const USER_BANNER = `# Your own answers to the installer. Git ignores this file.
# An update keeps your edits. Overrides in custom/config.user.toml lie above it.
`;
const AGENT_FIELDS = ["module", "team", "name", "title", "icon", "description"] as const;
const EXTRA_BLANK_LINES = /(?<=\n\r?\n)(?:\r?\n)+/;
const FINAL_BLANK_LINE = /(?<=\n)\r?\n$/;

/** One of the two files, as it is being edited. */
class EditedLayer {
  readonly #file: TextFile;
  #text: string;
  #tree?: TableNode;

  constructor(private readonly snapshot: ProjectSnapshot, readonly path: string, banner: string) {
    const found = readTextIfPresent(snapshot.absolute(path));
    this.#file = found ?? newTextFile(snapshot.absolute(path));
    this.#text = found?.text ?? banner;
  }

  get tree(): TableNode {
    return this.#tree ??= parseToml(this.#text, this.#file.path);
  }

  set(path: string[], values: Table): void {
    // A header cannot be added for a table that exists, or that lies inside an inline value.
    const needsKeyEdits = nodeAt(this.tree, path) ||
      path.some((_, end) => nodeAt(this.tree, path.slice(0, end + 1))?.span);
    if (!needsKeyEdits) {
      // A new table is added whole, since an edit for each key would parse the file each time.
      const block = [`\n[${formatKey(path)}]`, ...formatPairs(values), ""].join("\n");
      const separator = this.#text.endsWith("\n") ? "" : "\n";
      return this.#setText(this.#text + withLineEnds(separator + block, lineEnd(this.#text)));
    }
    for (const [key, value] of Object.entries(values)) {
      this.#setText(setTomlValue(this.#text, [...path, key], value, this.#file.path));
    }
  }

  unset(path: string[]): void {
    if (!nodeAt(this.tree, path)) return;
    const text = unsetTomlValue(this.#text, path, this.#file.path);
    // The blank line that set a table apart goes with it, unless the file had extra blank lines already.
    const hadExtra = EXTRA_BLANK_LINES.test(this.#text) || FINAL_BLANK_LINE.test(this.#text);
    this.#setText(hadExtra ? text : text.replace(EXTRA_BLANK_LINES, "").replace(FINAL_BLANK_LINE, ""));
  }

  changes(): FileChange[] {
    return this.#text === this.#file.text ? [] : planRewrite(this.snapshot, this.path, this.#text, this.#file);
  }

  #setText(text: string): void {
    if (text !== this.#text) [this.#text, this.#tree] = [text, undefined];
  }
}

export class ConfigFiles {
  readonly team: EditedLayer;
  readonly user: EditedLayer;

  constructor(private readonly snapshot: ProjectSnapshot) {
    this.team = new EditedLayer(snapshot, `${CONFIG_FOLDER}/config.toml`, TEAM_BANNER);
    this.user = new EditedLayer(snapshot, `${CONFIG_FOLDER}/config.user.toml`, USER_BANNER);
  }

  stored(): TableNode {
    return mergeLayers([this.team.tree, this.user.tree]);
  }

  /** The stored answers with the overrides merged in. */
  central(): TableNode {
    const overrides = CENTRAL_LAYERS.slice(2).map((name) => this.snapshot.absolute(`${CONFIG_FOLDER}/${name}`));
    return mergeLayers([this.team.tree, this.user.tree, ...overrides.flatMap((file) => readLayer(file) ?? [])]);
  }

  /** A value goes to the personal file if it is personal, or is already there. */
  store(answers: readonly ConfigAnswer[]): void {
    const layerOf = ({ module, key, scope }: ConfigAnswer): EditedLayer =>
      scope === "user" || nodeAt(this.user.tree, settingPath(module, key)) ? this.user : this.team;
    for (const [layer, own] of Map.groupBy(answers, layerOf)) {
      for (const [module, values] of Map.groupBy(own, (answer) => answer.module)) {
        layer.set(settingPath(module), Object.fromEntries(values.map(({ key, value }) => [key, value])));
      }
    }
  }

  /** Brings the roster up to date. An agent's table that differs from the hash in `previous` was edited, and stays. */
  storeRoster(roster: ReadonlyMap<string, Table>, previous: readonly LockedModule[]): void {
    const recorded = new Map(previous.flatMap(({ agents }) => Object.entries(agents)));
    const before = this.team.tree;
    for (const code of new Set([...roster.keys(), ...recorded.keys()])) {
      const path = ["agents", code];
      const [wanted, found] = [roster.get(code), nodeAt(before, path)];
      const hash = found && storedAgentHash(before, code);
      if (found && hash !== recorded.get(code)) continue;
      if (wanted && hash !== agentHash(wanted)) this.team.set(path, wanted);
      else if (!wanted && found?.kind === "table" && found.entries.size <= AGENT_FIELDS.length) this.team.unset(path);
    }
  }
}

export function isOverride({ file }: Origin): boolean {
  return basename(dirname(file)) === "custom";
}

export function agentHash(table: Partial<Table>): string {
  return sha256(JSON.stringify(AGENT_FIELDS.map((field) => table[field] ?? "")));
}

export function storedAgentHash(config: TableNode | undefined, code: string): string {
  return agentHash(Object.fromEntries(AGENT_FIELDS.map((field) => [field, stringAt(config, "agents", code, field)])));
}
