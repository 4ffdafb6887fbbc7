const SCALARS: Record<string, string> = {
  int: "int",
  "unsigned int": "uint",
  long: "long",
  "unsigned long": "ulong",
  "long long": "longlong",
  "unsigned long long": "ulonglong",
  "unsigned char": "uchar",
  "unsigned short": "ushort",
  size_t: "size_t",
  double: "double",
  virDomainBlockJobCursor: "ulonglong",
  virErrorLevel: "int",
};

const HANDLES: Record<string, string> = {
  virConnectPtr: "Connection",
  virDomainPtr: "Domain",
  virDomainCheckpointPtr: "Checkpoint",
  virDomainSnapshotPtr: "Snapshot",
  virInterfacePtr: "HostInterface",
  virNWFilterPtr: "Filter",
  virNWFilterBindingPtr: "FilterBinding",
  virNetworkPtr: "Network",
  virNetworkPortPtr: "NetworkPort",
  virNodeDevicePtr: "NodeDevice",
  virSecretPtr: "Secret",
  virStoragePoolPtr: "Pool",
  virStorageVolPtr: "Volume",
  virStreamPtr: "Stream",
};

export const HANDLE_NAMES = Object.values(HANDLES);

export const isScalar = (type: string): boolean => Object.values(SCALARS).includes(type);

/** Our name for a C type: a scalar, a handle, `string`, `param`, a struct, `*T` for a pointer to one, or `ptr`. */
export function typeOf(cType: string): string {
  const bare = cType.replace(/^const | const$/g, "");
  const known = SCALARS[bare] ?? HANDLES[bare];
  if (known) return known;
  if (bare === "char *") return "string";
  if (bare === "void") return "void";
  if (bare === "void *" || /Callback|Func$/.test(bare)) return "ptr";
  if (bare === "virTypedParameter") return "param";
  if (bare.endsWith("*")) return `*${typeOf(bare.slice(0, -1).trim())}`;
  if (bare.endsWith("Ptr")) return `*${typeOf(bare.slice(0, -3))}`;
  return bare.replace(/Struct$/, "");
}

export function typeScriptType(type: string): string {
  if (isScalar(type)) return "number";
  if (type.startsWith("*")) return typeScriptType(type.slice(1));
  if (type.startsWith("char[")) return "string";
  if (type.endsWith("]")) return typeScriptArray(type.slice(0, type.indexOf("[")));
  return { param: "TypedParam", ptr: "Pointer" }[type] ?? type;
}

export const typeScriptArray = (type: string): string =>
  type === "uchar" ? "Uint8Array" : `${typeScriptType(type)}[]`;
