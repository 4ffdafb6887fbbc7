import { existsSync } from "node:fs";
import { fails, onBuiltIn, onDaemon } from "../support/side-by-side.ts";

const uuid = "11111111-2222-4333-8444-555555555555";
const files = {
  "lab.xml": `<pool type="dir"><name>Lab</name><uuid>${uuid}</uuid><target><path>$DIR/lab</path></target></pool>`,
  "unknown.xml": '<pool type="dir"><name>odd</name><colour/><target><path>/odd</path></target></pool>',
  "source.xml": '<source><host name="localhost"/></source>',
};
const several = "pool-define lab.xml; pool-autostart Lab; pool-create-as group logical --source-name vg";
const fibre = "--adapter-wwnn n --adapter-wwpn p";

onBuiltIn("pools", {
  files,
  cases: [
    ...[
      "",
      "--inactive",
      "--all --details",
      "--all --name",
      "--uuid",
      "--uuid --name",
      "--all dir,fs",
      "--type logical",
    ].map((words) => ({ setup: several, run: `pool-list ${words}` })),
    ...["--persistent", "--transient", "--autostart", "--no-autostart"].map((words) => ({
      setup: several,
      run: `pool-list --all ${words}`,
    })),
    fails("pool-list --all --inactive"),
    fails("pool-list --details --name"),
    fails("pool-list --type dir,nope"),
    { setup: several, run: "pool-info Lab; pool-info group; pool-info default-pool --bytes" },
    { setup: several, run: `pool-name ${uuid}; pool-uuid Lab; pool-dumpxml Lab --xpath //path` },
    fails("pool-name default-pool"),
    fails("pool-uuid nope"),
    {
      run: "pool-define lab.xml --validate; pool-build Lab; pool-start Lab; pool-refresh Lab",
      check: "pool-dumpxml Lab",
    },
    {
      run: "pool-destroy default-pool; pool-delete default-pool; pool-undefine default-pool",
      check: "pool-list --all",
    },
    { run: "pool-create lab.xml", check: "pool-info Lab" },
    { run: "pool-autostart default-pool; pool-list; pool-autostart default-pool --disable", check: "pool-list" },
    fails("pool-define unknown.xml --validate"),
    fails("pool-start default-pool"),
    fails("pool-undefine default-pool"),
    fails("pool-create lab.xml --overwrite --no-overwrite"),
    { run: "pool-edit default-pool", env: { EDITOR: "true" } },
    {
      run: "pool-define-as nfs netfs localhost /export --target /mnt --source-protocol-ver 4",
      check: "pool-dumpxml nfs",
    },
    fails("pool-define-as odd nope"),
    ...[
      "",
      "host path dev name target format chap user usage",
      `--source-initiator iqn --auth-type chap --auth-username user --secret-uuid ${uuid} --source-protocol-ver 3`,
      "--adapter-name scsi_host1",
      `${fibre} --adapter-name scsi_host1 --adapter-parent scsi_host2 --adapter-parent-fabric-wwn f`,
      `${fibre} --adapter-parent-wwnn a --adapter-parent-wwpn b --adapter-parent-fabric-wwn f`,
      `${fibre} --adapter-parent-wwnn a --adapter-parent-fabric-wwn f`,
      "--adapter-wwnn n --source-protocol-ver 4 --auth-type chap --auth-username user --secret-usage usage",
    ].map((words) => `pool-define-as p dir ${words} --print-xml`),
    "pool-create-as p dir --target /p --build --print-xml",
    fails("pool-define-as p dir --secret-usage a --secret-uuid b --print-xml"),
    "find-storage-pool-sources logical; find-storage-pool-sources netfs source.xml",
    "find-storage-pool-sources-as logical; find-storage-pool-sources-as netfs localhost 2049 iqn",
    fails("find-storage-pool-sources netfs"),
    fails("find-storage-pool-sources-as netfs localhost port"),
    fails("pool-capabilities"),
  ],
});

const fresh = {
  cleanup: "pool-destroy Lab; pool-define lab.xml; pool-delete Lab; pool-undefine Lab",
  check: "pool-list --all",
  inspect: ({ dir }) => existsSync(`${dir}/lab`),
};
const defined = { ...fresh, setup: "pool-define lab.xml" };

onDaemon("pools", {
  files,
  mask: [/(?<=<(allocation|available) unit='bytes'>)\d+/],
  cases: [
    "pool-capabilities",
    { ...fresh, run: "pool-create lab.xml --build" },
    { ...fresh, run: "pool-create-as Lab dir --target $DIR/lab --build" },
    // These two flags ask for formatting, which a folder cannot have.
    fails("pool-create-as Lab dir --target $DIR/lab --no-overwrite", fresh),
    fails("pool-start Lab --overwrite", defined),
    fails("pool-build Lab --no-overwrite", defined),
    { ...defined, run: "pool-build Lab; pool-delete Lab" },
    fails("pool-start Lab", defined),
    fails("pool-build Lab --overwrite --no-overwrite", defined),
    {
      ...fresh,
      setup: "pool-define lab.xml; pool-start Lab --build",
      run: "pool-edit Lab; pool-dumpxml Lab; pool-dumpxml Lab --inactive",
      env: { EDITOR: "sed -i s,/lab,/other," },
    },
  ],
});
