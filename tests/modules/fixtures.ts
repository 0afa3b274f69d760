import { assert, assertRejects } from "@std/assert";
import { writeTgz } from "../../src/formats/tar.ts";
import { toPosix } from "../../src/fs/paths.ts";
import { obtainModules } from "../../src/modules/obtain.ts";
import { TroupeError } from "../../src/system/errors.ts";
import { IS_WINDOWS, scenario, text } from "../helpers/sandbox.ts";

export const HELP_HEADER = "module,skill,display-name,menu-code,description,action,args,phase,preceded-by," +
  "followed-by,required,output-location,outputs\n";

/** A scenario that needs links, modes or a shell. */
export const unixScenario = (name, ...rest) => scenario({ name, ignore: IS_WINDOWS }, ...rest);

export function under(folder, files) {
  return Object.fromEntries(Object.entries(files).map(([path, content]) => [`${folder}/${path}`, content]));
}

export function skillAt(folder, body = "Begin.") {
  const name = folder.split("/").at(-1);
  return { [`${folder}/SKILL.md`]: `---\nname: ${name}\ndescription: Use when testing.\n---\n\n${body}\n` };
}

/** `module.yaml` and `module-help.csv`. */
export function pair(code) {
  return { "module.yaml": `code: ${code}\n`, "module-help.csv": HELP_HEADER };
}

/** A module with one skill, `CODE-one`, whose body says which version it is. */
export function sample(code = "acme", body?) {
  return { ...pair(code), ...skillAt(`${code}-one`, body) };
}

export function entry(path, content = "", more = {}) {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  return { path, kind: "file", bytes, executable: false, ...more };
}

export function tgz(files, ...more) {
  return writeTgz([...Object.entries(files).map(([path, content]) => entry(path, content)), ...more]);
}

/** Commits a sample module to `../remotes/NAME`, tagged if its version starts with `v`. Returns the commit. */
export function publish(box, version, { name = "acme", code = "acme", folder = "src" } = {}) {
  const cwd = `../remotes/${name}`;
  box.write(under(`${cwd}/${folder}`, sample(code, version)));
  box.commit(version, { cwd });
  if (version.startsWith("v")) box.git(["tag", "-a", "-m", version, version], { cwd });
  return box.git("rev-parse HEAD", { cwd });
}

export function fileUrl(box, path = "../remotes/acme") {
  return `file://${toPosix(box.path(path)).replace(/^(?!\/)/, "/")}`;
}

/** Sends git to `../remotes/` for each official module, so that no test reaches another host. */
export function mirrorOfficial(box) {
  box.git(["config", "--global", `url.${fileUrl(box, "../remotes")}/.insteadOf`, "https://github.com/bmad-code-org/"]);
}

export function obtain(box, request) {
  return obtainModules({ projectRoot: box.root, codes: [], ...request });
}

/** The modules of one source, without the `core` that is always added. */
export async function modulesOf(box, source, request = {}) {
  return (await obtain(box, { customSources: [source], ...request })).modules.slice(1);
}

/** What an update does with a module that the lock recorded. */
export async function again(box, { code, version, source }, request = {}) {
  const recorded = JSON.parse(JSON.stringify([(await obtain(box, {})).modules[0], { code, version, source }], [
    ...["code", "version", "source", "kind", "location", "subfolder", "channel", "ref", "commit", "hash", "bundle"],
  ]));
  const { modules, ...rest } = await obtain(box, { codes: [code], recorded, ...request });
  return { module: modules[1], ...rest };
}

/** The last line of a module's first skill. */
export function bodyOf(module) {
  return text(module.skills[0].files.find(({ path }) => path === "SKILL.md").bytes).trim().split("\n").at(-1);
}

export const names = (module) => module.skills.map(({ name }) => name);

/** The message and hint of a failure that must be one of ours. */
export async function refusal(promise) {
  const { message, hint } = await assertRejects(() => promise, TroupeError);
  assert(hint, `No hint for: ${message}`);
  return `${message}\n${hint}`;
}

export async function withEnv(variables, work) {
  const set = ([name, value]) => value === undefined ? Deno.env.delete(name) : Deno.env.set(name, value);
  const before = Object.keys(variables).map((name) => [name, Deno.env.get(name)]);
  Object.entries(variables).forEach(set);
  try {
    return await work();
  } finally {
    before.forEach(set);
  }
}

/** Serves `../remotes/` on a loopback port while `work` runs. Options: `login` (`user:password`), `dumb`. */
export async function withServer(box, options, work) {
  // Git is run synchronously, so the server needs a thread of its own.
  const worker = new Worker(import.meta.resolve("./sources/git_server.ts"), { type: "module" });
  const ask = (message) => {
    worker.postMessage(message);
    return new Promise((resolve) => worker.onmessage = ({ data }) => resolve(data));
  };
  const host = `127.0.0.1:${await ask({ root: box.path("../remotes"), ...options })}`;
  try {
    return await withEnv({ no_proxy: "127.0.0.1", NO_PROXY: "127.0.0.1" }, () => work(host));
  } finally {
    await ask("stop");
    worker.terminate();
  }
}
