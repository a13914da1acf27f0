//! A worker that answers questions about a task, one at a time. If it hangs or dies, the question
//! fails and the next one gets a new worker.

import type { Report } from "../messages";
import { pause } from "./browser";
import { FreshWorker } from "./engines";

export interface Question {
  /** A newer question on the same topic replaces one that still waits. */
  topic: string;
  job: string;
  /** The batches of events that the answer depends on. The list may grow. */
  events: readonly string[];
  request: string;
  seconds: number;
}

interface Waiting extends Question {
  /** With nothing, when the question was replaced or dropped. */
  resolve(answer?: string): void;
  reject(reason: string): void;
}

/** Copying all the events of a long run to the worker at once would hold the page up. */
const BATCHES_AT_ONCE = 32;

export class Helper {
  private worker: FreshWorker | undefined;
  private openJob: string | undefined;
  private batchesSent = 0;
  private queue: Waiting[] = [];
  private current: Waiting | undefined;
  private watchdog: number | undefined;
  private awaitingIdle: (() => void)[] = [];

  ask(question: Question): Promise<string | undefined> {
    return new Promise((resolve, reject) => {
      const replaced = this.queue.find((waiting) => waiting.topic === question.topic);
      replaced?.resolve();
      this.queue = this.queue.filter((waiting) => waiting !== replaced);
      this.queue.push({ ...question, resolve, reject });
      this.next();
    });
  }

  async whenIdle(): Promise<void> {
    if (this.current) await new Promise<void>((resume) => this.awaitingIdle.push(resume));
  }

  close(): void {
    for (const waiting of [this.current, ...this.queue]) waiting?.resolve();
    this.queue = [];
    this.current = undefined;
    this.discardWorker();
  }

  private discardWorker(): void {
    clearTimeout(this.watchdog);
    this.worker?.end();
    this.worker = this.openJob = undefined;
  }

  private next(): void {
    if (this.current) return;
    this.current = this.queue.shift();
    if (this.current) void this.put(this.current);
    else for (const resume of this.awaitingIdle.splice(0)) resume();
  }

  private async put(question: Question): Promise<void> {
    const worker = (this.worker ??= new FreshWorker((report) => this.hear(report)));
    if (this.openJob !== question.job) {
      worker.send({ kind: "open", text: question.job });
      this.openJob = question.job;
      this.batchesSent = 0;
    }
    for (const text of question.events.slice(this.batchesSent)) {
      worker.send({ kind: "observe", text });
      this.batchesSent += 1;
      if (this.batchesSent % BATCHES_AT_ONCE === 0) await pause(0);
      if (this.current !== question) return;
    }
    worker.send({ kind: "ask", text: question.request });
    worker.whenStarted(() => {
      const text = `it took more than ${question.seconds} seconds`;
      this.watchdog = setTimeout(() => this.hear({ kind: "died", text }), question.seconds * 1000);
    });
  }

  private hear({ kind, text }: Report): void {
    clearTimeout(this.watchdog);
    if (kind === "died") this.discardWorker();
    if (kind === "answer") this.current?.resolve(text);
    else this.current?.reject(kind === "died" ? `This was given up: ${text}.` : text);
    this.current = undefined;
    this.next();
  }
}
