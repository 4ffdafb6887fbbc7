import { fails, onBuiltIn, onDaemon } from "../support/side-by-side.ts";

const files = {
  "hba.xml": `<device><parent>scsi_host1</parent><capability type="scsi_host"><capability type="fc_host">
    <wwnn>2000000011112222</wwnn><wwpn>1000000011112222</wwpn></capability></capability></device>`,
};

// What would take hardware from the machine runs here only.
onBuiltIn("node devices", {
  files,
  cases: [
    "nodedev-info computer; nodedev-info scsi_host1; nodedev-dumpxml scsi_host1 --xpath //wwnn",
    { run: "nodedev-create hba.xml", check: "nodedev-dumpxml scsi_host12" },
    "nodedev-destroy --name scsi_host1",
    { run: "nodedev-destroy scsi_host1", check: "nodedev-info scsi_host1" },
    fails("nodedev-create hba.xml --validate"),
    fails("nodedev-dumpxml nope"),
    fails("nodedev-dumpxml 2000000012341234,1000000012341234"),
    fails("nodedev-list"),
    fails("nodedev-define hba.xml"),
    ...["detach", "dettach", "reattach", "reset", "start", "undefine", "autostart"].map((verb) =>
      fails(`nodedev-${verb} scsi_host1`),
    ),
    fails("nodedev-detach scsi_host1 --driver vfio"),
  ],
});

onDaemon("node devices", {
  cases: [
    ...["", "--tree", "--all", "--inactive", "--cap system", "net,pci"].map((words) => `nodedev-list ${words}`),
    "nodedev-info computer; nodedev-dumpxml computer",
    ...["--cap nope", "--tree --cap net", "--tree --inactive", "--all --inactive"].map((words) =>
      fails(`nodedev-list ${words}`),
    ),
  ],
});
