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
  let state = Math.imul(seed, 0x9e3779b1) >>> 0 || 1;
  const fraction = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
  const int = (least, most) => least + Math.floor(fraction() * (most - least + 1));
  const pick = (items) => items[int(0, items.length - 1)];
  const list = (least, most, make) => Array.from({ length: int(least, most) }, (_, index) => make(index));
  return {
    int,
    pick,
    list,
    chance: (share = 0.5) => fraction() < share,
    text: (most = 8) => list(0, most, () => pick(AWKWARD)).join(""),
  };
}
