// Keeps a briefing within what every tool shows a model. Facts give way before instructions do.

import { byteLength } from "../formats/words.ts";
import { LIMITS } from "../system/limits.ts";
import type { Activation, BroughtOutput } from "./activate.ts";
import { type BriefingLayout, composeBriefing } from "./briefing.ts";

/** The paths that are always listed, however long the instructions are. */
const MIN_LISTED = 3;
/** Trying a file means composing the briefing again, so a folder of thousands is not tried to its end. */
const MAX_FILES_TRIED = 100;

/**
 * The briefing, with as much inlined as fits beside the warnings, which a tool shows in the same output. It is over the
 * limit only when the hooks, the persona and the menu are, or a workflow that has no rendered file.
 */
export function fittedBriefing(activation: Activation, brought: BroughtOutput[] = [], warningBytes = 0): string {
  const room = LIMITS.outputBytes - warningBytes;
  const fits = (layout: BriefingLayout): boolean => byteLength(composeBriefing(activation, layout)) <= room;
  const small = activation.fact_files.filter(({ text }) => text !== undefined && text.length < room);

  const whole = composeBriefing(activation, {
    workflow: true,
    statements: true,
    files: small,
    maxListed: Infinity,
    brought,
  });
  if (byteLength(whole) <= room) return whole;

  let layout: BriefingLayout = { workflow: true, statements: false, files: [], maxListed: MIN_LISTED, brought: [] };
  const addIfItFits = (change: Partial<BriefingLayout>): boolean => {
    const fitted = fits({ ...layout, ...change });
    if (fitted) layout = { ...layout, ...change };
    return fitted;
  };
  if (!fits(layout) && activation.render_folder) addIfItFits({ workflow: false });
  addIfItFits({ statements: true });
  if (!addIfItFits({ maxListed: Infinity })) {
    for (let maxListed = MIN_LISTED + 1;; maxListed++) {
      if (!addIfItFits({ maxListed })) break;
    }
  }
  for (const output of brought) addIfItFits({ brought: [...layout.brought, output] });
  for (const file of small.slice(0, MAX_FILES_TRIED)) addIfItFits({ files: [...layout.files, file] });
  return composeBriefing(activation, layout);
}
