import { readdirSync, readFileSync } from "node:fs";

const sum = (numbers) => numbers.reduce((total, number) => total + Number(number), 0);
const threadsOf = (pid) => readdirSync(`/proc/${pid}/task`).map((tid) => `/proc/${pid}/task/${tid}`);
const read = (path) => readFileSync(path, "utf8");

function treeOf(pid) {
  const children = threadsOf(pid).flatMap((thread) => read(`${thread}/children`).match(/\d+/g) ?? []);
  return [pid, ...children.flatMap(treeOf)];
}

/** The scheduler counts nanoseconds. The 10 ms ticks of `stat` are too coarse for a few hundred images. */
const cpuMsOf = (threads) => sum(threads.map((thread) => read(`${thread}/schedstat`).split(" ")[0])) / 1e6;

/** What the living threads of a process and of its descendants have used so far. */
export function usageOf(root) {
  const pids = treeOf(root);
  const threads = pids.flatMap(threadsOf);
  const processes = pids.map((pid) => `/proc/${pid}`);
  const counted = (folders, file, pattern) =>
    sum(folders.map((at) => pattern.exec(read(`${at}/${file}`))[1]));
  return {
    cpuMs: cpuMsOf(threads),
    mainThreadsMs: cpuMsOf(processes),
    wakeUps: counted(threads, "status", /^voluntary_ctxt_switches:\s*(\d+)/m),
    reads: counted(processes, "io", /^syscr: (\d+)/m),
    writes: counted(processes, "io", /^syscw: (\d+)/m),
  };
}
