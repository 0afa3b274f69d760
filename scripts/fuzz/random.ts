/** Random choices that are the same for the same seed. */
export interface Random {
  int(least: number, most: number): number;
  pick<T>(items: readonly T[]): T;
  list<T>(least: number, most: number, make: (index: number) => T): T[];
  chance(share?: number): boolean;
}

/** A xorshift generator. */
export function randomFrom(seed: number): Random {
  let state = Math.imul(seed, 0x9e3779b1) >>> 0 || 1;
  const fraction = (): number => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
  const int = (least: number, most: number): number => least + Math.floor(fraction() * (most - least + 1));
  return {
    int,
    pick: (items) => items[int(0, items.length - 1)],
    list: (least, most, make) => Array.from({ length: int(least, most) }, (_, index) => make(index)),
    chance: (share = 0.5) => fraction() < share,
  };
}
