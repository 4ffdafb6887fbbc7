import { statSync } from "node:fs";
import { UserError } from "../../util/errors.ts";
import { printXml } from "../../xml/print.ts";
import { type Element, element, optional } from "../../xml/tree.ts";
import {
  type Arguments,
  choice,
  command,
  failingWith,
  file,
  flag,
  message,
  persistentFlags,
  persistentImpact,
  required,
  text,
  xmlDocument,
} from "../frame/index.ts";
import { diskAddress } from "./address.ts";
import { attach, domainUnlessPrinting, printXmlOption, suggesting } from "./shared.ts";

const options = {
  domain: domainUnlessPrinting,
  source: required(file("the file or device on the host, or the name of a network disk", { allowEmpty: true })),
  target: required(text("its name in the guest, such as vdb")),
  targetbus: suggesting("the bus, if not the one that the target implies", "virtio scsi sata ide usb sd fdc xen"),
  driver: suggesting("the driver's name", "qemu"),
  subdriver: suggesting("the image's format", "raw qcow2"),
  iothread: text("the I/O thread that serves it"),
  cache: suggesting("the cache mode", "default none writethrough writeback directsync unsafe"),
  io: suggesting("the I/O policy", "threads native io_uring"),
  type: suggesting("what the guest sees", "disk cdrom floppy lun"),
  mode: choice("readonly, or shareable between domains", ["readonly", "shareable"]),
  sourcetype: choice("what the source is: file, block or network", ["file", "block", "network"]),
  serial: text("its serial number"),
  wwn: text("its world wide name: 16 hexadecimal digits"),
  alias: text("its alias, which starts with ua-"),
  rawio: flag("let the guest send raw SCSI commands"),
  address: text("where it sits, such as pci:0000.00.0a.0, scsi:0.0.1, sata:…, ide:…, usb:0.1 or ccw:fe.0.0001"),
  multifunction: flag("make its PCI address a multifunction one"),
  "print-xml": printXmlOption,
  "source-protocol": suggesting("the protocol of a network disk", "nbd iscsi rbd gluster http https ftp ftps tftp nfs"),
  "source-host-name": text("its server, as host or host:port"),
  "source-host-transport": suggesting("how to reach that server", "tcp unix rdma"),
  "source-host-socket": file("the server's socket, for the unix transport"),
  ...persistentImpact,
};

type Args = Arguments<typeof options>;

function isBlockDevice(path: string): boolean {
  try {
    return statSync(path).isBlockDevice();
  } catch {
    // The path is the host's, which need not be this machine.
    return false;
  }
}

function sourceTypeOf({ sourcetype, source, driver, "source-protocol": protocol }: Args): string {
  if (sourcetype && (sourcetype === "network") !== (protocol !== undefined)) {
    throw new UserError("--source-protocol and --sourcetype network go together");
  }
  if (protocol) return "network";
  return sourcetype ?? (driver !== "file" && driver !== "tap" && isBlockDevice(source) ? "block" : "file");
}

function sourceElement(args: Args, type: string): Element {
  if (type !== "network") return element("source", { [type === "block" ? "dev" : "file"]: args.source });
  const [, name, port] = /^([^:]*)(?::(.*))?$/s.exec(args["source-host-name"] ?? "") ?? [];
  const server = {
    transport: args["source-host-transport"],
    socket: args["source-host-socket"],
    name: name || undefined,
    port,
  };
  return element("source", { protocol: args["source-protocol"], name: args.source }, optional("host", server));
}

function diskXml(args: Args): string {
  const { target, iothread, cache, io, mode, serial, alias, wwn, address } = args;
  if (wwn && !/^(0x)?[\da-f]{16}$/i.test(wwn))
    throw new UserError(`Invalid --wwn '${wwn}': it has 16 hexadecimal digits`);
  const type = sourceTypeOf(args);
  const disk = element("disk", { type, device: args.type, rawio: args.rawio ? "yes" : undefined }, [
    optional("driver", { name: args.driver, type: args.subdriver, iothread, cache, io }),
    sourceElement(args, type),
    element("target", { dev: target, bus: args.targetbus }),
    mode && element(mode),
    optional("serial", {}, serial),
    optional("alias", { name: alias }),
    optional("wwn", {}, wwn),
    address !== undefined && diskAddress(address, target, args.multifunction),
  ]);
  return `${printXml(disk)}\n`;
}

export const attachDisk = command({
  name: "attach-disk",
  summary: "Add a disk to a domain",
  options,
  spellings: { shareable: "mode=shareable" },
  exclusive: [["source-host-name", "source-host-socket"]],
  requires: {
    "source-host-name": ["source-protocol"],
    "source-host-transport": ["source-protocol"],
    "source-host-socket": ["source-protocol", "source-host-transport"],
  },
  async run(args, context) {
    const { domain, target, current } = args;
    const xml = diskXml(args);
    if (!domain) return xmlDocument(xml);
    const flags = await persistentFlags({ ...args, domain }, context.flags);
    await failingWith("Failed to attach disk", attach(domain, xml, flags, current));
    return message("Disk attached successfully", { domain: domain.name, target });
  },
});
