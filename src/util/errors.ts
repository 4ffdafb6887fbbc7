/** A failure that the user can act on: its message is shown as it is, with no stack trace. */
export class UserError extends Error {
  override name = "UserError";
}

export function messageOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  // Node needs the folder to resolve a path, and also to start a thread.
  if ("syscall" in error && error.syscall === "uv_cwd")
    return "the current folder no longer exists. Change to another with cd.";
  return error.message;
}
