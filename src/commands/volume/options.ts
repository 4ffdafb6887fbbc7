import { optional, pool } from "../frame/index.ts";

export const activePool = pool({ state: "active" });

/** The pool in which `volume()` looks a name up. */
export const inPool = optional(pool({ state: "active", description: "the pool that the volume is in" }));
