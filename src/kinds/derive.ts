import { createHash } from "node:crypto";

// Hosts store what these functions return, so their results must never change.

function digest(parts: readonly (string | number)[]): string {
  return createHash("sha256")
    .update(JSON.stringify(["virtform", ...parts]))
    .digest("hex");
}

/** A version 8 UUID that depends on nothing but the parts. */
export function deriveUuid(...parts: (string | number)[]): string {
  const hex = digest(parts);
  const variant = "89ab".charAt(Number.parseInt(hex.charAt(16), 16) % 4);
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-8${hex.slice(13, 16)}-${variant}${hex.slice(17, 20)}-${hex.slice(20, 32)}`;
}

/** A MAC address in QEMU's range. */
export function deriveMac(...parts: (string | number)[]): string {
  const hex = digest(parts);
  return `52:54:00:${hex.slice(0, 2)}:${hex.slice(2, 4)}:${hex.slice(4, 6)}`;
}

export function deriveFingerprint(...parts: string[]): string {
  return digest(parts).slice(0, 12);
}

/** The first of `derive(0)`, `derive(1)`… that is free. */
export function firstFree(derive: (attempt: number) => string, isTaken: (value: string) => boolean): string {
  for (let attempt = 0; ; attempt++) {
    const value = derive(attempt);
    if (!isTaken(value)) return value;
  }
}
