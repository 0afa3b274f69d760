import { randomFrom } from "../../scripts/fuzz/random.ts";

/** Text that trips careless quoting. */
const AWKWARD = [
  ...`ab Z09 "'\\#:=,;.-_[]{}|>&*!%@$\`\t\n`,
  "\r\n",
  "é",
  "点",
  "😀",
  ": ",
  " #",
  '"""',
  "true",
  "1.10",
];

/** A property, tried on `runs` seeds. A failure names its seed. */
export function property(name, runs, body) {
  Deno.test(name, async () => {
    for (let seed = 1; seed <= runs; seed++) {
      try {
        await body(seeded(seed));
      } catch (cause) {
        throw new Error(`Seed ${seed}: ${cause.message}`, { cause });
      }
    }
  });
}

export function seeded(seed) {
  const random = randomFrom(seed);
  return { ...random, text: (most = 8) => random.list(0, most, () => random.pick(AWKWARD)).join("") };
}
