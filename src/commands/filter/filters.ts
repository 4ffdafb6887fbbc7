import { objects, VIR_NWFILTER_DEFINE_VALIDATE } from "../../libvirt/index.ts";
import { action, byName, command, dumpXml, editXml, fromFile, nwfilter, table, validate } from "../frame/index.ts";

export const nwfilterDefine = fromFile({
  name: "nwfilter-define",
  summary: "Define or change a network filter from an XML file",
  noun: "network filter",
  options: { validate: validate(VIR_NWFILTER_DEFINE_VALIDATE) },
  perform: objects.nwfilter.define,
  message: (name, path) => `Network filter ${name} defined from ${path}`,
});

export const nwfilterUndefine = action({
  name: "nwfilter-undefine",
  summary: "Remove a network filter",
  options: { nwfilter: nwfilter() },
  perform: ({ nwfilter }) => objects.nwfilter.undefine(nwfilter),
  message: ({ nwfilter }) => `Network filter ${nwfilter.name} undefined`,
});

export const nwfilterDumpxml = dumpXml({
  name: "nwfilter-dumpxml",
  summary: "Print a network filter's XML",
  options: { nwfilter: nwfilter() },
  xml: ({ nwfilter }) => objects.nwfilter.xml(nwfilter),
});

export const nwfilterEdit = editXml({
  name: "nwfilter-edit",
  summary: "Change a network filter's XML in your editor",
  options: { nwfilter: nwfilter() },
  read: ({ nwfilter }) => objects.nwfilter.xml(nwfilter),
  write: (xml, { nwfilter }) => objects.nwfilter.define(nwfilter.connection, xml),
  unchanged: ({ nwfilter }) => `Network filter ${nwfilter.name} XML configuration not changed.`,
  edited: (_, written) => `Network filter ${written.name} XML configuration edited.`,
});

export const nwfilterList = command({
  name: "nwfilter-list",
  summary: "List network filters",
  options: {},
  async run(_, { connect }) {
    const filters = (await objects.nwfilter.list(await connect())).sort(byName);
    const rows = filters.map(({ name, uuid }) => ({ name, uuid }));
    return table(rows, { UUID: (row) => row.uuid, Name: (row) => row.name });
  },
});
