import { execFileSync } from "node:child_process";
import { openSync } from "node:fs";
import { Socket } from "node:net";
import { onTestFinished } from "vitest";

/** Makes a pipe that takes next to nothing until `drain` is called, so that a job which writes to it cannot end. */
export function stuckFile(path: string): { drain(): void } {
  execFileSync("mkfifo", [path]);
  const reader = new Socket({ fd: openSync(path, "r+"), writable: false });
  onTestFinished(() => void reader.destroy());
  return { drain: () => void reader.resume() };
}
