// Finds a process again, even from a later run of Troupe, and ends it with all that it started.

import { splitLines } from "../formats/lines.ts";
import { allowOwn } from "../fs/boundary/boundary.ts";
import { readBytes, readEntries } from "../fs/read.ts";
import { delay } from "../system/clock.ts";

/** Numbers are reused, so it takes the time of its start to tell one process. */
export interface ProcessId {
  pid: number;
  started: string;
}

interface ProcessEntry extends ProcessId {
  parent: number;
  group: number;
}

/** How long a process may take to tidy up before it is killed. */
const GRACE_MS = 2000;
const POLL_MS = 25;

/** The id of a living process. Windows gives none. */
export function identifyProcess(pid: number): ProcessId | undefined {
  if (Deno.build.os === "windows") return undefined;
  const [entry] = listProcesses(pid);
  return entry && { pid, started: entry.started };
}

/** Ends a process that leads a group, if it is still that process. Returns whether it was alive. */
export async function endProcessTree({ pid, started }: ProcessId): Promise<boolean> {
  if (identifyProcess(pid)?.started !== started) return false;
  await endGroup(pid);
  return true;
}

/** Ends the group that `leader` leads or led, and all that descends from its members, in whichever group. */
export async function endGroup(leader: number): Promise<void> {
  if (Deno.build.os === "windows") {
    await new Deno.Command("taskkill", { args: ["/PID", String(leader), "/T", "/F"] }).output();
    return;
  }
  const groups = new Set([leader]);
  // If Troupe is made to exit meanwhile, the grace is cut short.
  const killNow = (): void => groups.forEach((group) => signalGroup(group, "SIGKILL"));
  addEventListener("unload", killNow);
  for (const signal of ["SIGTERM", "SIGKILL"] as const) {
    if (!growGroups(groups)) break;
    for (const group of groups) signalGroup(group, signal);
    const deadline = performance.now() + GRACE_MS;
    while (growGroups(groups) && performance.now() < deadline) await delay(POLL_MS);
  }
  removeEventListener("unload", killNow);
}

/** Whether any process is left in the group that `leader` led. */
export function hasSurvivors(leader: number): boolean {
  return Deno.build.os !== "windows" && signalGroup(leader, "SIGCONT");
}

/** Adds the groups that the members of these have started. Returns whether any member is alive. */
function growGroups(groups: Set<number>): boolean {
  const all = listProcesses();
  const members = new Set<number>();
  for (const group of groups) {
    for (const entry of all) if (entry.group === group) members.add(entry.pid);
    for (const entry of all) if (members.has(entry.parent)) groups.add(entry.group);
  }
  return members.size > 0;
}

function signalGroup(group: number, signal: Deno.Signal): boolean {
  try {
    Deno.kill(-group, signal);
    return true;
  } catch {
    // Its last member has ended.
    return false;
  }
}

/** The living processes, or only the one with this number. */
function listProcesses(only?: number): ProcessEntry[] {
  return Deno.build.os === "linux" ? readProcFolder(only) : askPs(only);
}

/** A container often has no `ps`. */
function readProcFolder(only?: number): ProcessEntry[] {
  allowOwn("/proc");
  const pids = only ? [only] : readEntries("/proc").map(({ name }) => Number(name)).filter(Number.isInteger);
  return pids.flatMap((pid) => {
    try {
      const line = new TextDecoder().decode(readBytes(`/proc/${pid}/stat`));
      // The fields follow the program's name, which may itself hold spaces and brackets.
      const fields = line.slice(line.lastIndexOf(")") + 2).split(" ");
      const [state, parent, group] = fields;
      return state === "Z" ? [] : { pid, parent: Number(parent), group: Number(group), started: fields[19] };
    } catch {
      // It has ended meanwhile.
      return [];
    }
  });
}

function askPs(only?: number): ProcessEntry[] {
  const args = [...only ? ["-p", String(only)] : ["-A"], "-o", "pid=,ppid=,pgid=,state=,lstart="];
  const { stdout } = new Deno.Command("ps", { args, env: { LC_ALL: "C", TZ: "UTC" } }).outputSync();
  return splitLines(new TextDecoder().decode(stdout)).flatMap((line) => {
    const [pid, parent, group, state, ...time] = line.trim().split(/\s+/);
    if (!state || state.startsWith("Z")) return [];
    return { pid: Number(pid), parent: Number(parent), group: Number(group), started: time.join(" ") };
  });
}
