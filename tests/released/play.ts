// Plays a scripted part of a day, and notes each command's exit code and JSON keys.

import { Surface } from "./surface.ts";

/** A step is a command line, files to write, or a function of the sandbox. */
export async function play(box, steps) {
  const surface = new Surface();
  const runs = new Map();
  for (const step of steps) {
    if (typeof step === "function") await step(box);
    else if (typeof step === "object") box.write(step);
    else {
      runs.set(step, (runs.get(step) ?? 0) + 1);
      const subject = runs.get(step) > 1 ? `${step} (run ${runs.get(step)})` : step;
      // Skills call a compat script without --json, and read what it prints.
      const { code, stdout } = await box.run(step.startsWith("compat ") ? step : `--json ${step}`);
      surface.add(subject, "exit", code);
      if (/^[[{]/.test(stdout)) surface.addJson(subject, JSON.parse(stdout));
    }
  }
  return surface;
}
