import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { displayWidth } from "../../../src/cli/layout.ts";
import { scenario } from "../../helpers/sandbox.ts";
import { LAMPS, project } from "../helpers.ts";

const ROWS =
  "epic-1: in-progress, 1-1-lamp: done, 1-2-switch: review, 1-3-点灯点灯点灯点灯: backlog, 1-4-oil: blocked, " +
  "1-5-gas: cancelled, epic-2: done, 2-1-wick: done";
const draw = async (box, columns, flags = "") =>
  (await box.ok(`sprint board ${flags}`, { terminal: { columns } })).stdout;

scenario("the board has columns, and a bar for each epic", project(LAMPS, ROWS), async (box) => {
  assertEquals(
    await draw(box, 72),
    `garden                                        ███████░░░░░░░░░░░     2/5

Epic 1: Lamps                                 ████░░░░░░░░░░░░░░     1/4
  Backlog       Ready         In progress   Review        Done
  1.3 点灯点…                               1.2 Switch    1.1 Lamp
  blocked    1.4 oil
  cancelled  1.5 gas

Epic 2                                        ██████████████████     1/1
`,
  );
  assertStringIncludes(await draw(box, 72, "--all"), "2.1 wick");
});

scenario("the board fits any screen", project(LAMPS, ROWS), async (box) => {
  for (const columns of [20, 33, 69, 70, 131]) {
    const text = await draw(box, columns);
    assert(text.split("\n").every((line) => displayWidth(line) <= columns), text);
    assertStringIncludes(text, "1.2");
  }
});
