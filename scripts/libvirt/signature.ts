import type { Entry, Member } from "./api.ts";
import { isScalar, typeOf, typeScriptArray, typeScriptType } from "./c-types.ts";

/** The roles are explained in src/libvirt/invoke.ts, which acts on them. */
interface Parameter {
  role: "value" | "in" | "length" | "out" | "size" | "list" | "probe" | "count" | "fill" | "block";
  type: string;
  name: string;
  /** For `fill` and `block`: the parameters whose product is the number of elements. */
  capacity?: string[];
}

/** Pointers that C's types do not explain, as `role:type:capacity`. */
const OVERRIDES: Record<string, Record<string, string>> = {
  virConnectListDomains: { ids: "fill:int:maxids" },
  virConnectOpenAuth: { auth: "value:ptr" },
  virDomainBlockPeek: { buffer: "block:uchar:size" },
  virDomainGetCPUStats: { params: "block:param:nparams*ncpus", nparams: "value:uint" },
  virDomainGetDiskErrors: { errors: "fill:virDomainDiskError:maxerrors" },
  virDomainGetEmulatorPinInfo: { cpumap: "block:uchar:maplen" },
  virDomainGetSchedulerType: { nparams: "out:int" },
  virDomainGetVcpuPinInfo: { cpumaps: "block:uchar:ncpumaps*maplen" },
  virDomainGetVcpus: { info: "fill:virVcpuInfo:maxinfo", cpumaps: "block:uchar:maxinfo*maplen" },
  virDomainListGetStats: { doms: "in:Domain" },
  virDomainLxcEnterNamespace: { noldfdlist: "count:uint" },
  virDomainLxcEnterSecurityLabel: { model: "in:virSecurityModel", label: "in:virSecurityLabel" },
  virDomainMemoryPeek: { buffer: "block:uchar:size" },
  virDomainMemoryStats: { stats: "fill:virDomainMemoryStat:nr_stats" },
  virDomainQemuMonitorCommandWithFiles: { noutfiles: "count:uint" },
  virNodeAllocPages: { pageCounts: "in:ulonglong" },
  virNodeGetCPUMap: { cpumap: "list:bit" },
  virNodeGetCellsFreeMemory: { freeMems: "fill:ulonglong:maxCells" },
  virNodeGetFreePages: { counts: "block:ulonglong:npages*cellCount" },
  virSecretGetValue: { value_size: "count:size_t" },
  virStreamRecv: { data: "value:ptr" },
  virStreamRecvFlags: { data: "value:ptr" },
  virStreamSend: { data: "value:ptr" },
};

/** Functions with one output whose return value says something too. */
const MEANINGFUL_RESULT = /^virDomainGet(BlockJobInfo|CPUStats|DiskErrors|SchedulerType|VcpuPinInfo)$/;

const LENGTH = /^(n(params|cpus|keys|files|fds|mountpoints|keycodes|pages|infiles|fdlist)|maplen|value_size)$/;
const INPUT_ARRAY = /^(files|fds|infiles|fdlist|keycodes|pages|pageSizes|cpumap|value)$/;

function classify({ name, type: cType }: Member, next: Member | undefined): Omit<Parameter, "name"> {
  const type = typeOf(cType);
  const target = type.slice(1);
  if (cType === "char *") return { role: "out", type: "char[37]" };
  if (name === "uuid" && type === "*uchar") return { role: "value", type: "ptr" };
  if (!type.startsWith("*")) return { role: "value", type };
  if (name === "nparams") return { role: "count", type: target };
  if (/^(names|uuids)$/.test(name) && next) return { role: "fill", type: "string", capacity: [next.name] };
  if (target.startsWith("*")) return { role: "list", type: target.slice(1) };
  if (name === "params") return { role: next?.type.endsWith("*") ? "probe" : "in", type: target };
  if (cType === "const char **" || INPUT_ARRAY.test(name)) return { role: "in", type: target };
  return { role: "out", type: target };
}

function parametersOf(entry: Entry): Parameter[] {
  const parameters = entry.members.map((member, index): Parameter => {
    const override = OVERRIDES[entry.name]?.[member.name];
    if (!override) return { ...classify(member, entry.members[index + 1]), name: member.name };
    const [role, type = "", capacity] = override.split(":");
    return { role: role as Parameter["role"], type, name: member.name, capacity: capacity?.split("*") };
  });
  const has = (role: string) => parameters.some((parameter) => parameter.role === role);
  for (const parameter of parameters.filter(({ role, type }) => role === "value" && isScalar(type))) {
    if (has("in") && LENGTH.test(parameter.name)) parameter.role = "length";
    if (has("out") && parameter.name === "size") parameter.role = "size";
  }
  return parameters;
}

const isOutput = ({ role }: Parameter) => ["out", "list", "probe", "fill", "block"].includes(role);

function returnOf({ name, returns }: Entry): string {
  if (name === "virSecretGetValue") return "bytes";
  if (name === "virNodeDeviceGetParent") return "optional";
  return returns === "const char *" ? "borrowed" : typeOf(returns);
}

const givesRecord = (entry: Entry, outputs: Parameter[]) => outputs.length > 1 || MEANINGFUL_RESULT.test(entry.name);

/** The return type, then a word per C parameter. Outputs are named only when the result is a record. */
export function signatureOf(entry: Entry): string {
  const parameters = parametersOf(entry);
  const named = givesRecord(entry, parameters.filter(isOutput));
  const words = parameters.map((parameter) => {
    const { role, type, name, capacity = [] } = parameter;
    if (role === "value") return type;
    const factors = capacity.map((factor) => parameters.findIndex((other) => other.name === factor));
    return [role, type, named && isOutput(parameter) ? name : "", factors.join("*")].join(":").replace(/:+$/, "");
  });
  return [returnOf(entry), ...words].join(" ");
}

function resultTypeOf(entry: Entry, outputs: Parameter[]): string {
  const returns = returnOf(entry);
  const result = { bytes: "Uint8Array", optional: "string | null", borrowed: "string" }[returns];
  const outputType = ({ role, type }: Parameter) =>
    role === "out" ? typeScriptType(type) : typeScriptArray(type === "bit" ? "uchar" : type);
  if (!givesRecord(entry, outputs)) return outputs[0] ? outputType(outputs[0]) : (result ?? typeScriptType(returns));
  const fields = new Map([["result", typeScriptType(returns)]]);
  for (const output of outputs) fields.set(output.name, outputType(output));
  return `{ ${[...fields].map(([name, type]) => `${name}: ${type}`).join("; ")} }`;
}

/** The function as a TypeScript method. */
export function declarationOf(entry: Entry): string {
  const parameters = parametersOf(entry);
  const inputs = parameters.filter(({ role }) => role === "value" || role === "in");
  const declared = inputs.map(({ role, type, name }, index) => {
    if (role === "in") return `${name}: ${type === "uchar" ? "" : "readonly "}${typeScriptArray(type)}`;
    if (name === "flags" && index === inputs.length - 1) return "flags?: number";
    if (type.endsWith("long")) return `${name}: number | bigint`;
    return `${name}: ${type === "string" ? "Text" : typeScriptType(type)}`;
  });
  return `${entry.name}(${declared.join(", ")}): Promise<${resultTypeOf(entry, parameters.filter(isOutput))}>;`;
}
