export const MAX_DEPTH = 64;
export const MAX_OBJECTS = 100_000;
export const MAX_PROBLEMS = 1000;
/** The `yaml` library needs hundreds of bytes for each token, so it gets far less than a whole file may hold. */
export const MAX_FULL_YAML = { characters: 4 * 2 ** 20, tokens: 500_000 };

const MAX_VALUES = 3_000_000;
const MAX_OBJECT_VALUES = 250_000;
const MAX_XML_PARTS = { each: 250_000, all: 5_000_000 };
const MAX_CHARACTERS = 128 * 2 ** 20;

export const TOO_DEEP = `values are nested more than the limit of ${MAX_DEPTH} levels deep`;

export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** A limit was passed. Whoever catches it knows the place, and stops reading. */
export class LimitError extends Error {}

/** Counts the work of one stage of loading, which bounds its time and memory whatever the input. */
export class Budget {
  private values = 0;
  private characters = 0;
  private xmlParts = 0;
  private objectEnd = Number.POSITIVE_INFINITY;

  /** `stage` completes the messages, as in "with aliases expanded". */
  constructor(private readonly stage: string) {}

  get exhausted(): boolean {
    return this.values > MAX_VALUES || this.characters > MAX_CHARACTERS;
  }

  startObject(): void {
    this.objectEnd = this.values + MAX_OBJECT_VALUES;
  }

  spendValues(count: number): void {
    this.values += count;
    if (this.values > MAX_VALUES) this.refuse("the manifests hold", `${grouped(MAX_VALUES)} values`);
    if (this.values > this.objectEnd) this.refuse("one object holds", `${grouped(MAX_OBJECT_VALUES)} values`);
  }

  spendText(length: number): void {
    this.characters += length;
    if (this.characters > MAX_CHARACTERS) this.refuse("the manifests hold", `${MAX_CHARACTERS / 2 ** 20} MiB of text`);
  }

  /** Counts tags, attributes and entities, before they are parsed. */
  spendXml(xml: string): void {
    const { each, all } = MAX_XML_PARTS;
    const start = this.xmlParts;
    for (const mark = /[<=&]/g; mark.test(xml); this.xmlParts++) {
      if (this.xmlParts - start >= each) this.refuse("one object holds", `${grouped(each)} XML tags and attributes`);
    }
    if (this.xmlParts > all) this.refuse("the manifests hold", `${grouped(all)} XML tags and attributes`);
  }

  private refuse(subject: string, limit: string): never {
    throw new LimitError(`${subject} more than the limit of ${limit}, ${this.stage}`);
  }
}
