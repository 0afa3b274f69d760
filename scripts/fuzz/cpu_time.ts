import process from "node:process";

/** Starts a stopwatch of this process's CPU time, in milliseconds. It stands still while other programs run. */
export function cpuStopwatch(): () => number {
  const start = process.cpuUsage();
  return () => {
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000;
  };
}
