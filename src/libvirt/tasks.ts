// What passes between the main thread and the workers.
import type { MessagePort } from "node:worker_threads";
import { messageOf, UserError } from "../util/errors.ts";
import { type Failure, LibvirtError } from "./errors.ts";
import type { FunctionName } from "./invoke.ts";

export interface CallsTask {
  name: FunctionName;
  argumentLists: readonly (readonly unknown[])[];
  /** A host answers these at once. */
  isRead?: boolean;
}

export interface OpenTask {
  uri: string | undefined;
  flags: number;
  /** The worker posts its questions to `port`, and sleeps on `answered` until the answers are there. */
  prompts?: { port: MessagePort; answered: Int32Array };
}

export type Task = CallsTask | OpenTask;

export type Outcome = { value: unknown } | { failure: Failure } | { refusal: string } | { fault: Error };

/** Runs `work`, and gives its result or error in a form that survives being posted. */
export function attempt(work: () => unknown): Outcome {
  try {
    return { value: work() };
  } catch (error) {
    if (error instanceof LibvirtError) return { failure: { ...error, message: error.message } };
    if (error instanceof UserError) return { refusal: error.message };
    return { fault: error instanceof Error ? error : new Error(messageOf(error)) };
  }
}

export function unwrap(outcome: Outcome | undefined): unknown {
  if (!outcome) throw new Error("a libvirt worker gave no answer");
  if ("value" in outcome) return outcome.value;
  if ("failure" in outcome) throw new LibvirtError(outcome.failure);
  throw "refusal" in outcome ? new UserError(outcome.refusal) : outcome.fault;
}
