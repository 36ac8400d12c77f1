// The program of a worker thread.

import { parentPort, workerData } from "node:worker_threads";
import { findContexts, judgeFiles } from "../../pipeline/compare/judge-files.js";
import { selectCode } from "../../pipeline/extract/index.js";
import { recordFiles } from "../../pipeline/lock/record-code.js";
import { taskOf } from "../../pipeline/plugin/hooks.js";
import { pageTask } from "../../pipeline/read-refs/page-task.js";
import { renderPages } from "../../pipeline/render/index.js";
import type { AnyTask, Task } from "../../pipeline/runtime.js";
import { deepFreeze } from "../../records/freeze.js";
import type { Kept } from "../../records/kept.js";
import { outputPlugins } from "../built-in-plugins.js";
import { LostText } from "../cache/shelf.js";
import { keeper } from "../cache/tasks.js";
import { loadProject } from "../config/project.js";
import { Disk } from "../files/disk.js";
import { OpenProject } from "../open-project.js";
import type { Batch, Briefing, Made, Reply } from "./messages.js";

const { options, salt, unsaved } = workerData as Briefing;
const reply = (message: Reply): void => parentPort?.postMessage(message);

async function serve(opened: OpenProject): Promise<void> {
  const { settings, plugins } = opened.project;
  const all: readonly AnyTask[] = [
    ...[pageTask, selectCode, findContexts, judgeFiles, recordFiles, renderPages],
    ...[...(await outputPlugins(settings)), ...plugins].flatMap(
      (plugin) => plugin.tasks?.map((task) => taskOf(plugin, task)) ?? [],
    ),
  ];
  // Each input was sent for this task, and so has the type that it takes.
  const tasks = new Map(all.map((task) => [task.name, task as Task<unknown, unknown, unknown>]));
  let started: ReturnType<Task<unknown, unknown, unknown>["start"]> | undefined;
  let sharedTexts: Batch["texts"] = new Map();

  const doJob = async (input: string, given: Batch["texts"]): Promise<Made> => {
    const [trace, texts] = [new Set<string>(), new Map<string, string>()];
    const open = (kept: Kept): string => {
      const text = given.get(kept) ?? sharedTexts.get(kept) ?? texts.get(kept);
      if (text === undefined) throw new LostText();
      return text;
    };
    const runtime = {
      ...opened.runtime({ trace, keep: keeper((hash, text) => texts.set(hash, text)) }),
      open,
    };
    const work = await started;
    const json = JSON.stringify((await work?.(deepFreeze(JSON.parse(input)), runtime)) ?? null);
    return { json, texts, trace: [...trace].map((line) => [line, opened.disk.learnedFrom(line)]) };
  };

  const doBatch = async ({ task, shared, inputs, texts }: Batch): Promise<void> => {
    if (shared)
      [started, sharedTexts] = [
        Promise.resolve().then(
          () => tasks.get(task)?.start(deepFreeze(shared[0])) ?? Promise.reject(new Error(task)),
        ),
        texts,
      ];
    const made: (Made | undefined)[] = [];
    for (const input of inputs) made.push(await doJob(input, texts).catch(() => undefined));
    reply({ made });
  };

  let queue = Promise.resolve();
  parentPort?.on("message", (batch: Batch) => void (queue = queue.then(() => doBatch(batch))));
  reply({ tasks: [...tasks.keys()] });
}

// Not every config can load off the main thread, which then does the work alone.
const project = await loadProject(options, new Disk()).catch(() => undefined);
const opened =
  project && new OpenProject(project, { options, usesFolder: false, unsaved, threads: 1 });
if (opened?.salt === salt) await serve(opened);
else reply({ tasks: [] });
