import { fails, onBuiltIn } from "../support/side-by-side.ts";

const mac = "aa:bb:cc:dd:ee:ff";
const check = "iface-list --all";

// These would change the machine's own network, so they never run on a daemon.
onBuiltIn("host interfaces", {
  files: {
    "second.xml":
      '<interface type="ethernet" name="Eth2"><start mode="none"/><mac address="aa:bb:cc:00:00:01"/></interface>',
    "unknown.xml": '<interface type="ethernet" name="odd"><start mode="none"/><colour/></interface>',
  },
  cases: [
    { setup: "iface-define second.xml", run: "iface-list; iface-list --inactive; iface-list --all" },
    `iface-mac eth1; iface-name ${mac}; iface-dumpxml ${mac}; iface-dumpxml eth1 --xpath //mtu`,
    { run: "iface-define second.xml --validate; iface-start Eth2", check },
    `iface-destroy eth1; ${check}`,
    { run: "iface-undefine eth1", check },
    { run: "iface-begin; iface-undefine eth1; iface-rollback", check },
    { run: "iface-begin; iface-undefine eth1; iface-commit", check },
    fails("iface-list --all --inactive"),
    fails("iface-name eth1"),
    fails(`iface-mac ${mac}`),
    fails("iface-define unknown.xml --validate"),
    fails("iface-start eth1"),
    fails("iface-commit"),
    fails("iface-dumpxml eth1 --inactive"),
    fails("iface-edit eth1", { env: { EDITOR: "true" } }),
    fails("iface-bridge eth1 eth1"),
    fails("iface-bridge eth1 br0 --no-stp --delay 2 --no-start", { check }),
    fails("iface-unbridge eth1 --no-start", { check }),
  ],
});
