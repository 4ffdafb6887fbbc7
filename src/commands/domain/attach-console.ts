import type { Duplex } from "node:stream";
import { finished } from "node:stream/promises";
import { openConsole } from "../../libvirt/console.ts";
import { type Domain, objects } from "../../libvirt/index.ts";
import { UserError } from "../../util/errors.ts";
import { type Context, done, message, type Result } from "../frame/index.ts";

/** Passes keys to the guest and its output to the screen, until the escape key or the console's end. */
async function relay(guest: Duplex, escapeByte: number, screen: NodeJS.WriteStream, signal: AbortSignal) {
  const { stdin } = process;
  const left = new AbortController();
  const leave = () => left.abort();
  const onKeys = (chunk: Buffer | string) => {
    const keys = Buffer.from(chunk);
    const end = keys.indexOf(escapeByte);
    if (end < 0) guest.write(keys);
    else if (end > 0) guest.write(keys.subarray(0, end), leave);
    else leave();
  };
  stdin.setRawMode(true).on("data", onKeys).on("end", leave).resume();
  guest.on("data", (output) => screen.write(output));
  const stop = AbortSignal.any([left.signal, signal]);
  try {
    await finished(guest, { writable: false, signal: stop });
  } catch (error) {
    if (!stop.aborted) throw error;
  } finally {
    stdin.setRawMode(false).off("data", onKeys).off("end", leave).pause();
    // The next command may want the console, so wait until the host has let go of it.
    if (!guest.closed) await new Promise((resolve) => guest.once("close", resolve).destroy());
  }
}

export async function attachConsole(domain: Domain, context: Context, device?: string, flags = 0): Promise<Result> {
  if (!(await objects.domain.isActive(domain))) throw new UserError("The domain is not running");
  if (!context.canAsk) throw new UserError("A console needs a terminal on standard input");
  const key = context.session.settings.escape;
  const guest = await openConsole(domain, device, flags);
  const isControl = key.length === 2;
  const greeting = `Connected to domain '${domain.name}'\nEscape character is ${key}${isControl ? ` (Ctrl + ${key[1]})` : ""}`;
  const escapeByte = isControl ? key.charCodeAt(1) & 0x1f : key.charCodeAt(0);
  if (!context.json) context.emit(message(greeting));
  await relay(guest, escapeByte, context.json ? context.stderr : context.stdout, context.signal);
  return done({ domain: domain.name });
}
