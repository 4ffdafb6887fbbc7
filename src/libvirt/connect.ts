import { openWithAuth, type Question } from "./auth.ts";
import { isLibvirtError, LibvirtError } from "./errors.ts";
import { VIR_CONNECT_RO, VIR_ERR_AUTH_UNAVAILABLE } from "./generated/enums.ts";
import { Connection } from "./handles.ts";
import { runOnWorker } from "./pool.ts";
import { unwrap } from "./tasks.ts";

/** Asks the user for a credential. Rejecting gives up the connection. */
export type Prompt = (question: Question) => Promise<string>;

export interface OpenOptions {
  readOnly?: boolean;
  /** Send every remote call to a worker, the opening included, so that the main thread never waits for the host. */
  offload?: boolean;
  /** Without it, a host that wants credentials gets only those in libvirt's auth.conf. */
  prompt?: Prompt;
}

const DENIED =
  "Add yourself to the group that owns libvirt's socket (`sudo usermod -aG libvirt $USER`) and log in again, " +
  "or use your own daemon with `-c qemu:///session`.";
const STOPPED =
  "Is libvirt's daemon running? Start it with `sudo systemctl start libvirtd` (or `virtqemud`), " +
  "or try the built-in hypervisor with `-c test:///default`.";

function adviceFor({ code, message }: LibvirtError): string | undefined {
  if (code === VIR_ERR_AUTH_UNAVAILABLE || /connect socket.*Permission denied/s.test(message)) return DENIED;
  return /connect socket.*(No such file|Connection refused)/s.test(message) ? STOPPED : undefined;
}

async function openOnWorker(uri: string | undefined, flags: number, prompt: Prompt | undefined): Promise<bigint> {
  if (!prompt) return unwrap((await runOnWorker({ uri, flags }, {}))[0]) as bigint;
  const { MessageChannel } = await import("node:worker_threads");
  const { port1: ours, port2: port } = new MessageChannel();
  const answered = new Int32Array(new SharedArrayBuffer(4));
  ours.on("message", async (questions: Question[]) => {
    try {
      const answers: string[] = [];
      for (const question of questions) answers.push(await prompt(question));
      ours.postMessage(answers);
    } catch {
      // libvirt reports the missing credentials.
      ours.postMessage(undefined);
    }
    Atomics.store(answered, 0, 1);
    Atomics.notify(answered, 0);
  });
  try {
    return unwrap((await runOnWorker({ uri, flags, prompts: { port, answered } }, {}, [port]))[0]) as bigint;
  } finally {
    ours.close();
  }
}

/** The main thread cannot wait for an answer inside a C call, so a host that asks for one is opened anew on a worker. */
function openInline(uri: string | undefined, flags: number, prompt: Prompt | undefined): bigint | Promise<bigint> {
  let asked = false;
  const decline = () => {
    asked = true;
    return undefined;
  };
  try {
    return openWithAuth(uri, flags, prompt && decline);
  } catch (error) {
    if (!asked) throw error;
    return openOnWorker(uri, flags, prompt);
  }
}

/** Opens any libvirt URI, or libvirt's default. `release()` closes the connection. */
export async function openConnection(uri?: string, options: OpenOptions = {}): Promise<Connection> {
  const { readOnly = false, offload = false, prompt } = options;
  try {
    const pointer = await (offload ? openOnWorker : openInline)(uri, readOnly ? VIR_CONNECT_RO : 0, prompt);
    return new Connection({ pointer, offload });
  } catch (error) {
    if (!isLibvirtError(error)) throw error;
    const host = uri || process.env.LIBVIRT_DEFAULT_URI || "the default hypervisor";
    const lines = [`failed to connect to ${host}: ${error.message}`, adviceFor(error)];
    throw new LibvirtError({ ...error, message: lines.filter(Boolean).join("\n") });
  }
}
