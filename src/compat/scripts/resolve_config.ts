import { readCentralConfig } from "../../config/central.ts";
import { selectKeys } from "../../config/layers.ts";
import { requireProject } from "../../config/project.ts";
import type { Script } from "../script.ts";

export const SCRIPT: Script = {
  options: [{ name: "project-root", short: "p", required: true }, { name: "key", short: "k" }],
  run: (args) => ({
    json: selectKeys(readCentralConfig(requireProject(args.value("project-root"))), args.values("key")),
  }),
};
