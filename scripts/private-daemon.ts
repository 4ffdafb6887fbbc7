// Runs a throwaway libvirtd until Ctrl-C, and prints its URI. Nothing it does outlives it.
import { Daemon, whyNoDaemon } from "../test/support/private-host.ts";

const obstacle = whyNoDaemon();
if (obstacle) {
  console.error(`Cannot start a private libvirtd: ${obstacle}.`);
  process.exit(1);
}

const daemon = await Daemon.start({ stockFilters: true });
console.log(daemon.uri);
console.error(`Scratch folder: ${daemon.dir}
A shell on its network: nsenter --target ${daemon.initPid} --net
Ctrl-C ends the daemon and its guests, and removes their files.`);
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => daemon.stop());
