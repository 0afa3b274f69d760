// The record of `--allow-commands`. It is no part of the lockfile, so that a clone or a pull cannot switch it on.

import { stat } from "../../fs/stat.ts";
import { type FileChange, planRewrite } from "../plan/compare.ts";
import { expect, formatRecord, isJson, isStringList, readRecord } from "../state/records.ts";
import type { ProjectSnapshot } from "../state/snapshot.ts";

const FOLDER = "_bmad/_config/troupe-local";
export const PERMISSIONS_FILE = `${FOLDER}/permissions.json`;

/** What Troupe added to one tool's settings, and may take out again. */
export interface AddedRules {
  rules: string[];
  /** How many of the objects and arrays around the rules were the user's. */
  depth: number;
}

export interface Permissions {
  /** The user's choice. A record that came from another copy of the project holds none. */
  allow?: boolean;
  /** The command that the choice was made for. */
  command: string;
  /** By tool. */
  added: Record<string, AddedRules>;
}

export function readPermissions(snapshot: ProjectSnapshot, path: string = PERMISSIONS_FILE): Permissions | undefined {
  const hint = "Delete that file, and take Troupe's rules out of your tools' settings.";
  return readRecord(snapshot.absolute(path), hint, ({ origin, allow, command, added }) => {
    expect(typeof command === "string" && isAddedByTool(added), "its rules are damaged");
    const isOwn = origin === identityOf(snapshot) && typeof allow === "boolean";
    return { allow: isOwn ? allow : undefined, command, added };
  });
}

/** The changes that store the record, or remove it when it says nothing. */
export function planPermissions(snapshot: ProjectSnapshot, { allow, command, added }: Permissions): FileChange[] {
  const isEmpty = allow === undefined && !Object.keys(added).length;
  const record = formatRecord({ origin: identityOf(snapshot), allow, command, added });
  return [
    ...planRewrite(snapshot, `${FOLDER}/.gitignore`, isEmpty ? undefined : "*\n"),
    ...planRewrite(snapshot, PERMISSIONS_FILE, isEmpty ? undefined : record),
  ];
}

/** It survives a rename of the project's folder, and differs in any copy. */
function identityOf({ root }: ProjectSnapshot): string {
  const info = stat(root);
  return `${info?.ino}-${info?.birthtime?.getTime()}`;
}

function isAddedByTool(value: unknown): value is Permissions["added"] {
  return isJson(value) &&
    Object.values(value).every((added) => isJson(added) && isStringList(added.rules) && Number.isInteger(added.depth));
}
