// Tells apart the files of stories that are open in one checkout.

import { basename, join } from "node:path";
import type { Project } from "../../config/project.ts";
import { splitLines } from "../../formats/lines.ts";
import { relativePosix } from "../../fs/paths.ts";
import { realPath } from "../../fs/stat.ts";
import { WORKING_TREE } from "../../git/diff.ts";
import { sectionsNamed } from "../../markdown/sections.ts";
import { baselineOf, isHandedOver, type WorkFile } from "../../sprint/mod.ts";
import { changedPaths } from "../changeset.ts";
import type { CommitRange } from "../commit_range.ts";
import type { Comparison } from "../comparison.ts";
import { pathsNamedIn } from "../named_paths.ts";
import { nestedHeads } from "./nested_heads.ts";

const TASK = /^\s*(?:[-*+]|\d+[.)])\s+\[.\]/;

/** The comparison without the files that only other work names, and with a warning where a file may be either's. */
export function withoutParallelWork(
  project: Project,
  comparison: Comparison,
  file: WorkFile,
  all: readonly WorkFile[],
): Comparison {
  const others = all.filter(overlapTest(comparison)).filter(({ path }) => path !== file.path);
  if (!others.length) return comparison;

  const root = realPath(project.root);
  const claimTest = (work: WorkFile): (path: string) => boolean => {
    const claimed = claimedPaths(work).map((path) => relativePosix(comparison.top, join(root, path)));
    return (path) => claimed.some((claim) => `${path}/`.startsWith(`${claim}/`));
  };
  const isMine = claimTest(file);
  const rivals = others.map((other) => ({ name: basename(other.path), claims: claimTest(other) }));
  const otherWork = new Map(comparison.otherWork);
  const unclear: string[] = [];
  for (const path of changedPaths(project, comparison)) {
    const rival = rivals.find(({ claims }) => claims(path));
    if (isMine(path) === !!rival) unclear.push(path);
    else if (rival) otherWork.set(path, rival.name);
  }
  const names = rivals.map(({ name }) => name).join(", ");
  const warning = `Other work was open in this checkout (${names}), and may have changed: ${unclear.join(", ")}`;
  return {
    ...comparison,
    otherWork,
    warnings: unclear.length ? [...comparison.warnings, warning] : comparison.warnings,
  };
}

/** The paths that a work file's tasks and its File List name. */
function claimedPaths(work: WorkFile): string[] {
  const tasks = splitLines(work.text).filter((line) => TASK.test(line));
  const lists = sectionsNamed(work, /^file list\b/i).map(({ own }) => own);
  return pathsNamedIn([...tasks, ...lists].join("\n"));
}

/** A test for the work that was under way at some time between the two ends of the comparison. */
function overlapTest({ range, nested }: Comparison): (work: WorkFile) => boolean {
  const inOuter = range && overlapsRange(range);
  const inNested = [...nested].map(([path, own]) => ({ path, overlaps: overlapsRange(own) }));
  return (work) => {
    if (!baselineOf(work) || ["draft", "backlog", "ready-for-dev"].includes(work.status)) return false;
    const isOpen = !isHandedOver(work);
    const [began, ended] = [nestedHeads(work, "nested_baselines"), nestedHeads(work, "nested_at_handover")];
    if (inOuter) return inOuter(baselineOf(work), work.fields.get("head_at_handover"), isOpen);
    return inNested.every(({ path, overlaps }) => overlaps(began.get(path), ended.get(path), isOpen));
  };
}

function overlapsRange(
  { repository, base, tip }: CommitRange,
): (began: string | undefined, ended: string | undefined, isOpen: boolean) => boolean {
  const history = [...repository.history(tip === WORKING_TREE ? "HEAD" : tip), repository.emptyTree()];
  const ages = new Map(history.map((id, age) => [id, age]));
  const ageOf = (id = ""): number => ages.get(id) ?? NaN;
  return (began, ended, isOpen) => {
    const beganInTime = tip === WORKING_TREE || ageOf(began) > 0;
    return beganInTime && (isOpen || ageOf(ended) <= ageOf(base));
  };
}
