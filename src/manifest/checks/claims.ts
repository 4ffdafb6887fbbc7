import { about, type Draft, placeOf } from "../draft.ts";
import type { Report } from "../report.ts";
import type { FieldPath } from "../types.ts";

/** Things of one sort that only one field on a host may have, such as MAC addresses. */
export class Claims {
  private readonly holders = new Map<string, { draft: Draft; path: FieldPath }>();

  constructor(
    private readonly noun: string,
    private readonly errors: Report,
  ) {}

  /** `key` tells equal values apart from different ones, where their spelling does not. */
  claim(draft: Draft, path: FieldPath, value: string | undefined, key = value): void {
    if (key === undefined) return;
    const holder = this.holders.get(key);
    if (!holder) this.holders.set(key, { draft, path });
    else {
      const owner =
        holder.draft === draft ? "It is used twice here" : `${holder.draft.kind} ${holder.draft.name} has it too`;
      const message = about(draft, path, `duplicate ${this.noun} ${value}. ${owner}.`);
      this.errors.add(placeOf(draft, path), message, placeOf(holder.draft, holder.path));
    }
  }
}
