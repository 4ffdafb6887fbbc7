import { printXml } from "../xml/print.ts";
import type { Element } from "../xml/tree.ts";
import { MARK_NAMESPACE, MARK_PREFIX, markBody } from "./mark.ts";
import type { DefinedKind, Operation, Operations } from "./operations.ts";
import type { Address } from "./peers.ts";
import { describeSource } from "./volume/describe-source.ts";

/** A virsh command, and the XML that it reads from standard input. */
export interface VirshCommand {
  argv: string[];
  input?: Element;
}

const STDIN = "/dev/stdin";

const PREFIX: Record<DefinedKind, string> = {
  Domain: "",
  Network: "net-",
  Pool: "pool-",
  Secret: "secret-",
  NetworkFilter: "nwfilter-",
};

const flag = (name: string, on: boolean | undefined): string[] => (on ? [`--${name}`] : []);

/** Flags follow the operands, unless one of those could be taken for an option. */
export function virsh(
  command: string,
  operands: (string | number)[],
  flags: string[] = [],
  input?: Element,
): VirshCommand {
  const words = operands.map(String);
  const ambiguous = words.some((word) => word.startsWith("--"));
  return { argv: ambiguous ? [command, ...flags, "--", ...words] : [command, ...words, ...flags], input };
}

const device =
  (command: string) =>
  (operation: { domain: string; device: Element }): VirshCommand =>
    virsh(command, [operation.domain, STDIN], ["--live"], operation.device);

const on = ({ uri }: Address, command: VirshCommand): VirshCommand => ({
  ...command,
  argv: ["-c", uri, ...command.argv],
});

const SPELLINGS: { [T in keyof Operations]: (operation: Operations[T]) => VirshCommand } = {
  define: ({ kind, xml, validate }) => virsh(`${PREFIX[kind]}define`, [STDIN], flag("validate", validate), xml),
  undefine: ({ kind, name, options = [] }) =>
    virsh(
      `${PREFIX[kind]}undefine`,
      [name],
      options.map((option) => `--${option}`),
    ),
  start: ({ kind, name, paused }) => virsh(`${PREFIX[kind]}start`, [name], flag("paused", paused)),
  destroy: ({ kind, name }) => virsh(`${PREFIX[kind]}destroy`, [name]),
  autostart: ({ kind, name, enabled }) => virsh(`${PREFIX[kind]}autostart`, [name], flag("disable", !enabled)),

  shutdown: ({ domain }) => virsh("shutdown", [domain]),
  suspend: ({ domain }) => virsh("suspend", [domain]),
  resume: ({ domain }) => virsh("resume", [domain]),
  wake: ({ domain }) => virsh("dompmwakeup", [domain]),
  wait: ({ domain, until }) => virsh(until === "agent" ? "domtime" : "domifaddr", [domain]),
  markLive: ({ domain, mark }) =>
    virsh("metadata", [domain, MARK_NAMESPACE], ["--live", "--key", MARK_PREFIX, "--set", printXml(markBody(mark))]),
  describe: ({ domain, what, text }) => virsh("desc", [domain, text], ["--live", ...flag("title", what === "title")]),
  setVcpus: ({ domain, count }) => virsh("setvcpus", [domain, count], ["--live"]),
  setMemory: ({ domain, kib }) => virsh("setmem", [domain, `${kib}KiB`], ["--live"]),
  attach: device("attach-device"),
  detach: device("detach-device"),
  updateDevice: device("update-device"),
  replug: device("update-device"),

  migrate({ domain, from, to, live, disks }) {
    const copied = disks.flatMap(({ copy, target }) => (copy ? target : [])).join();
    const flags = [
      ...(live ? ["--live", "--auto-converge"] : ["--offline"]),
      ...["--persistent", "--undefinesource"],
      ...(copied ? ["--copy-storage-all", "--migrate-disks", copied] : []),
    ];
    return on(from, virsh("migrate", [domain, to.uri], flags));
  },
  elsewhere: ({ host, operation }) => on(host, virshFor(operation)),

  netUpdate: ({ network, command, section, xml, parentIndex, live, config }) =>
    virsh(
      "net-update",
      [network, command, section, printXml(xml, { oneLine: true })],
      [
        ...(parentIndex === undefined ? [] : ["--parent-index", String(parentIndex)]),
        ...flag("live", live),
        ...flag("config", config),
      ],
    ),

  setSecretValue: ({ uuid, source }) => virsh("secret-set-value", [uuid], ["--file", source.file ?? STDIN, "--plain"]),

  buildPool: ({ pool }) => virsh("pool-build", [pool]),
  refreshPool: ({ pool }) => virsh("pool-refresh", [pool]),
  createVolume: ({ pool, xml }) => virsh("vol-create", [pool, STDIN], [], xml),
  resizeVolume: ({ pool, name, bytes }) => virsh("vol-resize", [name, `${bytes}B`], ["--pool", pool]),
  resizeBlock: ({ domain, target, bytes }) => virsh("blockresize", [domain, target, `${bytes}B`]),
  deleteVolume: ({ pool, name }) => virsh("vol-delete", [name], ["--pool", pool]),

  uploadImage: ({ pool, name, source, grows }) =>
    virsh("vol-upload", [name, describeSource(source)], ["--pool", pool, ...flag("sparse", grows)]),
  cloneVolume: ({ pool, xml, base }) =>
    virsh("vol-create-from", [pool, STDIN, base.name], ["--inputpool", base.pool], xml),
  writeSeed: ({ pool, name }) => virsh("vol-upload", [name, STDIN], ["--pool", pool]),
  createMarker: ({ pool, name }) => virsh("vol-create-as", [pool, name, 1]),
  deleteMarker: ({ pool, name }) => virsh("vol-delete", [name], ["--pool", pool]),
};

export function virshFor<T extends keyof Operations>(operation: Operation<T>): VirshCommand {
  return SPELLINGS[operation.type](operation);
}
