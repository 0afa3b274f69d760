// Parsers with known faults, for the fuzzer to find.

import { TroupeError } from "../../src/system/errors.ts";

const material = { samples: ["key = [1, 2]\n"], tokens: ["[", "]", "!", " "] };

export const PARSERS = {
  refusing: {
    ...material,
    parse() {
      throw new TroupeError("Cannot parse it");
    },
  },
  crashing: { ...material, parse: (text) => text.includes("!") && null.length },
  hanging: { ...material, parse: (text) => /^(a+)+$/.test(text) },
  dying: { ...material, parse: () => Deno.kill(Deno.pid, "SIGKILL") },
};
