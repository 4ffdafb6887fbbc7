import { VIR_DOMAIN_BACKUP_BEGIN_REUSE_EXTERNAL, vir } from "../../libvirt/index.ts";
import { command, domain, dumpXml, flag, result, textFile } from "../frame/index.ts";

export const backupBegin = command({
  name: "backup-begin",
  summary: "Start a backup of a running domain's disks",
  description: "Without XML, each disk is copied in full to a file beside it. domjobinfo shows the progress.",
  options: {
    domain: domain({ state: "active" }),
    backupxml: textFile("file with the XML of the backup"),
    checkpointxml: textFile("file with the XML of a checkpoint to create at the same moment"),
    "reuse-external": flag("write into files that already exist", VIR_DOMAIN_BACKUP_BEGIN_REUSE_EXTERNAL),
  },
  async run({ domain, backupxml, checkpointxml }, { flags }) {
    await vir.virDomainBackupBegin(domain, backupxml?.content ?? "<domainbackup/>", checkpointxml?.content, flags);
    return result({ domain: domain.name, message: "Backup started" }, ({ message }) => `${message}\n`);
  },
});

export const backupDumpxml = dumpXml({
  name: "backup-dumpxml",
  summary: "Print the XML of the backup that is under way",
  options: { domain: domain({ state: "active" }) },
  xml: ({ domain }) => vir.virDomainBackupGetXMLDesc(domain),
});
