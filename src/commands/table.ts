import { CommandTable } from "../shell/table.ts";
import { backupCommands } from "./backup/index.ts";
import { blockCommands } from "./block/index.ts";
import { checkpointCommands } from "./checkpoint/index.ts";
import { deviceCommands } from "./device/index.ts";
import { domainCommands } from "./domain/index.ts";
import { eventsCommands } from "./events/index.ts";
import { filterCommands } from "./filter/index.ts";
import type { Command } from "./frame/command.ts";
import { guestCommands } from "./guest/index.ts";
import { hostCommands } from "./host/index.ts";
import { interfaceCommands } from "./interface/index.ts";
import { manifestsCommands } from "./manifests/index.ts";
import { migrationCommands } from "./migration/index.ts";
import { monitorCommands } from "./monitor/index.ts";
import { networkCommands } from "./network/index.ts";
import { nodedevCommands } from "./nodedev/index.ts";
import { poolCommands } from "./pool/index.ts";
import { secretCommands } from "./secret/index.ts";
import { shellCommands } from "./shell/index.ts";
import { snapshotCommands } from "./snapshot/index.ts";
import { tuningCommands } from "./tuning/index.ts";
import { volumeCommands } from "./volume/index.ts";

/** The keywords are virsh's, for `help KEYWORD`. */
export const commandTable = new CommandTable<Command>([
  { keyword: "manifests", title: "Manifests", files: manifestsCommands },
  {
    keyword: "domain",
    title: "Domains",
    files: [
      ...domainCommands,
      ...deviceCommands,
      ...tuningCommands,
      ...blockCommands,
      ...migrationCommands,
      ...guestCommands,
    ],
  },
  { keyword: "monitor", title: "Domain monitoring", files: monitorCommands },
  { keyword: "events", title: "Domain events", files: eventsCommands },
  { keyword: "host", title: "Host and hypervisor", files: hostCommands },
  { keyword: "checkpoint", title: "Checkpoints", files: checkpointCommands },
  { keyword: "interface", title: "Host interfaces", files: interfaceCommands },
  { keyword: "filter", title: "Network filters", files: filterCommands },
  { keyword: "network", title: "Networks", files: networkCommands },
  { keyword: "nodedev", title: "Node devices", files: nodedevCommands },
  { keyword: "secret", title: "Secrets", files: secretCommands },
  { keyword: "snapshot", title: "Snapshots", files: snapshotCommands },
  { keyword: "backup", title: "Backups", files: backupCommands },
  { keyword: "pool", title: "Storage pools", files: poolCommands },
  { keyword: "volume", title: "Storage volumes", files: volumeCommands },
  { keyword: "virsh", title: "The shell itself", files: shellCommands },
]);
