// The entry point of the pool's threads.
import { parentPort, receiveMessageOnPort } from "node:worker_threads";
import { openWithAuth, type Question } from "./auth.ts";
import { invoke } from "./invoke.ts";
import { attempt, type OpenTask, type Outcome, type Task } from "./tasks.ts";

function open({ uri, flags, prompts }: OpenTask): bigint {
  if (!prompts) return openWithAuth(uri, flags, undefined);
  const { port, answered } = prompts;
  return openWithAuth(uri, flags, (questions: Question[]) => {
    Atomics.store(answered, 0, 0);
    port.postMessage(questions);
    Atomics.wait(answered, 0, 0);
    return receiveMessageOnPort(port)?.message;
  });
}

function perform(task: Task): Outcome[] {
  if ("name" in task) return task.argumentLists.map((args) => attempt(() => invoke(task.name, args)));
  return [attempt(() => open(task))];
}

// If libvirt cannot be loaded, the first task says so.
attempt(() => invoke("virInitialize", []));
// The first message says that this thread is ready.
parentPort?.postMessage([]);
parentPort?.on("message", (task: Task) => parentPort?.postMessage(perform(task)));
