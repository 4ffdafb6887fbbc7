import { isLibvirtError } from "../../libvirt/index.ts";
import { ManifestError } from "../../manifest/problems.ts";
import { problemLines } from "../../ui/problems.ts";
import { asLines, printableLines, toJson } from "../../ui/text.ts";
import { messageOf, UserError } from "../../util/errors.ts";
import { columnsOf, fitted } from "../../util/layout.ts";

/** Says something on standard error, fitted to the terminal. */
export function tell(text: string): void {
  process.stderr.write(fitted(text, columnsOf(process.stderr)));
}

/** Puts a line of our own, such as "Failed to start domain 'web'", before the reason that `work` fails with. */
export async function failingWith<T>(headline: string, work: Promise<T>): Promise<T> {
  try {
    return await work;
  } catch (cause) {
    throw cause instanceof UserError ? new UserError(headline, { cause }) : cause;
  }
}

function causesOf(error: unknown): unknown[] {
  return error instanceof UserError && error.cause instanceof UserError ? [error, ...causesOf(error.cause)] : [error];
}

/** A failed system call is the user's to mend too. Anything else is a bug, and gets its stack. */
function isExpected(error: unknown): boolean {
  return error instanceof UserError || (error instanceof Error && "syscall" in error);
}

export function failureMessage(error: unknown): string {
  return causesOf(error).map(messageOf).join(": ");
}

export function failureText(error: unknown, json: boolean): string {
  const causes = causesOf(error);
  if (json) {
    const { code, domain } = causes.find((cause) => isLibvirtError(cause)) ?? {};
    const problems = error instanceof ManifestError ? error.problems : undefined;
    return `${toJson({ error: { message: failureMessage(error), code, domain, problems } })}\n`;
  }
  const columns = columnsOf(process.stderr);
  // Editors and terminals find `file:line:col` at the start of a line.
  if (error instanceof ManifestError) return problemLines(error.problems, "error", columns);
  const messages = causes.map((cause) =>
    isExpected(cause) ? messageOf(cause) : String((cause as Error)?.stack ?? cause),
  );
  return fitted(asLines(messages.map((text) => `error: ${printableLines(text)}`)), columns);
}
