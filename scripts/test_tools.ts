// Runs the tests of the real tools in a network namespace that has only a loopback. Arguments go to `deno test`.

import { listFolder } from "../src/fs/read.ts";
import { TroupeError } from "../src/system/errors.ts";
import { installCodingTools } from "./build/coding_tools.ts";
import { denoTestArguments, exitCodeOf, runScript } from "./build/script.ts";

const FOLDER = "tests/skills/tools";

await runScript(async () => {
  if (Deno.build.os !== "linux") throw new TroupeError("Cannot run the tools apart from the network: that needs Linux");
  installCodingTools();
  const files = listFolder(FOLDER).map(({ name }) => `${FOLDER}/${name}`).filter((file) => file.endsWith(".tools.ts"));
  const test = [...denoTestArguments(), ...files];
  // The tests' own imports are fetched now, while there is a network.
  await succeed(Deno.execPath(), [...test, "--no-run"]);
  const namespace = Deno.uid() === 0 ? ["--net"] : ["--net", "--map-root-user"];
  const withLoopback = ["sh", "-c", 'PATH="$PATH:/usr/sbin" ip link set lo up && exec "$@"', "sh"];
  await succeed("unshare", [...namespace, ...withLoopback, Deno.execPath(), ...test, ...Deno.args]);
});

async function succeed(program: string, args: string[]): Promise<void> {
  const code = await exitCodeOf(program, args);
  if (code) Deno.exit(code);
}
