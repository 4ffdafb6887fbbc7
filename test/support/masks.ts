/** Text that differs from run to run. Every match is replaced. */
export type Mask = RegExp;

const volatile: Mask[] = [
  /\d{4}-\d\d-\d\d[ T]\d\d:\d\d:\d\d(\.\d+)?/,
  /(?<=^CPU time: +)[\d.]+/m,
  /(?<=\(Time: )[\d.]+/,
  /(?<=<(?:[amcb]time|creationTime)>)[\d.]+/,
  /(?<=<domain type='(?:qemu|kvm)' id=')\d+/,
  /(?<=\/(?:domain-|target\/))\d+(?=-)/,
  /(?<=\/dev\/pts\/)\d+/,
  /(?<=\bvnet)\d+/,
];

const randomIdentifiers =
  /\b[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}\b|\b52:54:00(:[\da-f]{2}){3}/g;

/** UUIDs and MACs count as volatile unless `fixedText`, the suite's own cases and files, spells them out. */
export function maskVolatile(text: string, fixedText: string, more: Mask[]): string {
  return [...more, ...volatile]
    .reduce((masked, mask) => masked.replace(new RegExp(mask, `${mask.flags.replace("g", "")}g`), "…"), text)
    .replace(randomIdentifiers, (identifier) => (fixedText.includes(identifier) ? identifier : "…"));
}
