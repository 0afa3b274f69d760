// What a release had must stay. The data names a step of day/ by its command line, so add steps and reword none.

import { assert, assertEquals } from "@std/assert";
import { scenario } from "../helpers/sandbox.ts";
import { conventionBreaches } from "./convention.ts";
import { DAY, PARTS, released } from "./parts.ts";

for (const [part, observe] of Object.entries(PARTS)) {
  scenario(`nothing released is gone, and results follow the convention: ${part}`, async (box) => {
    assert(released(part).facts.size, `data/${part}.txt is empty`);
    const now = await observe(box);
    const lost = released(part).lostIn(now);
    assert(!lost.length, `Released, and now gone or changed:\n${lost.join("\n")}`);
    if (part in DAY) assertEquals(conventionBreaches(now), []);
  });
}

Deno.test("every released command has a recorded success and a recorded failure", () => {
  const subjects = (part, ending) =>
    [...released(part).facts].filter((fact) => ending.test(fact)).map((fact) => fact.split("\t")[0]);
  // The dashboard never ends by itself, so its success is in a part of its own.
  const commands = subjects("commands", /\tis\tcommand$/);
  for (const [ending, others] of [[/\texit\t0$/, ["dashboard"]], [/\texit\t[12]$/, []]]) {
    const lines = [...Object.keys(DAY).flatMap((part) => subjects(part, ending)), ...others];
    assertEquals(commands.filter((name) => !lines.some((line) => `${line} `.startsWith(`${name} `))), []);
  }
});
