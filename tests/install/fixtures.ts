import { join } from "node:path";
import { REAL_DISK } from "../../src/install/transaction/disk.ts";
import { IS_WINDOWS, IS_WINE, scenario } from "../helpers/sandbox.ts";

export const LOCK = "_bmad/_config/troupe-lock.json";
export const STATE = "_bmad/_config/troupe-state";
export const SOW = ".claude/skills/sow/SKILL.md";
export const INSTALL = "install --tools claude-code --custom-source ../core,../garden";

export function skillText(name, body = "Begin.", fields = "") {
  return `---\nname: ${name}\ndescription: About ${name}. Use when testing.\n${fields}---\n\n${body}\n`;
}

/** Two small modules beside the project. Their `core` stands in for the embedded one, which keeps a test quick. */
export const SOURCES = {
  "../core/module.yaml": `code: core
user_name: { prompt: Name?, scope: user, default: Nobody }
output_folder: { prompt: Where?, default: out, result: "{project-root}/{value}" }
directories: ["{output_folder}"]
`,
  "../core/guide/SKILL.md": skillText("guide"),
  "../garden/module.yaml": `code: garden
beds: { prompt: Beds?, default: "{output_folder}/beds", result: "{project-root}/{value}" }
directories: ["{beds}"]
agents:
  - { code: sow, name: Sam, title: Sower, icon: S, description: Sows. }
`,
  "../garden/sow/SKILL.md": skillText("sow", "Run `troupe activate sow`."),
  "../garden/sow/customize.toml": '[agent]\nname = "Sam"\n',
  "../garden/reap/SKILL.md": skillText("reap"),
};

/** A scenario in which the small modules are installed for Claude Code, and `troupe` is on PATH. */
export function installed(name, body, flags = "") {
  withSources(name, async (box) => {
    await box.ok(`${INSTALL} ${flags}`);
    await body(box);
  });
}

export function withSources(name, body) {
  scenario(name, SOURCES, async (box) => {
    const program = box.path(IS_WINDOWS ? "../bin/troupe.exe" : "../bin/troupe");
    Deno.mkdirSync(box.path("../bin"));
    Deno.writeTextFileSync(program, "", { mode: 0o755 });
    const path = Deno.env.get("PATH");
    Deno.env.set("PATH", box.path("../bin") + (IS_WINDOWS ? ";" : ":") + path);
    try {
      await body(box);
    } finally {
      Deno.env.set("PATH", path);
    }
  });
}

/** The options of a scenario that needs links, modes or signals. */
export function onUnix(name) {
  return { name, ignore: IS_WINDOWS };
}

/** Troupe tells a folder from its copy by when it was made. Wine 8 gives the time of its last change instead. */
export function needsBirthTime(name) {
  return { name, ignore: IS_WINE };
}

/** The next release of the garden module: one skill changed, one retired, one new. */
export function release(box) {
  box.write({
    "../garden/sow/SKILL.md": skillText("sow", "Sow deeper."),
    "../garden/weed/SKILL.md": skillText("weed"),
  });
  drop(box, "../garden/reap");
}

export function drop(box, path) {
  Deno.removeSync(box.path(path), { recursive: true });
}

export function lockOf(box) {
  return JSON.parse(box.read(LOCK));
}

export function editJson(box, path, edit) {
  const value = JSON.parse(box.read(path));
  edit(value);
  box.write({ [path]: JSON.stringify(value) });
}

/** Every file and folder, but for the installer's own state. */
export function tree(box, folder = ".") {
  const folders = (path) =>
    [...Deno.readDirSync(join(box.path(folder), path))].filter(({ isDirectory, name }) =>
      isDirectory && name !== ".git"
    )
      .flatMap(({ name }) => [[`${path}${name}/`, ""], ...folders(`${path}${name}/`)]);
  const entries = [...Object.entries(box.snapshot(folder)), ...folders("")];
  const kept = entries.filter(([path]) => !path.startsWith(STATE));
  return Object.fromEntries(IS_WINDOWS ? withoutLockFolder(kept, entries) : kept);
}

/** Leaves out the folder of Windows' lock file, and the folders that are there only to hold it. */
function withoutLockFolder(kept, all) {
  const locks = "_bmad/_config/troupe-locks/";
  const others = all.map(([path]) => path).filter((path) => !locks.startsWith(path));
  return kept.filter(([path]) => !locks.startsWith(path) || others.some((other) => other.startsWith(path)));
}

/** A disk that calls `strike` in place of its step number `at`, and of every later one if it is `dead` by then. */
export function faultyDisk(at, dead, strike = () => {}) {
  const disk = { steps: 0 };
  for (const [name, real] of Object.entries(REAL_DISK)) {
    disk[name] = (...args) => {
      const step = disk.steps++;
      if (step < at || (step > at && !dead)) return real(...args);
      if (step === at && name === "create") real(args[0], args[1].subarray(0, args[1].length >> 1), {});
      strike();
      throw new Error(`No space left on device (os error 28): write '${args[0]}'`);
    };
  }
  return disk;
}
