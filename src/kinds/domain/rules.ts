import type { Rule, Rules, SameValue } from "../../xml/rules.ts";
import { type Element, valueAt } from "../../xml/tree.ts";
import { samePath } from "../../xml/values.ts";

const KIB: Rule = { size: { of: ".", unit: "KiB" } };
const MEMBER: Rule = { keys: [] };
const SEQUENCE: Rule = { compare: "sequence" };
const by = (...keys: string[]): Rule => ({ keys });
const always = (value: string) => (): string => value;

/** "q35" stands for whichever version of it the guest was made with. */
const sameMachine: SameValue = (wanted, observed) => {
  const family = { q35: "pc-q35", pc: "pc-i440fx" }[wanted] ?? wanted;
  return observed.startsWith(family) && /^-(rhel)?\d[\d.]*$|^-[a-z]+$/.test(observed.slice(family.length));
};

/** A port of -1 asks for any. */
const samePort: SameValue = (wanted) => wanted === "-1";

/** libvirt numbers consoles anew whenever it reads a definition, and not always alike. */
const sameConsolePort: SameValue = () => true;

const efiIfFlashed = (os: Element): string | undefined =>
  valueAt(os, "loader/@type") === "pflash" ? "efi" : undefined;

const CHARACTER_DEVICE = { resets: { "@type": ["source", "protocol", "@tty"] } };

const ADDRESS_PARTS = ["@domain", "@controller", "@bus", "@slot", "@function", "@target", "@unit", "@port"];

