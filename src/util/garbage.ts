import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

const SWEEP_EVERY = 4 * 2 ** 20;
/** A few buffers outlive each sweep, and only a full collection frees those. */
const SWEEPS_PER_COLLECTION = 32;

let collect: ((options?: { type: "minor" }) => void) | undefined;

/**
 * Passes buffers on, and has the used ones freed every few MiB. They lie outside the heap, so V8 by itself lets some
 * 60 MB of them pile up.
 */
export async function* sweeping(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  if (!collect) {
    setFlagsFromString("--expose-gc");
    collect = runInNewContext("gc");
  }
  let passed = 0;
  let sweeps = 0;
  for await (const chunk of chunks) {
    yield chunk;
    passed += chunk.length;
    if (passed < SWEEP_EVERY) continue;
    if (++sweeps % SWEEPS_PER_COLLECTION === 0) collect?.();
    else collect?.({ type: "minor" });
    passed = 0;
  }
}
