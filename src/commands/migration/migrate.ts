import type { TypedParam } from "../../libvirt/index.ts";
import * as libvirt from "../../libvirt/index.ts";
import { migrateDomain } from "../../libvirt/migrate.ts";
import { UserError } from "../../util/errors.ts";
import {
  type Completer,
  command,
  commaSeparated,
  domain,
  done,
  failingWith,
  flag,
  fromDomainXml,
  givenParams,
  int,
  type Option,
  param,
  paramList,
  required,
  seconds,
  text,
  textFile,
  ulong,
} from "../frame/index.ts";
import { jobOptions } from "../frame/job.ts";

const stringParam = (name: string, description: string): Option<TypedParam | undefined> =>
  param(name, "string", text(description));

const intParam = (name: string, description: string): Option<TypedParam | undefined> =>
  param(name, "int", int(description));

const xmlParam = (name: string, description: string): Option<TypedParam[]> =>
  paramList(textFile(description), ({ content }) => [{ name, type: "string", value: content }]);

/** libvirt takes a list as the same parameter given many times. */
const listParam = (name: string, description: string, item: Completer): Option<TypedParam[]> =>
  paramList(text(`${description}, joined by commas`, { complete: commaSeparated(item) }), (list) =>
    list.split(",").map((value) => ({ name, type: "string", value })),
  );

const manner = {
  live: flag("keep the guest running meanwhile", libvirt.VIR_MIGRATE_LIVE),
  offline: flag("move only the definition", libvirt.VIR_MIGRATE_OFFLINE),
  p2p: flag("have the source host connect to the destination", libvirt.VIR_MIGRATE_PEER2PEER),
  direct: flag("leave it all to the hypervisor, with no libvirt at the destination"),
  tunnelled: flag("with --p2p, send the data through libvirt's connection", libvirt.VIR_MIGRATE_TUNNELLED),
  persistent: flag("define the domain at the destination", libvirt.VIR_MIGRATE_PERSIST_DEST),
  undefinesource: flag("undefine the domain at the source", libvirt.VIR_MIGRATE_UNDEFINE_SOURCE),
  suspend: flag("leave the guest paused at the destination", libvirt.VIR_MIGRATE_PAUSED),
  "copy-storage-all": flag("copy the disks in full", libvirt.VIR_MIGRATE_NON_SHARED_DISK),
  "copy-storage-inc": flag("copy only the top image of each disk", libvirt.VIR_MIGRATE_NON_SHARED_INC),
  "copy-storage-synchronous-writes": flag(
    "make the guest's writes wait for the copies",
    libvirt.VIR_MIGRATE_NON_SHARED_SYNCHRONOUS_WRITES,
  ),
  "change-protection": flag(
    "insist that the definition cannot change meanwhile",
    libvirt.VIR_MIGRATE_CHANGE_PROTECTION,
  ),
  unsafe: flag("go ahead where libvirt sees a risk to the data", libvirt.VIR_MIGRATE_UNSAFE),
  verbose: flag("show progress"),
  compressed: flag("compress the memory that is sent", libvirt.VIR_MIGRATE_COMPRESSED),
  "auto-converge": flag("slow the guest down until the copy keeps up", libvirt.VIR_MIGRATE_AUTO_CONVERGE),
  "rdma-pin-all": flag("pin all the memory first, for RDMA", libvirt.VIR_MIGRATE_RDMA_PIN_ALL),
  "abort-on-error": flag("give up on an I/O error in the guest", libvirt.VIR_MIGRATE_ABORT_ON_ERROR),
  postcopy: flag("allow a switch to post-copy, which migrate-postcopy makes", libvirt.VIR_MIGRATE_POSTCOPY),
  "postcopy-after-precopy": flag("switch to post-copy once all the memory has been sent once"),
  "postcopy-resume": flag("carry on with a post-copy that broke off", libvirt.VIR_MIGRATE_POSTCOPY_RESUME),
  zerocopy: flag("send the memory without copying it first", libvirt.VIR_MIGRATE_ZEROCOPY),
};