/** The identity and the value types of every part of a domain that needs any. */
export const domainRules: Rules = {
  domain: { shared: true, keep: ["@type"] },
  "domain/name": { keep: true },
  "domain/uuid": { keep: true },
  genid: { types: { ".": (wanted, observed) => wanted.toLowerCase() === observed } },
  "metadata/*": { compare: "verbatim" },

  "domain/memory": { ...KIB, shared: true },
  currentMemory: { ...KIB, shared: true },
  maxMemory: KIB,
  "memtune/*": KIB,
  "hugepages/page": { keys: ["@nodeset"], size: { of: "@size", unit: "KiB" } },
  "domain/vcpu": { shared: true, implied: { "@current": (vcpu) => vcpu.text } },
  "vcpus/vcpu": by("@id"),
  iothread: by("@id"),
  vcpupin: by("@vcpu"),
  iothreadpin: by("@iothread"),
  vcpusched: by("@vcpus"),
  iothreadsched: by("@iothreads"),
  cachetune: by("@vcpus"),
  memorytune: by("@vcpus"),
  "cachetune/cache": { keys: ["@id", "@level", "@type"], size: { of: "@size", unit: "bytes" } },
  monitor: by("@vcpus", "@level"),
  "memorytune/node": by("@id"),
  memnode: by("@cellid"),
  "blkiotune/device": by("path"),
  "perf/event": by("@name"),
  "keywrap/cipher": by("@name"),
  "idmap/*": by("@start"),
  seclabel: by("@model"),
  sysinfo: by("@type"),
  entry: by("@name"),
  "oemStrings/entry": SEQUENCE,
  baseBoard: MEMBER,

  os: {
    shared: true,
    implied: { "@firmware": efiIfFlashed },
    resets: { "@firmware": ["loader", "nvram", "firmware"] },
  },
  "os/type": { keep: true, types: { "@machine": sameMachine } },
  "os/boot": SEQUENCE,
  "firmware/feature": by("@name"),
  initarg: SEQUENCE,
  initenv: by("@name"),
  "acpi/table": by("@type"),
  kernel: { types: { ".": samePath } },
  initrd: { types: { ".": samePath } },
  smm: { implied: { "@state": always("on") } },
  tseg: { size: { of: ".", unit: "MiB" } },
  maxpagesize: KIB,
  "tb-cache": KIB,
  "domain/cpu": {
    implied: { "@mode": always("custom") },
    resets: { "@mode": ["model", "vendor", "feature", "@match", "@check", "@migratable"] },
  },
  "cpu/feature": by("@name"),
  topology: { implied: { "@dies": always("1") } },
  cell: { keys: ["@id"], size: { of: "@memory", unit: "KiB" } },
  sibling: by("@id"),
  "cell/cache": by("@level"),
  "cache/size": { size: { of: "@value", unit: "KiB" } },
  "cache/line": { size: { of: "@value", unit: "bytes" } },
  "interconnects/bandwidth": { ...by("@initiator", "@target", "@type", "@cache"), size: { of: "@value", unit: "KiB" } },
  "interconnects/*": by("@initiator", "@target", "@type", "@cache"),
  clock: { shared: true, resets: { "@offset": ["@timezone", "@adjustment", "@basis", "@start"] } },
  timer: by("@name"),

  "devices/*": MEMBER,
  "devices/emulator": { keep: true },
  "devices/memballoon": { resets: { "@model": ["address"] } },
  "devices/watchdog": { keys: [], resets: { "@model": ["address"] } },
  "devices/disk": {
    keys: ["target/@dev"],
    implied: { "@device": always("disk") },
    resets: {
      "@type": ["source", "backingStore"],
      "source/@file": ["backingStore"],
      "source/@dev": ["backingStore"],
      "source/@volume": ["backingStore"],
      "source/@name": ["backingStore"],
      "target/@bus": ["address"],
    },
  },
  "disk/source": { shared: true, types: { "@file": samePath, "@dev": samePath } },
  "source/host": by("@name"),
  cookie: by("@name"),
  driver: { shared: true },
  "disk/driver": { shared: true, implied: { "@type": always("raw") }, impliedWhenAbsent: true },
  "metadata_cache/max_size": { size: { of: ".", unit: "bytes" } },
  target: { shared: true },
  address: { keep: true, resets: { "@type": ADDRESS_PARTS } },
  cid: { resets: { "@address": ["@auto"] } },
  "devices/controller": { keys: ["@type", "@index"], resets: { "@model": ["address", "model", "target"] } },
  pcihole64: KIB,
  "devices/interface": { keys: ["mac/@address"], resets: { "@type": ["source", "virtualport"] } },
  "interface/mac": { keep: true },
  "interface/source": { shared: true },
  "interface/link": { implied: { "@state": always("up") }, impliedWhenAbsent: true },
  ip: by("@address"),
  route: by("@address", "@gateway"),
  portForward: by("@proto", "@address", "@dev"),
  "portForward/range": by("@start"),
  parameter: by("@name", "@value"),
  tag: by("@id"),
  "devices/hostdev": by(
    "@type",
    "source/vendor/@id",
    "source/product/@id",
    "source/adapter/@name",
    "source/@name",
    "source/@wwpn",
    ...["domain", "bus", "slot", "function", "device", "target", "unit", "uuid"].map(
      (part) => `source/address/@${part}`,
    ),
  ),
  "source/address": {},
  "devices/filesystem": { keys: ["target/@dir"], resets: { "driver/@type": ["address", "binary"] } },
  space_hard_limit: { size: { of: ".", unit: "bytes" } },
  space_soft_limit: { size: { of: ".", unit: "bytes" } },
  "filesystem/source": { types: { "@dir": samePath } },
  graphics: {
    keys: ["@type"],
    secret: ["passwd"],
    types: { "@port": samePort, "@tlsPort": samePort, "@websocket": samePort },
    resets: {
      "@listen": ["listen"],
      "listen/@address": ["@listen"],
      "listen/@type": ["@listen"],
      "@autoport": ["@port"],
    },
  },
  "graphics/channel": by("@name"),
  "devices/serial": { keys: ["target/@port"], ...CHARACTER_DEVICE },
  "devices/parallel": { keys: ["target/@port"], ...CHARACTER_DEVICE },
  "devices/console": {
    keys: ["target/@type", "target/@port"],
    types: { "target/@port": sameConsolePort },
    ...CHARACTER_DEVICE,
  },
  "console/target": { shared: true, types: { "@port": sameConsolePort } },
  "devices/channel": { keys: ["target/@type", "target/@name"], ...CHARACTER_DEVICE },
  "devices/input": by("@type", "@bus"),
  "devices/audio": by("@id"),
  "devices/shmem": by("@name"),
  "devices/lease": by("lockspace", "key"),
  "devices/panic": by("@model"),
  "devices/sound": { keys: [], resets: { "@model": ["address", "codec"] } },
  "devices/video": { keys: [], resets: { "model/@type": ["model", "address"] } },
  "devices/tpm": { keys: [], resets: { "backend/@type": ["backend"] } },
  "rng/backend": { resets: { "@model": ["source", "@type"] } },
  codec: by("@type"),
  usbdev: SEQUENCE,
  "shmem/size": { size: { of: ".", unit: "bytes" } },
  "target/size": KIB,
  "target/block": KIB,
  "target/requested": KIB,
  "target/current": KIB,
  "label/size": KIB,
  pagesize: KIB,
  alignsize: KIB,

  "commandline/arg": SEQUENCE,
  "commandline/env": by("@name"),
  "capabilities/add": by("@capability"),
  "capabilities/del": by("@capability"),
  "override/device": by("@alias"),
  property: by("@name"),
};
