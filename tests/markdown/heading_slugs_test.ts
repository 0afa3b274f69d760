import { assertEquals } from "@std/assert";
import { HeadingSlugs } from "../../src/markdown/heading_slugs.ts";
import { property } from "../helpers/random.ts";

property("each heading takes the first free name, and only those names are there", 300, (random) => {
  const names = ["a", "a-0", "a-01", "a-1", "a-2", "a-3", "a-1-1", "a-1-2", "-1", ""];
  const slugs = new HeadingSlugs();
  const taken = new Set();
  for (const heading of random.list(1, 8, () => random.pick(names))) {
    let free = heading;
    for (let count = 1; taken.has(free); count++) free = `${heading}-${count}`;
    taken.add(free);
    assertEquals(slugs.add(heading), free);
    assertEquals(names.filter((name) => slugs.has(name)), names.filter((name) => taken.has(name)));
  }
});
