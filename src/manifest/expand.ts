import { checkObject } from "./checks/object.ts";
import { checkStack } from "./checks/stack.ts";
import type { Context } from "./context.ts";
import type { Draft } from "./draft.ts";
import { grouped, LimitError, MAX_OBJECTS } from "./limits.ts";
import { checkUnusedProfile, countOf, expandObject, noteFiles } from "./objects.ts";
import type { Document } from "./origin.ts";
import { type Merged, Profiles } from "./profiles.ts";
import { readSettings, type Settings } from "./settings.ts";

/** Turns documents into objects, reporting everything that is wrong to the context. */
class Expansion {
  readonly drafts: Draft[] = [];
  settings: Settings = { problems: [] };
  /** The document to blame if a limit is passed. */
  current: Document | undefined;
  private readonly profiles: Profiles;

  constructor(private readonly context: Context) {
    this.profiles = new Profiles(context);
  }

  run(documents: Document[], set: Record<string, string>): void {
    const { context } = this;
    const stacks = documents.filter(({ kind }) => kind === "Stack");
    const profiles = documents.filter(({ kind }) => kind === "Profile");
    const objects = documents.filter(({ kind }) => kind !== "Stack" && kind !== "Profile");
    this.begin(stacks[0]);
    this.settings = readSettings(stacks, set, context);
    for (const profile of profiles) this.profiles.declare(this.begin(profile));

    const hosts = Object.keys(this.settings.hosts ?? {});
    for (const { merged, count } of this.count(objects)) this.copies(merged, count, hosts);
    for (const profile of profiles) {
      noteFiles(this.begin(profile), context.scope, context);
      if (!this.profiles.isUsed(profile)) checkUnusedProfile(this.profiles.apply(profile), context);
    }
    checkStack(this.drafts, context);
  }

  private begin<T extends Document | undefined>(document: T): T {
    this.current = document;
    this.context.budget.startObject();
    return document;
  }

  /** Counts before it expands, so that too many objects are refused at once. */
  private count(documents: Document[]): { merged: Merged; count: number | undefined }[] {
    let total = 0;
    return documents.map((document) => {
      const merged = this.profiles.apply(this.begin(document));
      const count = countOf(merged, this.context);
      total += count ?? 1;
      if (total > MAX_OBJECTS)
        throw new LimitError(`the stack has more than the limit of ${grouped(MAX_OBJECTS)} objects`);
      return { merged, count };
    });
  }

  private copies(merged: Merged, count: number | undefined, hosts: string[]): void {
    const { context } = this;
    const errorsBefore = context.errors.count;
    // With a count of 0, one copy is still checked. After a copy with errors, the others would only repeat them.
    for (let index = 1; index <= (count || 1) && context.errors.count === errorsBefore; index++) {
      this.begin(merged.origin[0]);
      const draft = expandObject(merged, count === undefined ? undefined : index, hosts, context);
      if (!draft) return;
      checkObject(draft, context);
      if (count !== 0) this.drafts.push(draft);
    }
  }
}

export function expand(
  documents: Document[],
  set: Record<string, string>,
  context: Context,
): { settings: Settings; drafts: Draft[] } {
  const expansion = new Expansion(context);
  try {
    expansion.run(documents, set);
  } catch (error) {
    if (!(error instanceof LimitError) || !expansion.current) throw error;
    context.errors.add({ origin: [expansion.current], path: [] }, `${error.message}.`);
  }
  return { settings: expansion.settings, drafts: expansion.drafts };
}
