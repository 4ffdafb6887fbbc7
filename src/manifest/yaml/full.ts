import { type Alias, isAlias, isMap, isScalar, type ParsedNode, type Scalar, type YAMLMap } from "yaml";
import { type Budget, MAX_DEPTH, TOO_DEEP } from "../limits.ts";
import { parseSyntax } from "./syntax.ts";
import { isMapping, type Mapping, plainScalar, Quoted, type Value, YamlFault } from "./value.ts";

const STANDARD_TAG = /^(!|tag:yaml\.org,2002:(str|int|float|bool|null|map|seq))$/;

/** A value with what it amounts to once its aliases are expanded. */
interface Measured<T = Value> {
  value: T;
  size: number;
  height: number;
}

export interface FullDocument {
  value: Value;
  faults: YamlFault[];
  root: ParsedNode | null;
  /** The node that each alias stands for. */
  targets: Map<Alias, ParsedNode>;
}

export function isMergeKey(key: unknown): boolean {
  return isScalar(key) && key.type === "PLAIN" && key.source === "<<";
}

function scalarValue({ source = "", type, tag }: Scalar): Value {
  const plain = tag === undefined ? type === "PLAIN" : !/(^!|:str)$/.test(tag);
  return plain ? plainScalar(source) : new Quoted(source);
}

/** Turns a syntax tree into values. An alias shares the value of its anchor, so using one often costs nothing. */
class Converter {
  readonly faults: YamlFault[] = [];
  readonly targets = new Map<Alias, ParsedNode>();
  private readonly anchors = new Map<string, { node: ParsedNode; measured?: Measured }>();

  constructor(private readonly budget: Budget) {}

  convert(node: ParsedNode | null, depth: number): Measured {
    if (node === null) return { value: null, size: 1, height: 0 };
    if (isAlias(node)) return this.alias(node, depth);
    if (node.tag !== undefined && !STANDARD_TAG.test(node.tag)) {
      this.fault(node, 'YAML tags are not supported. Quote a value that starts with "!".');
    }
    const anchor: { node: ParsedNode; measured?: Measured } = { node };
    if (node.anchor !== undefined) this.anchors.set(node.anchor, anchor);
    this.budget.spendValues(1);
    if (isScalar(node)) anchor.measured = { value: scalarValue(node), size: 1, height: 0 };
    else if (depth > MAX_DEPTH) throw new YamlFault(TOO_DEEP, node.range[0]);
    else anchor.measured = isMap(node) ? this.mapping(node, depth) : this.list(node.items, depth);
    return anchor.measured;
  }

  private fault({ range: [start, end] }: ParsedNode, message: string, discreetMessage?: string): void {
    this.faults.push(new YamlFault(message, start, end - start, discreetMessage));
  }

  private alias(node: Alias.Parsed, depth: number): Measured {
    const anchor = this.anchors.get(node.source);
    if (!anchor?.measured) {
      const reason = anchor
        ? "is inside its own anchor, which makes a cycle."
        : 'has no anchor before it. Anchors end at "---": to share fields between documents, use a Profile.';
      this.fault(node, `the alias *${node.source} ${reason}`, `an alias ${reason}`);
      return { value: {}, size: 1, height: 0 };
    }
    if (depth - 1 + anchor.measured.height > MAX_DEPTH) throw new YamlFault(TOO_DEEP, node.range[0]);
    this.budget.spendValues(anchor.measured.size);
    this.targets.set(node, anchor.node);
    return anchor.measured;
  }

  private child(parent: Measured, node: ParsedNode | null, depth: number): Value {
    const { value, size, height } = this.convert(node, depth + 1);
    parent.size += size;
    parent.height = Math.max(parent.height, height + 1);
    return value;
  }

  private list(items: ParsedNode[], depth: number): Measured {
    const list: Measured<Value[]> = { value: [], size: 1, height: 1 };
    for (const item of items) list.value.push(this.child(list, item, depth));
    return list;
  }

  private mapping(node: YAMLMap.Parsed, depth: number): Measured {
    const mapping: Measured<Mapping> = { value: {}, size: 1, height: 1 };
    const inherited: Value[] = [];
    for (const { key, value: valueNode } of node.items) {
      const name = this.keyName(key, node, depth);
      const value = this.child(mapping, valueNode, depth);
      if (name === undefined) continue;
      if (isMergeKey(key)) {
        const sources = Array.isArray(value) ? value : [value];
        if (!sources.every(isMapping)) this.fault(key, 'the merge key "<<" takes a mapping, or a list of mappings.');
        else for (const source of sources) inherited.push(source);
      } else if (Object.hasOwn(mapping.value, name)) {
        const advice = 'Remove one, or put a "---" line between two objects.';
        this.fault(key, `duplicate key "${name}". ${advice}`);
      } else mapping.value[name] = value;
    }
    // The mapping's own keys win, and then the earlier of the merged ones.
    for (const source of inherited) {
      for (const [name, value] of Object.entries(source as Mapping)) {
        if (!Object.hasOwn(mapping.value, name)) mapping.value[name] = value;
      }
    }
    return mapping;
  }

  private keyName(key: ParsedNode | null, parent: ParsedNode, depth: number): string | undefined {
    if (isAlias(key) || key?.anchor !== undefined) this.convert(key, depth + 1);
    const scalar = isAlias(key) ? this.targets.get(key) : key;
    if (!isScalar(scalar)) {
      this.fault(
        key ?? parent,
        "a key must be text. Quote a value that starts with {{, or write ${{ … }} for a variable.",
      );
    } else if (scalar.source === "__proto__") this.fault(key ?? parent, '"__proto__" cannot be a key.');
    else return scalar.source;
    return undefined;
  }
}

/** Reads one document of any YAML. Throws YamlFault for a syntax error; other faults are in the result. */
export function readFullYaml(text: string, budget: Budget, unusualAt?: number): FullDocument {
  const root = parseSyntax(text, unusualAt);
  const converter = new Converter(budget);
  const { value } = converter.convert(root, 1);
  return { value, root, faults: converter.faults, targets: converter.targets };
}
