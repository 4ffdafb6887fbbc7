// All that a command is written with. See "Adding a command" in docs/extending.md.
export * from "./command.ts";
export type { Context } from "./context.ts";
export * from "./domain-parts.ts";
export { failingWith } from "./failure.ts";
export * from "./files.ts";
export * from "./impact.ts";
export * from "./lists.ts";
export * from "./numbers.ts";
export * from "./objects.ts";
export * from "./options.ts";
export * from "./parameters.ts";
export * from "./result.ts";
export * from "./shapes.ts";
export * from "./standing.ts";
