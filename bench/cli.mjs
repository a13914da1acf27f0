// Measures a whole process: the `refute` binary, or a peer.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { text } from "node:stream/consumers";

/** @typedef {import("./reports.mjs").Measurement} Measurement */

/** What a process gets beyond its own time limit, to report and leave. */
const GRACE_SECONDS = 10;

const TIME = "/usr/bin/time";
const PEAK =
  process.platform === "darwin"
    ? { flags: ["-l"], pattern: /(\d+) +maximum resident set size/, unit: 1 }
    : { flags: ["-f", "peak-memory %M"], pattern: /peak-memory (\d+)/, unit: 1024 };

/** Peak memory is left out where `time` is not installed. @param {string[]} command @param {number} seconds */
async function timed(command, seconds) {
  const [program = "", ...words] = existsSync(TIME) ? [TIME, ...PEAK.flags, ...command] : command;
  const start = performance.now();
  // In a group of its own, so that its children can be ended with it.
  const child = spawn(program, words, { detached: true, stdio: ["ignore", "pipe", "pipe"] });
  const kill = () => child.pid && process.kill(-child.pid, "SIGKILL");
  const timer = setTimeout(kill, seconds * 1000);
  process.on("exit", kill);
  const [output, errors] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, "close"),
  ]).finally(() => {
    clearTimeout(timer);
    process.off("exit", kill);
  });
  const wall = (performance.now() - start) / 1000;
  const peak = PEAK.pattern.exec(errors)?.[1];
  const memory = peak ? Number(peak) * PEAK.unit : undefined;
  const killed = child.signalCode === "SIGKILL";
  return {
    output,
    problem: errors.trim().split("\n")[0],
    code: child.exitCode,
    killed,
    wall,
    memory,
  };
}

/**
 * @param {string} refute
 * @param {import("./tasks.mjs").Task} task
 * @param {number} timeout
 * @returns {Promise<Measurement>}
 */
export async function runCli(refute, task, timeout) {
  const flags = ["--json", "--no-check", "--timeout", `${timeout}`, "--strategy", task.strategy];
  const command = [refute, "learn", task.folder, ...flags, ...(task.noisy ? ["--noisy"] : [])];
  const { output, problem, killed, wall, memory } = await timed(command, timeout + GRACE_SECONDS);
  if (!output)
    return { status: "error", problem: killed ? "it ran past its timeout" : problem, wall };
  const result = JSON.parse(output);
  return {
    status: result.status,
    problem: result.status === "error" ? result.diagnostics[0]?.message : undefined,
    size: result.size,
    tested: result.programs_tested,
    answer: result.seconds_to_answer,
    search: result.seconds,
    stages: result.stages,
    wall,
    memory,
  };
}

/**
 * Only the time is taken: the peer's answer is not read.
 * @param {string} command
 * @param {import("./tasks.mjs").Task} task
 * @param {number} timeout
 * @returns {Promise<Measurement>}
 */
export async function runPeer(command, task, timeout) {
  const shell = ["sh", "-c", command.replaceAll("{}", '"$1"'), "peer", task.folder];
  const { problem, code, killed, wall, memory } = await timed(shell, timeout);
  if (killed) return { status: "timeout", wall };
  return code === 0 ? { status: "finished", wall, memory } : { status: "error", problem, wall };
}
