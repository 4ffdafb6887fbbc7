/**
 * The start and end of each document in a text that ends with a newline. YAML forbids a marker at the start of a line
 * anywhere inside a document, so they can be found without parsing, and a fault in one hides nothing in the next.
 */
export function* splitDocuments(text: string): Generator<[start: number, end: number]> {
  let start = 0;
  for (const { 0: marker, index } of text.matchAll(/\n(?:---(?=[ \t\n])|\.\.\.(?=[ \t]*\n|[ \t]+#))/g)) {
    const opens = marker === "\n---";
    if (opens && startsWithDirective(text, start) && text.indexOf(marker, start) === index) continue;
    if (index >= start) yield [start, index + 1];
    start = opens ? index + 1 : text.indexOf("\n", index + 1) + 1;
  }
  if (start < text.length) yield [start, text.length];
}

/** Directives such as `%YAML 1.2` belong to the document that the next marker opens. */
function startsWithDirective(text: string, start: number): boolean {
  let at = start;
  while (text[at] === "#" || text[at] === "\n") at = text.indexOf("\n", at) + 1;
  return text[at] === "%";
}
