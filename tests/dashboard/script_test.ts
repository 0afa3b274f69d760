import { assertEquals, assertNotMatch } from "@std/assert";
import { dashboardScript, snapshotScript } from "../../src/dashboard/script.ts";
import { property } from "../helpers/random.ts";
import { scenario, text } from "../helpers/sandbox.ts";

const BROWSER_GLOBALS = /^(document|history|Node|Text|HTML\w*Element) is not defined$/;
const scripts = () => ({ "dashboard.js": dashboardScript(), "board.js": snapshotScript({ project: null, epics: [] }) });

scenario("each script defines every name that it uses, once", async (box) => {
  box.write(scripts());
  const args = ["lint", "--json", "--no-config", "--rules-tags=", "--rules-include=no-undef,no-redeclare", "."];
  const { diagnostics, errors, checked_files } = JSON.parse(
    text((await new Deno.Command(Deno.execPath(), { args }).output()).stdout),
  );
  const faults = diagnostics.map(({ message }) => message).filter((message) => !BROWSER_GLOBALS.test(message));
  assertEquals([faults, errors, checked_files.length], [[], [], 2]);
});

Deno.test("no script makes markup from text, or could end its own element", () => {
  for (const script of Object.values(scripts())) assertNotMatch(script, /(inner|outer|Adjacent)HTML|<\/script|<!--/i);
});

property("any text reaches the board's script as it is, and inert", 200, (random) => {
  const project = random.list(1, 4, () => random.text() + random.pick(["</script>", "<!--", "\u2028", "$&"])).join("");
  const data = /\nstartSnapshot\(([^\n]*)\);\n$/.exec(snapshotScript({ project, epics: [] }))[1];
  assertEquals([data.includes("<"), JSON.parse(data).project], [false, project]);
});
