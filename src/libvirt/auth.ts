import {
  VIR_CRED_AUTHNAME,
  VIR_CRED_CNONCE,
  VIR_CRED_ECHOPROMPT,
  VIR_CRED_EXTERNAL,
  VIR_CRED_NOECHOPROMPT,
  VIR_CRED_PASSPHRASE,
  VIR_CRED_REALM,
  VIR_CRED_USERNAME,
} from "./generated/enums.ts";
import type { virConnectCredential } from "./generated/types.ts";
import { invoke } from "./invoke.ts";
import { Arena, readArray, sizeOf } from "./memory.ts";
import { koffi, lazily, registerCallback } from "./native.ts";

export interface Question {
  prompt: string;
  /** The answer must not be echoed. */
  secret: boolean;
  /** What an empty answer stands for. */
  defaultAnswer: string | undefined;
}

/** Answers every question, or gives undefined to give up. */
type Ask = (questions: Question[]) => string[] | undefined;

const SECRET_TYPES = [VIR_CRED_PASSPHRASE, VIR_CRED_NOECHOPROMPT];
const OPEN_TYPES = [VIR_CRED_USERNAME, VIR_CRED_AUTHNAME, VIR_CRED_ECHOPROMPT, VIR_CRED_REALM, VIR_CRED_CNONCE];
const CREDENTIAL = "virConnectCredential";

const strdup = lazily("strdup", "void *", ["const char *"]);
let callback: bigint | undefined;
let currentAsk: Ask | undefined;

function fillCredentials(first: bigint, count: number): number {
  const credentials = (readArray(first, CREDENTIAL, count, false) as virConnectCredential[])
    .map((credential, index) => ({ ...credential, at: first + BigInt(index * sizeOf(CREDENTIAL)) }))
    .filter(({ type }) => type !== VIR_CRED_EXTERNAL);
  const questions = credentials.map(({ type, prompt, defresult }) => ({
    prompt,
    secret: SECRET_TYPES.includes(type),
    defaultAnswer: defresult ?? undefined,
  }));
  const answers = questions.length ? currentAsk?.(questions) : [];
  if (!answers) return -1;
  for (const [index, { at, defresult }] of credentials.entries()) {
    const answer = answers[index] || (defresult ?? "");
    // libvirt frees the copy.
    koffi().encode(Arena.field(at, CREDENTIAL, "result"), "void *", strdup(answer));
    koffi().encode(Arena.field(at, CREDENTIAL, "resultlen"), "uint", Buffer.byteLength(answer));
  }
  return 0;
}

/** Opens a connection on the current thread, which `ask` may block. */
export function openWithAuth(uri: string | undefined, flags: number, ask: Ask | undefined): bigint {
  callback ??= registerCallback(fillCredentials, "int", ["void *", "uint", "void *"]);
  currentAsk = ask;
  const arena = new Arena();
  try {
    const types = [...OPEN_TYPES, ...SECRET_TYPES, VIR_CRED_EXTERNAL];
    const auth = { credtype: arena.array("int", types), ncredtype: types.length, cb: callback, cbdata: null };
    return invoke("virConnectOpenAuth", [uri, arena.array("virConnectAuth", [auth]), flags]) as bigint;
  } finally {
    currentAsk = undefined;
    arena.release();
  }
}
