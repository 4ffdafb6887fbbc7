import { VIR_NWFILTER_BINDING_CREATE_VALIDATE, vir } from "../../libvirt/index.ts";
import {
  action,
  byName,
  command,
  dumpXml,
  fromFile,
  nwfilterBinding,
  rowsOf,
  table,
  validate,
} from "../frame/index.ts";

export const bindingCreate = fromFile({
  name: "nwfilter-binding-create",
  summary: "Put a network filter on a device, from an XML file",
  noun: "filter binding",
  options: { validate: validate(VIR_NWFILTER_BINDING_CREATE_VALIDATE) },
  perform: (host, xml, flags) => vir.virNWFilterBindingCreateXML(host, xml, flags),
  message: (device, path) => `Network filter binding on ${device} created from ${path}`,
});

export const bindingDelete = action({
  name: "nwfilter-binding-delete",
  summary: "Take the network filter off a device",
  options: { binding: nwfilterBinding() },
  perform: ({ binding }) => vir.virNWFilterBindingDelete(binding),
  message: ({ binding }) => `Network filter binding on ${binding.name} deleted`,
});

export const bindingDumpxml = dumpXml({
  name: "nwfilter-binding-dumpxml",
  summary: "Print a filter binding's XML",
  options: { binding: nwfilterBinding() },
  xml: ({ binding }) => vir.virNWFilterBindingGetXMLDesc(binding),
});

export const bindingList = command({
  name: "nwfilter-binding-list",
  summary: "List the devices that have a network filter",
  options: {},
  async run(_, { connect }) {
    const bindings = (await vir.virConnectListAllNWFilterBindings(await connect())).sort(byName);
    const rows = await rowsOf(bindings, async (each) => ({
      portDev: each.name,
      filter: await vir.virNWFilterBindingGetFilterName(each),
    }));
    return table(rows, { "Port Dev": (row) => row.portDev, Filter: (row) => row.filter });
  },
});
