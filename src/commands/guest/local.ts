// Commands that pass file descriptors, which only a connection to this machine can carry.
import { closeSync } from "node:fs";
import * as libvirt from "../../libvirt/index.ts";
import { type Domain, vir } from "../../libvirt/index.ts";
import { action, command, domain, done, fileDescriptors, flag, many, required, text } from "../frame/index.ts";
import { type Confinement, cgroupFilesOf, runInNamespaces } from "./namespaces.ts";

export const domFdAssociate = action({
  name: "dom-fd-associate",
  summary: "Hand open files to a domain, for a disk that names them as its fdgroup",
  description: "They last as long as the connection, so start the domain in the same shell or command string.",
  options: {
    domain: domain(),
    name: required(text("the name of the group")),
    "pass-fds": required(fileDescriptors("the file descriptors, such as 3,4")),
    "seclabel-writable": flag("label the files for writing", libvirt.VIR_DOMAIN_FD_ASSOCIATE_SECLABEL_WRITABLE),
    "seclabel-restore": flag(
      "put their security labels back after use",
      libvirt.VIR_DOMAIN_FD_ASSOCIATE_SECLABEL_RESTORE,
    ),
  },
  perform: (args, { flags }) => vir.virDomainFDAssociate(args.domain, args.name, args["pass-fds"], flags),
});

async function confinementOf(container: Domain): Promise<Confinement> {
  const { model } = await vir.virNodeGetSecurityModel(container.connection);
  const { label } = await vir.virDomainGetSecurityLabel(container);
  return { model, label };
}

export const lxcEnterNamespace = command({
  name: "lxc-enter-namespace",
  summary: "Run a program inside a container",
  description: "It needs nsenter, from util-linux, and fails if the program does.",
  options: {
    domain: domain({ state: "active" }),
    noseclabel: flag("keep our own security label, and do not take the container's"),
    cmd: required(many(text("the program's path in the container, and its arguments"))),
  },
  async run({ domain, noseclabel, cmd }, { json }) {
    const namespaces = await vir.virDomainLxcOpenNamespace(domain);
    try {
      const status = await runInNamespaces(cmd, {
        namespaces,
        // A container's id is the process id of its controller.
        cgroupFiles: cgroupFilesOf(Number(domain.id)),
        confinement: noseclabel ? undefined : await confinementOf(domain),
        output: json ? process.stderr.fd : process.stdout.fd,
      });
      return { ...done({ domain: domain.name, status }), exitStatus: status === 0 ? 0 : 1 };
    } finally {
      for (const fd of namespaces) closeSync(fd);
    }
  },
});
