import { readdirSync, readFileSync } from "node:fs";

/** Linux reports CPU time in ticks of this length, whatever its own rate. */
const TICK_MS = 10;

const sum = (numbers) => numbers.reduce((total, number) => total + Number(number), 0);
const threadsOf = (pid) => readdirSync(`/proc/${pid}/task`).map((tid) => `/proc/${pid}/task/${tid}`);
const read = (path) => readFileSync(path, "utf8");

function treeOf(pid) {
  const children = threadsOf(pid).flatMap((thread) => read(`${thread}/children`).match(/\d+/g) ?? []);
  return [pid, ...children.flatMap(treeOf)];
}

/** With those of its threads and children that have ended. */
function timesOf(folder) {
  const stat = read(`${folder}/stat`);
  const [user, system, endedUser, endedSystem] = stat
    .slice(stat.lastIndexOf(")") + 2)
    .split(" ")
    .slice(11);
  return { userMs: sum([user, endedUser]) * TICK_MS, systemMs: sum([system, endedSystem]) * TICK_MS };
}

/** What a process and its descendants have used so far, on all threads. */
export function usageOf(root) {
  const pids = treeOf(root);
  const times = pids.map((pid) => timesOf(`/proc/${pid}`));
  const mainTimes = pids.map((pid) => timesOf(`/proc/${pid}/task/${pid}`));
  const counted = (folders, file, pattern) =>
    sum(folders.map((at) => pattern.exec(read(`${at}/${file}`))[1]));
  const processes = pids.map((pid) => `/proc/${pid}`);
  return {
    userMs: sum(times.map(({ userMs }) => userMs)),
    systemMs: sum(times.map(({ systemMs }) => systemMs)),
    mainThreadsMs: sum(mainTimes.map(({ userMs, systemMs }) => userMs + systemMs)),
    wakeUps: counted(pids.flatMap(threadsOf), "status", /^voluntary_ctxt_switches:\s*(\d+)/m),
    reads: counted(processes, "io", /^syscr: (\d+)/m),
    writes: counted(processes, "io", /^syscw: (\d+)/m),
  };
}
