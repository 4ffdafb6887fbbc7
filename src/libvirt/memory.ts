// Values in native memory. A type is a koffi scalar, `string`, `char[N]`, `param` (a typed parameter), a struct's
// name, a handle's kind, `ptr`, `*T`, or, in a struct, `T[field]`: a pointer to as many as that field says.
import { UserError } from "../util/errors.ts";
import { VIR_TYPED_PARAM_FIELD_LENGTH } from "./generated/enums.ts";
import { structs } from "./generated/signatures.ts";
import { koffi, lazily } from "./native.ts";
import { PARAM_TYPES, type TypedParam } from "./params.ts";

export type Fields = Record<string, unknown>;
export type Pointer = bigint | null;

interface Layout {
  size: number;
  fields: { name: string; type: string; offset: bigint }[];
}

const calloc = lazily("calloc", "void *", ["size_t", "size_t"]);
const memcpy = lazily("memcpy", "void *", ["void *", "void *", "size_t"]);
export const free = lazily("free", "void", ["void *"]);

const SCALAR = /^(u?(char|short|int|long|longlong)|size_t|double)$/;
const PARAM_LAYOUT = `name:char[${VIR_TYPED_PARAM_FIELD_LENGTH}] type:int value:ulonglong`;
const PARAM_STORAGE = ["int", "uint", "longlong", "ulonglong", "double", "uchar", "string"];

export const isScalar = (type: string): boolean => SCALAR.test(type);
export const isHandle = (type: string): boolean => /^[A-Z]/.test(type);
const isStruct = (type: string) => type === "param" || Object.hasOwn(structs, type);
const textLength = (type: string) => (type.startsWith("char[") ? Number(type.slice(5, -1)) : 0);

/** The type as koffi passes it to or from a function. */
export const wireType = (type: string): string => (isScalar(type) || type === "void" ? type : "void *");

export const parseFields = (words: string): [string, string][] =>
  words ? words.split(" ").map((word) => word.split(":") as [string, string]) : [];

const layouts = new Map<string, Layout>();

function layoutOf(struct: string): Layout {
  let layout = layouts.get(struct);
  if (!layout) {
    const fields = parseFields(struct === "param" ? PARAM_LAYOUT : structs[struct as keyof typeof structs]);
    const storage = (type: string) => (textLength(type) ? koffi().array("char", textLength(type)) : wireType(type));
    const native = koffi().struct(Object.fromEntries(fields.map(([name, type]) => [name, storage(type)])));
    layout = {
      size: native.size,
      fields: fields.map(([name, type]) => ({ name, type, offset: BigInt(koffi().offsetof(native, name)) })),
    };
    layouts.set(struct, layout);
  }
  return layout;
}

export function sizeOf(type: string): number {
  return isStruct(type) ? layoutOf(type).size : textLength(type) || koffi().sizeof(wireType(type));
}

function paramOffsets(): [type: bigint, value: bigint] {
  const [, type, value] = layoutOf("param").fields;
  return [type?.offset ?? 0n, value?.offset ?? 0n];
}

/** A typed parameter, or undefined for a slot that libvirt left empty. */
function readParam(at: bigint, owned: boolean): TypedParam | undefined {
  const [typeOffset, valueOffset] = paramOffsets();
  const index = koffi().decode.int(at + typeOffset) - 1;
  const [type, storage] = [PARAM_TYPES[index], PARAM_STORAGE[index]];
  if (!type || !storage) return undefined;
  const value = type === "string" ? read(at + valueOffset, storage, owned) : koffi().decode(at + valueOffset, storage);
  return { name: koffi().decode.string(at), type, value: type === "boolean" ? value !== 0 : (value ?? "") };
}

/** Follows the pointers among the raw fields of a struct, or the raw arguments of a callback. */
export function resolveFields(raw: Fields, fields: readonly (readonly [string, string])[], owned: boolean): Fields {
  const resolved: Fields = {};
  for (const [name, type] of fields) {
    const [, element, count] = /^(.+)\[([a-z]\w*)\]$/.exec(type) ?? [];
    resolved[name] =
      element && count
        ? takeArray(raw[name] as Pointer, element, Number(raw[count]), owned)
        : resolve(raw[name], type, owned);
  }
  return resolved;
}

