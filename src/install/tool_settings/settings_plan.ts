import { decodeText } from "../../formats/encoding.ts";
import { JsonEditor } from "../../formats/json/edit.ts";
import { TroupeError } from "../../system/errors.ts";
import { type FileChange, type KeptFile, planRewrite } from "../plan/compare.ts";
import type { ProjectSnapshot } from "../state/snapshot.ts";
import { type IgnoreLines, withIgnoreLines, withoutIgnoreLines } from "./ignore_lines.ts";
import type { AddedRules } from "./permissions.ts";
import type { RuleFile } from "./tool_rules.ts";

/** Collects edits to the tools' own files. They are the user's, so Troupe only adds its lines and takes them out. */
export class SettingsPlan {
  readonly changes: FileChange[] = [];
  readonly kept: KeptFile[] = [];
  readonly warnings: string[] = [];

  /** With `isAsked`, the user has just named the rules: one that was deleted comes back, and a broken file is an error. */
  constructor(private readonly snapshot: ProjectSnapshot, private readonly isAsked = false) {}

  setIgnoreLines(lines: IgnoreLines, isWanted: boolean): void {
    if (!isWanted && !this.snapshot.content(lines.path)) return;
    this.#edit(lines.path, (text) => isWanted ? withIgnoreLines(text, lines) : withoutIgnoreLines(text, lines));
  }

  /** Goes from the rules that were `added` to the `wanted` ones, and returns those that are Troupe's afterwards. */
  setRules(file: RuleFile, added: AddedRules | undefined, wanted: readonly string[]): AddedRules | undefined {
    const before = added?.rules ?? [];
    if (!before.length && !wanted.length) return undefined;
    let result = added;
    this.#edit(file.path, (text) => {
      const editor = new JsonEditor(text, this.snapshot.absolute(file.path));
      const depth = added?.depth ?? editor.depthOf(file);
      const rules: string[] = [];
      for (const rule of before) if (!wanted.includes(rule)) editor.remove(file, rule);
      for (const rule of wanted) {
        const wasAdded = before.includes(rule);
        const isAddedNow = (this.isAsked || !wasAdded) && editor.add(file, rule);
        if (wasAdded || isAddedNow) rules.push(rule);
      }
      if (!rules.length) editor.prune(file, depth);
      result = rules.length ? { rules, depth } : undefined;
      return editor.text;
    });
    return result;
  }

  /** A file that the edit leaves empty is removed, unless it is a link. */
  #edit(path: string, edit: (text: string) => string): void {
    const { kind, content, linked } = this.snapshot.find(path);
    if (kind === "outside" || kind === "other") {
      this.kept.push({ path, reason: kind === "outside" ? "linked" : "foreign" });
      return;
    }
    const style = content && decodeText(content.bytes);
    const before = style?.text ?? "";
    try {
      const text = edit(before);
      if (text !== before) {
        this.changes.push(...planRewrite(this.snapshot, path, text || linked ? text : undefined, style));
      }
    } catch (error) {
      if (this.isAsked || !(error instanceof TroupeError)) throw error;
      this.warnings.push(`Troupe's rules were left as they are. ${error.message}`);
    }
  }
}
