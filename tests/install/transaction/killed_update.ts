// A real process that is killed at the step that its argument names.

import { installWithHooks } from "../../../src/install/install.ts";
import { faultyDisk } from "../fixtures.ts";

await installWithHooks({}, {
  operation: "update",
  disk: faultyDisk(Number(Deno.args[0]), true, () => Deno.kill(Deno.pid, "SIGKILL")),
});
