/** A failure that the user can act on: its message is shown as it is, with no stack trace. */
export class UserError extends Error {
  override name = "UserError";
}

export const FOLDER_IS_GONE = "the current folder no longer exists. Change to another with cd.";

export function messageOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return "syscall" in error && error.syscall === "uv_cwd" ? FOLDER_IS_GONE : error.message;
}