/** Turns a raw scalar or pointer into a plain value. What it points to is freed if it is `owned`. */
export function resolve(raw: unknown, type: string, owned: boolean): unknown {
  if (isScalar(type)) return Number(raw);
  if (typeof raw !== "bigint" || (type !== "string" && !type.startsWith("*"))) return raw;
  const value = type === "string" ? koffi().decode.string(raw) : read(raw, type.slice(1), owned);
  if (owned) free(raw);
  return value;
}

const readRaw = (at: bigint, type: string): unknown =>
  textLength(type) ? koffi().decode.string(at) : koffi().decode(at, wireType(type));

/** Copies out the value at an address. Memory that it points to is freed if it is `owned`. */
export function read(at: bigint, type: string, owned: boolean): unknown {
  if (type === "param") return readParam(at, owned);
  if (!isStruct(type)) return resolve(readRaw(at, type), type, owned);
  const { fields } = layoutOf(type);
  const raw = Object.fromEntries(fields.map((field) => [field.name, readRaw(at + field.offset, field.type)]));
  const types = fields.map((field) => [field.name, field.type] as const);
  return resolveFields(raw, types, owned);
}

export function readArray(at: Pointer, type: string, count: number, owned: boolean): unknown[] | Uint8Array {
  if (type === "uchar") {
    const bytes = new Uint8Array(at ? count : 0);
    if (bytes.length) memcpy(bytes, at, count);
    return bytes;
  }
  if (!at) return [];
  const size = sizeOf(type);
  const values = Array.from({ length: count }, (_, index) => read(at + BigInt(index * size), type, owned));
  return values.filter((value) => value !== undefined);
}

/** Reads an array that was allocated on its own, and frees that too if it is `owned`. */
export function takeArray(at: Pointer, type: string, count: number, owned: boolean): unknown[] | Uint8Array {
  const values = readArray(at, type, count, owned);
  if (owned) free(at);
  return values;
}

/** C would silently cut a string short at a NUL. */
export function checkText(text: string): string {
  if (text.includes("\0")) throw new UserError("libvirt cannot take text that contains a NUL character");
  return text;
}

/** Zeroed native memory for one call, freed all at once. */
export class Arena {
  readonly #blocks: bigint[] = [];

  allocate(type: string, count = 1): bigint {
    const block = calloc(count, sizeOf(type)) as Pointer;
    if (!block) throw new UserError(`cannot allocate memory for ${count} values`);
    this.#blocks.push(block);
    return block;
  }

  /** A copy of `values` with a zeroed element after them, or NULL if there are none. */
  array(type: string, values: ArrayLike<unknown>): Pointer {
    if (values.length === 0) return null;
    const block = this.allocate(type, values.length + 1);
    if (values instanceof Uint8Array) memcpy(block, values, values.length);
    else for (let i = 0; i < values.length; i++) this.write(block + BigInt(i * sizeOf(type)), type, values[i]);
    return block;
  }

  write(at: bigint, type: string, value: unknown): void {
    if (type === "param") this.#writeParam(at, value as TypedParam);
    else if (isStruct(type)) {
      for (const field of layoutOf(type).fields)
        this.write(at + field.offset, field.type, (value as Fields)[field.name]);
    } else if (textLength(type)) {
      const bytes = Buffer.from(String(value));
      if (bytes.length >= textLength(type)) throw new UserError(`"${value}" is too long for libvirt`);
      memcpy(at, bytes, bytes.length);
    } else if (type === "string") {
      koffi().encode(at, "void *", this.array("uchar", Buffer.from(`${checkText(String(value))}\0`)));
    } else koffi().encode(at, wireType(type), value);
  }

  #writeParam(at: bigint, { name, type, value }: TypedParam): void {
    const [typeOffset, valueOffset] = paramOffsets();
    const index = PARAM_TYPES.indexOf(type);
    this.write(at, `char[${VIR_TYPED_PARAM_FIELD_LENGTH}]`, name);
    this.write(at + typeOffset, "int", index + 1);
    this.write(at + valueOffset, PARAM_STORAGE[index] ?? "int", type === "boolean" ? Number(Boolean(value)) : value);
  }

  /** The address of a field in a struct. */
  static field(at: bigint, struct: string, name: string): bigint {
    return at + (layoutOf(struct).fields.find((field) => field.name === name)?.offset ?? 0n);
  }

  release(): void {
    for (const block of this.#blocks.splice(0)) free(block);
  }
}
