import { UserError } from "./errors.ts";

/** Gives up waiting for `work`, which itself goes on. */
export function withinDeadline<T>(work: Promise<T>, milliseconds: number): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new UserError(`no answer within ${milliseconds / 1000}s`)), milliseconds);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
