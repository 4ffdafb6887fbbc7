import { unless, vir } from "../../libvirt/index.ts";
import { ownVersion } from "../../util/version.ts";
import { command, flag, info } from "../frame/index.ts";

export const version = command({
  name: "version",
  summary: "Print the versions of virtform, libvirt and the hypervisor",
  options: { daemon: flag("also print the daemon's version") },
  async run({ daemon }, { connect }) {
    const connection = await connect();
    const running = await unless(vir.virConnectGetVersion(connection));
    const data = {
      virtform: ownVersion,
      library: dotted((await vir.virGetVersion(undefined)).libVer),
      hypervisor: await vir.virConnectGetType(connection),
      hypervisorVersion: running ? dotted(running) : null,
      daemon: daemon ? dotted(await vir.virConnectGetLibVersion(connection)) : undefined,
    };
    const fields = (versions: typeof data) => ({
      "Using virtform": versions.virtform,
      "Using library": `libvirt ${versions.library}`,
      "Using API": `${versions.hypervisor} ${versions.library}`,
      "Running hypervisor": `${versions.hypervisor} ${versions.hypervisorVersion ?? "(version unknown)"}`,
      "Running against daemon": versions.daemon,
    });
    return info(data, fields, 0);
  },
});

function dotted(packed: number): string {
  return [Math.floor(packed / 1e6), Math.floor(packed / 1e3) % 1e3, packed % 1e3].join(".");
}
