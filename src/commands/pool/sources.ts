import { vir } from "../../libvirt/index.ts";
import { printXml } from "../../xml/print.ts";
import { element, optional } from "../../xml/tree.ts";
import { command, text, textFile, xmlDocument } from "../frame/index.ts";
import { poolType } from "./options.ts";

export const findSources = command({
  name: "find-storage-pool-sources",
  summary: "Look for storage that pools of a type could use",
  options: { type: poolType, srcSpec: textFile("file with a <source> element that says where to look") },
  run: async ({ type, srcSpec }, { connect }) =>
    xmlDocument(await vir.virConnectFindStoragePoolSources(await connect(), type, srcSpec?.content)),
});

export const findSourcesAs = command({
  name: "find-storage-pool-sources-as",
  summary: "Look for storage that pools of a type could use, on a server",
  options: {
    type: poolType,
    host: text("the server to ask"),
    port: text("its port"),
    initiator: text("the iSCSI initiator's IQN to ask as"),
  },
  async run({ type, host, port, initiator }, { connect, warn }) {
    if (!host && (port || initiator)) warn("--port and --initiator have no effect without --host");
    const place = [
      element("host", { name: host, port }),
      optional("initiator", {}, optional("iqn", { name: initiator })),
    ];
    const source = host && printXml(element("source", {}, place));
    return xmlDocument(await vir.virConnectFindStoragePoolSources(await connect(), type, source));
  },
});
