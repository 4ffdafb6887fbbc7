import { UserError } from "../util/errors.ts";
import { VIR_ERR_RPC, VIR_FROM_RPC } from "./generated/enums.ts";

/** libvirt's error as a plain value, which can pass between threads. */
export interface Failure {
  code: number;
  domain: number;
  message: string;
}

export class LibvirtError extends UserError {
  override name = "LibvirtError";
  /** One of the `VIR_ERR_*` constants. */
  readonly code: number;
  /** The part of libvirt that failed: one of the `VIR_FROM_*` constants. */
  readonly domain: number;

  constructor({ code, domain, message }: Failure) {
    super(message);
    this.code = code;
    this.domain = domain;
  }
}

/** What abandoned calls fail with: the same kind of error as when libvirt itself loses a host. */
export function linkFailure(message: string): LibvirtError {
  return new LibvirtError({ code: VIR_ERR_RPC, domain: VIR_FROM_RPC, message });
}

/** Whether libvirt raised `error`, with one of `codes` if any are given. */
export function isLibvirtError(error: unknown, ...codes: number[]): error is LibvirtError {
  return error instanceof LibvirtError && (codes.length === 0 || codes.includes(error.code));
}

/** The result of `call`, or undefined if it fails with one of `codes` (with any libvirt error, if none are given). */
export async function unless<T>(call: Promise<T>, ...codes: number[]): Promise<T | undefined> {
  try {
    return await call;
  } catch (error) {
    if (isLibvirtError(error, ...codes)) return undefined;
    throw error;
  }
}