const details = {
  migrateuri: stringParam(libvirt.VIR_MIGRATE_PARAM_URI, "where the hypervisor sends the data, such as tcp://host"),
  graphicsuri: stringParam(libvirt.VIR_MIGRATE_PARAM_GRAPHICS_URI, "where graphical clients reconnect"),
  "listen-address": stringParam(
    libvirt.VIR_MIGRATE_PARAM_LISTEN_ADDRESS,
    "the address that the destination listens on",
  ),
  dname: stringParam(libvirt.VIR_MIGRATE_PARAM_DEST_NAME, "the domain's name at the destination"),
  timeout: seconds("the seconds after which a live migration is forced to an end"),
  "timeout-suspend": flag("at the timeout, pause the guest, which is the default"),
  "timeout-postcopy": flag("at the timeout, switch to post-copy"),
  xml: xmlParam(libvirt.VIR_MIGRATE_PARAM_DEST_XML, "file with the XML to run with at the destination"),
  "migrate-disks": listParam(
    libvirt.VIR_MIGRATE_PARAM_MIGRATE_DISKS,
    "the disks to copy",
    fromDomainXml("devices/disk", "target/@dev"),
  ),
  "disks-port": intParam(libvirt.VIR_MIGRATE_PARAM_DISKS_PORT, "the port that the disks are sent to"),
  "disks-uri": stringParam(libvirt.VIR_MIGRATE_PARAM_DISKS_URI, "where the disks are sent to"),
  "comp-methods": listParam(libvirt.VIR_MIGRATE_PARAM_COMPRESSION, "the ways to compress", () => ["mt", "xbzrle"]),
  "comp-mt-level": intParam(libvirt.VIR_MIGRATE_PARAM_COMPRESSION_MT_LEVEL, "how hard mt compresses, from 0 to 9"),
  "comp-mt-threads": intParam(libvirt.VIR_MIGRATE_PARAM_COMPRESSION_MT_THREADS, "the threads that compress"),
  "comp-mt-dthreads": intParam(libvirt.VIR_MIGRATE_PARAM_COMPRESSION_MT_DTHREADS, "the threads that decompress"),
  "comp-xbzrle-cache": param(
    libvirt.VIR_MIGRATE_PARAM_COMPRESSION_XBZRLE_CACHE,
    "ullong",
    ulong("the bytes of xbzrle's cache"),
  ),
  "auto-converge-initial": intParam(
    libvirt.VIR_MIGRATE_PARAM_AUTO_CONVERGE_INITIAL,
    "the percentage of CPU time to take away at first",
  ),
  "auto-converge-increment": intParam(
    libvirt.VIR_MIGRATE_PARAM_AUTO_CONVERGE_INCREMENT,
    "the percentage to add at each further step",
  ),
  "persistent-xml": xmlParam(libvirt.VIR_MIGRATE_PARAM_PERSIST_XML, "file with the XML to define at the destination"),
  tls: flag("encrypt the data with the hosts' TLS certificates", libvirt.VIR_MIGRATE_TLS),
  "postcopy-bandwidth": param(
    libvirt.VIR_MIGRATE_PARAM_BANDWIDTH_POSTCOPY,
    "ullong",
    ulong("the most MiB a second during post-copy"),
  ),
  parallel: flag("send the memory over several connections", libvirt.VIR_MIGRATE_PARALLEL),
  "parallel-connections": intParam(
    libvirt.VIR_MIGRATE_PARAM_PARALLEL_CONNECTIONS,
    "how many connections --parallel uses",
  ),
  bandwidth: param(libvirt.VIR_MIGRATE_PARAM_BANDWIDTH, "ullong", ulong("the most MiB a second")),
  "tls-destination": stringParam(
    libvirt.VIR_MIGRATE_PARAM_TLS_DESTINATION,
    "the name to expect in the destination's certificate",
  ),
};

export const migrate = command({
  name: "migrate",
  summary: "Move a domain to another host",
  description: "Ctrl-C aborts the migration, and the guest stays where it was.",
  connection: { events: true, offload: true },
  options: {
    domain: domain({ state: "active" }),
    desturi: required(text("the destination's URI: as seen from here, or with --p2p from the source host")),
    ...manner,
    ...details,
  },
  spellings: { tunneled: "tunnelled" },
  exclusive: [
    ["live", "offline"],
    ["timeout-suspend", "timeout-postcopy"],
    ["copy-storage-all", "copy-storage-inc"],
  ],
  requires: {
    timeout: ["live"],
    "timeout-suspend": ["timeout"],
    "timeout-postcopy": ["timeout", "postcopy"],
    "postcopy-after-precopy": ["postcopy"],
    "persistent-xml": ["persistent"],
  },
  async run(args, context) {
    const { domain, desturi, timeout } = args;
    if (args["copy-storage-synchronous-writes"] && !args["copy-storage-all"] && !args["copy-storage-inc"]) {
      throw new UserError("Option --copy-storage-synchronous-writes needs --copy-storage-all or --copy-storage-inc");
    }
    const destination =
      args.p2p || args.direct
        ? desturi
        : await failingWith("Failed to connect to the destination", context.connect({ uri: desturi }));
    await migrateDomain(domain, destination, {
      ...jobOptions(context, args.verbose ? "Migration" : undefined),
      flags: context.flags,
      params: givenParams(args),
      deadline: timeout ? { seconds: timeout, action: args["timeout-postcopy"] ? "postcopy" : "suspend" } : undefined,
      postcopyAfterFirstPass: args["postcopy-after-precopy"],
    });
    return done({ domain: args.dname?.value ?? domain.name, destination: desturi });
  },
});
