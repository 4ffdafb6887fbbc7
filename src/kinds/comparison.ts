import { type Difference, isWithin, pathOf, shapeOf, trailOf } from "../xml/difference.ts";
import { type Merged, merge } from "../xml/merge.ts";
import { printXml } from "../xml/print.ts";
import { type Rules, ruleFor, type Wanted } from "../xml/rules.ts";
import { attributeNames, descendants, type Element } from "../xml/tree.ts";
import type { Field, FieldValue } from "./change.ts";
import { deriveFingerprint } from "./derive.ts";

export const HIDDEN = "(hidden)";

/** How one kind's XML is compared, and how its parts are named in the manifest. */
export interface Dialect {
  rules: Rules;
  /** Field paths by XML shape. "/*" covers a subtree, and each "[]" takes the key of a list member. */
  fields: Readonly<Record<string, string>>;
  /** Fields whose value is spread over several elements. */
  readers?: Readonly<Record<string, (root: Element) => FieldValue>>;
  /** The last words of fields whose values are numbers. */
  numbers?: readonly string[];
  /** For what is a list member in XML, and a field of its own in the manifest. */
  rename?(path: string): string;
  /** A few words for a whole element, instead of its XML. */
  summarize?(node: Element): string | undefined;
}

/** What a manifest asks of one object. */
export interface Comparison {
  dialect: Dialect;
  wanted: Wanted;
  /** The manifest's `ignore`. */
  ignore: readonly string[];
  /** The manifest's names for list members, by their keys in the XML. */
  names?: Readonly<Record<string, string>>;
  /** What is someone else's, though it lies within a declared field. */
  foreign?(difference: Difference): boolean;
  /** Puts libvirt's XML in the form that `wanted` has, where that is not XML as libvirt takes it. */
  view?(observed: Element): Element;
}

function fieldTemplate(shape: string, { fields }: Dialect): string | undefined {
  if (Object.hasOwn(fields, shape)) return fields[shape];
  for (let end = shape.length; end > 0; end = shape.lastIndexOf("/", end - 1)) {
    const template = fields[`${shape.slice(0, end)}/*`];
    if (template !== undefined) return template;
  }
  return undefined;
}

export function fieldPath(difference: Difference, { dialect, names = {} }: Comparison): string {
  const template = fieldTemplate(shapeOf(difference), dialect);
  if (template === undefined) return `spec.xml:${pathOf(difference)}`;
  const keys = trailOf(difference.place).flatMap((place) => place.key ?? []);
  const path = `spec.${template.replaceAll("[]", () => {
    const key = keys.shift();
    return key === undefined ? "" : `[${Object.hasOwn(names, key) ? names[key] : key}]`;
  })}`;
  return dialect.rename?.(path) ?? path;
}

/** Whether `ignore` covers a field path such as "spec.disks[root].size". */
export function ignores(ignore: readonly string[] | undefined, path: string): boolean {
  const covers = (entry: string): boolean => {
    const field = entry.startsWith("spec.") ? entry : `spec.${entry}`;
    if (field === "spec.xml") return path.startsWith("spec.xml:");
    return isWithin(path, field) || isWithin(path.replace(/\[[^\]]*\]/g, ""), field);
  };
  return ignore?.some(covers) ?? false;
}

/** The three-way merge of one object, without the fields that its manifest ignores. */
export function compare(
  comparison: Comparison,
  last: Element | undefined,
  observed: Element,
  tolerate: (difference: Difference) => boolean = () => false,
): Merged {
  const { dialect, wanted, ignore, foreign, view } = comparison;
  const ignored = (difference: Difference): boolean =>
    ignore.length > 0 &&
    (ignores(ignore, fieldPath(difference, comparison)) || ignores(ignore, `spec.xml:${pathOf(difference)}`));
  return merge(last, wanted, view?.(observed) ?? observed, {
    rules: dialect.rules,
    tolerate: (difference) => ignored(difference) || foreign?.(difference) || tolerate(difference),
  });
}

/** A copy in which secret values are replaced. */
export function redact(node: Element, rules: Rules, replacement = HIDDEN, parent?: Element): Element {
  const attrs = { ...node.attrs };
  for (const name of ruleFor(rules, parent, node).secret ?? []) if (name in attrs) attrs[name] = replacement;
  return { ...node, attrs, children: node.children.map((child) => redact(child, rules, replacement, node)) };
}

export function holdsSecret(root: Element, rules: Rules): boolean {
  return [root, ...descendants(root)].some((node) =>
    ruleFor(rules, undefined, node).secret?.some((name) => name in node.attrs),
  );
}

export function isSecret({ place, selector }: Difference, rules: Rules): boolean {
  return selector !== undefined && (rules[place.name]?.secret?.includes(selector.slice(1)) ?? false);
}

function show(difference: Difference, value: Difference["from"], dialect: Dialect): FieldValue {
  if (value === undefined) return null;
  if (typeof value !== "object") return isSecret(difference, dialect.rules) ? HIDDEN : value;
  const brief = (node: Element): string =>
    dialect.summarize?.(node) ??
    (node.text !== "" && attributeNames(node).length === 0
      ? node.text
      : printXml(redact(node, dialect.rules), { oneLine: true }));
  return value.map(brief).join(", ");
}

/** Identifies a difference across runs and machines, without holding its values. */
export function fingerprint(difference: Difference, { rules }: Dialect): string {
  const values = [difference.from, difference.to].map((value) =>
    String(show(difference, value, { rules, fields: {} })),
  );
  return deriveFingerprint(pathOf(difference), ...values);
}

/** A difference as the manifest would put it. */
export function fieldOf(difference: Difference, comparison: Comparison, before: Element, after: Element): Field {
  const { dialect } = comparison;
  const path = fieldPath(difference, comparison);
  const reader = dialect.readers?.[path];
  if (reader) return { path, from: reader(before), to: reader(after) };
  const from = show(difference, difference.from, dialect);
  const to = show(difference, difference.to, dialect);
  if (typeof from === "number" || typeof to === "number") return { path, from, to, unit: "bytes" };
  const isNumber = dialect.numbers?.includes(path.slice(path.lastIndexOf(".") + 1));
  const typed = (value: FieldValue): FieldValue => (isNumber && /^-?\d+$/.test(String(value)) ? Number(value) : value);
  return { path, from: typed(from), to: typed(to) };
}

/** One entry for each path. Where several differences make one field, an old value and a new one are joined. */
export function uniqueFields<T extends Field>(fields: readonly T[]): T[] {
  const byPath = new Map<string, T>();
  for (const field of fields) {
    const first = byPath.get(field.path);
    byPath.set(field.path, first ? { ...first, from: first.from ?? field.from, to: first.to ?? field.to } : field);
  }
  return [...byPath.values()];
}

export function fieldsOf({ differences, tree }: Merged, comparison: Comparison, before: Element): Field[] {
  return uniqueFields(differences.map((difference) => fieldOf(difference, comparison, before, tree)));
}
