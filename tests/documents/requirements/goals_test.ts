import { assertEquals, assertStringIncludes } from "@std/assert";
import { scenario } from "../../helpers/sandbox.ts";

const PRD = `# Seeds

| PAIN1 | Swaps are forgotten | FR1–FR3 |
| PAIN2 | Seeds arrive late | |

- SM-1: Half of all swaps are completed.
  Moved by NFR1.
- SM-2: Fewer complaints.
- SM-C1: No more spam.
- Unrelated: FR1.

#### FR1: Remind

#### FR2: Track

- Serves PAIN2 and SM2.

### Other

It is about PAIN1.

- FR3: Cancel
- NFR1: Quick
`;

const movers = ({ goals }) => Object.fromEntries(goals.map(({ id, movedBy }) => [id, movedBy.join()]));

scenario("a link between a goal and a requirement counts at either end", { "prd.md": PRD }, async (box) => {
  assertEquals(movers(await box.json("doc trace prd.md --goals")), {
    "PAIN1": "FR1,FR2,FR3",
    "PAIN2": "FR2",
    "SM-1": "NFR1",
    "SM-2": "FR2",
    "SM-C1": "",
  });
});

scenario("in a table with a Moved by column, a data source moves nothing", async (box) => {
  box.write({
    "prd.md": `| Id | Outcome | Data source | **Moved by** |
|---|---|---|---|
| SM1 | Swaps \\| gifts | FR2 | FR1 |
| SM2 | Complaints | FR2 | |
| SM3 | Returns | FR2 |

| Id | Requirements | Pain |
|---|---|---|
| PAIN1 | FR1 | Swaps are forgotten |

- FR1: Remind
- FR2: Report
`,
  });
  const trace = await box.json("doc trace prd.md --goals", { code: 1 });
  assertEquals(movers(trace), { SM1: "FR1", SM2: "", SM3: "", PAIN1: "FR1" });
  assertEquals(trace.unmoved, ["SM2", "SM3"]);
});

scenario("retiring a requirement shows the goals that it leaves unmoved", async (box) => {
  box.write({ "prd.md": PRD.replace("#### FR2", "#### Retired FR2") });
  assertStringIncludes(await box.fails("doc trace prd.md --goals"), "Unmoved (2):    PAIN2, SM-2");
});

scenario("an id that does not exist moves nothing, and a PRD without goals does not pass", async (box) => {
  box.write({ "prd.md": "- PAIN1: Late (FR9)\n- FR1: Remind\n" });
  const trace = await box.json("doc trace prd.md --goals", { code: 1 });
  assertEquals([trace.unmoved, trace.undefined.map(({ id }) => id), trace.missing], [["PAIN1"], ["FR9"], ["SM"]]);
  await box.fails("doc trace prd.md prd.md --goals", { code: 2 });
});

scenario("goals need no story, unless their series is asked for", async (box) => {
  box.write({ "prd.md": PRD, "epics.md": "FR1, FR2, FR3, NFR1\n" });
  await box.ok("doc trace prd.md epics.md");
  assertEquals((await box.json("doc trace prd.md epics.md --prefix SM", { code: 1 })).uncited.length, 3);
});
