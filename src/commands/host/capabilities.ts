import { unless, vir } from "../../libvirt/index.ts";
import { parseXml } from "../../xml/parse.ts";
import { valueAt } from "../../xml/tree.ts";
import { command, result, single, xmlDocument } from "../frame/index.ts";
import { architecture, emulator, machineType, virtType } from "./hypervisor-options.ts";

const spacedXml = (document: string) => result({ xml: document }, ({ xml }) => `${xml}\n`);

export const capabilities = command({
  name: "capabilities",
  summary: "Print what the host is and which guests it can run, as XML",
  options: {},
  run: async (_, { connect }) => spacedXml(await vir.virConnectGetCapabilities(await connect())),
});

export const domcapabilities = command({
  name: "domcapabilities",
  summary: "Print what a domain may ask of the hypervisor, as XML",
  options: { virttype: virtType, emulatorbin: emulator, arch: architecture, machine: machineType },
  run: async ({ virttype, emulatorbin, arch, machine }, { connect }) =>
    spacedXml(await vir.virConnectGetDomainCapabilities(await connect(), emulatorbin, arch, machine, virttype)),
});

export const sysinfo = command({
  name: "sysinfo",
  summary: "Print the host's firmware and hardware data, as XML",
  options: {},
  run: async (_, { connect }) => xmlDocument(await vir.virConnectGetSysinfo(await connect())),
});

export const maxvcpus = command({
  name: "maxvcpus",
  summary: "Print the most vCPUs that a guest can have",
  options: { type: virtType },
  async run({ type }, { connect }) {
    const connection = await connect();
    const xml = await unless(vir.virConnectGetDomainCapabilities(connection, undefined, undefined, undefined, type));
    const most = xml && valueAt(parseXml(xml), "vcpu/@max");
    return single("maxVcpus", most ? Number(most) : await vir.virConnectGetMaxVcpus(connection, type));
  },
});
