// Makes one call on the current thread, with plain values in and out (handles are bare pointers here).
import { LibvirtError } from "./errors.ts";
import { VIR_ERR_INTERNAL_ERROR, VIR_FROM_NONE } from "./generated/enums.ts";
import { functions } from "./generated/signatures.ts";
import {
  Arena,
  checkText,
  type Fields,
  type Pointer,
  read,
  readArray,
  resolve,
  sizeOf,
  takeArray,
  wireType,
} from "./memory.ts";
import { bind, koffi, lazily, type NativeFunction } from "./native.ts";

export type FunctionName = keyof typeof functions;

/** What a C parameter is for. The caller gives only `value` and `in`. */
type Role =
  | "value"
  | "in" // an array to copy in
  | "length" // its length
  | "out" // one value that libvirt writes
  | "size" // its size in bytes
  | "list" // an array that libvirt allocates: `count` long, or as long as the return value
  | "probe" // an array that we allocate, after a first call has asked for its `count`
  | "count"
  | "fill" // an array that we allocate: the return value says how much of it was used
  | "block"; // the same, used in full

interface Parameter {
  role: Role;
  type: string;
  /** The output's key, when the result is a record. */
  name: string;
  /** The positions of the parameters whose product is the array's capacity. */
  factors: number[];
}

interface Signature {
  returns: string;
  parameters: Parameter[];
  outputs: Parameter[];
  /** As most do. Such a call needs no native memory. */
  takesValuesOnly: boolean;
  native: NativeFunction;
}

const OUTPUT_ROLES: Role[] = ["out", "list", "probe", "fill", "block"];
const signatures = new Map<FunctionName, Signature>();
const getLastError = lazily("virGetLastError", "void *", []);

function parseParameter(word: string): Parameter {
  const [role, type = "", name = "", factors] = (word.includes(":") ? word : `value:${word}`).split(":");
  return { role: role as Role, type, name, factors: factors ? factors.split("*").map(Number) : [] };
}

function nativeType({ role, type }: Parameter): string {
  if (role === "value" && type === "string") return "const char *";
  return role === "value" || role === "length" || role === "size" ? wireType(type) : "void *";
}

export function signatureOf(name: FunctionName): Signature {
  let signature = signatures.get(name);
  if (!signature) {
    const [returns = "void", ...words] = functions[name].split(" ");
    const parameters = words.map(parseParameter);
    const outputs = parameters.filter(({ role }) => OUTPUT_ROLES.includes(role));
    const takesValuesOnly = parameters.every(({ role }) => role === "value");
    signature = {
      returns,
      parameters,
      outputs,
      takesValuesOnly,
      native: bind(name, wireType(returns), parameters.map(nativeType)),
    };
    signatures.set(name, signature);
  }
  return signature;
}

/** libvirt keeps its last error per thread, so this must follow the failed call at once. */
function lastError(): LibvirtError | undefined {
  const error = getLastError() as Pointer;
  if (!error) return undefined;
  const { code, domain, message } = read(error, "virError", false) as Fields;
  return new LibvirtError({ code: Number(code), domain: Number(domain), message: String(message ?? "unknown error") });
}

function callChecked(name: FunctionName, { native, returns }: Signature, args: unknown[]): unknown {
  const result = native(...args);
  const failed = result === -1 || (result === null && returns !== "optional");
  // For these return types a failure looks like an answer, and only the error tells them apart.
  const suspect = result === null || (result === 0 && returns.startsWith("ulong"));
  const error = failed || suspect ? lastError() : undefined;
  if (error) throw error;
  if (failed)
    throw new LibvirtError({ code: VIR_ERR_INTERNAL_ERROR, domain: VIR_FROM_NONE, message: `${name} failed` });
  return result;
}

function plainValue(value: unknown, type: string): unknown {
  if (typeof value === "string") return checkText(value);
  return value ?? (wireType(type) === "void *" ? null : 0);
}

const capacityOf = ({ factors }: Parameter, args: unknown[]) =>
  factors.reduce((product, position) => product * Math.max(0, Number(args[position])), 1);

function nativeArguments({ parameters, outputs }: Signature, given: readonly unknown[], arena: Arena): unknown[] {
  let next = 0;
  let length: number | undefined;
  const args = parameters.map(({ role, type }) => {
    if (role === "value") return plainValue(given[next++], type);
    if (role === "out" || role === "count") return arena.allocate(type);
    if (role === "list") return arena.allocate("ptr");
    if (role === "size") return sizeOf(outputs[0]?.type ?? "ptr");
    if (role !== "in") return null;
    const values = given[next++] as ArrayLike<unknown>;
    if (length !== undefined && length !== values.length) throw new RangeError("arrays must have the same length");
    length = values.length;
    return arena.array(type, values);
  });
  for (const [position, { role }] of parameters.entries()) if (role === "length") args[position] = length;
  for (const [position, parameter] of parameters.entries()) {
    const capacity = parameter.factors.length && capacityOf(parameter, args);
    if (capacity) args[position] = arena.allocate(parameter.type, capacity);
  }
  return args;
}

function readOutput(output: Parameter, at: Pointer, args: unknown[], count: number): unknown {
  const { role, type } = output;
  if (role === "out") return read(at as bigint, type, true);
  if (role === "block") return readArray(at, type, capacityOf(output, args), true);
  // With no room at all, libvirt answers how much it would need.
  if (role !== "list") return readArray(at, type, count, true);
  const list = read(at as bigint, "ptr", false) as Pointer;
  return type === "bit" ? takeArray(list, "uchar", Math.ceil(count / 8), true) : takeArray(list, type, count, true);
}

function readReturn(result: unknown, returns: string, count: number): unknown {
  if (returns === "bytes") return takeArray(result as Pointer, "uchar", count, true);
  if (returns === "borrowed" || returns === "optional") return result && koffi().decode.string(result);
  return resolve(result, returns, true);
}

export function invoke(name: FunctionName, given: readonly unknown[]): unknown {
  const signature = signatureOf(name);
  const { returns, parameters, outputs } = signature;
  if (signature.takesValuesOnly) {
    const args = parameters.map(({ type }, position) => plainValue(given[position], type));
    return readReturn(callChecked(name, signature, args), returns, 0);
  }
  const arena = new Arena();
  try {
    const args = nativeArguments(signature, given, arena);
    const counter = parameters.find(({ role }) => role === "count");
    const readCount = () => counter && Number(read(args[parameters.indexOf(counter)] as bigint, counter.type, false));
    let result: unknown = 0;
    if (counter && name.startsWith("virDomainGetSchedulerParameters")) {
      // These cannot be probed: another function knows their count.
      const { nparams } = invoke("virDomainGetSchedulerType", given) as Fields;
      arena.write(args[parameters.indexOf(counter)] as bigint, counter.type, nparams);
    } else result = callChecked(name, signature, args);
    const probe = outputs.find(({ role }) => role === "probe");
    if (probe && readCount()) {
      args[parameters.indexOf(probe)] = arena.allocate(probe.type, readCount());
      result = callChecked(name, signature, args);
    }
    const count = readCount() ?? (typeof result === "number" ? result : 0);
    const values = outputs.map((output) =>
      readOutput(output, args[parameters.indexOf(output)] as Pointer, args, count),
    );
    if (outputs.length === 0) return readReturn(result, returns, count);
    if (!outputs[0]?.name) return values[0];
    const named = outputs.map((output, index) => [output.name, values[index]]);
    return { result: readReturn(result, returns, count), ...Object.fromEntries(named) };
  } finally {
    arena.release();
  }
}
