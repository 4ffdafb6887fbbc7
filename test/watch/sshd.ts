import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { eventually, tempDir, writeFiles } from "../support/cli.ts";
import { run, succeed } from "../support/process.ts";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** An sshd on loopback, with keys of its own, and the qemu+ssh:// URI that reaches `daemon` through it. */
export async function startSshd(daemon) {
  const dir = tempDir();
  const at = (name) => join(dir, name);
  for (const key of ["host", "user"])
    await succeed(run("ssh-keygen", ["-q", "-t", "ed25519", "-N", "", "-f", at(key)]));
  const port = await freePort();
  writeFiles(dir, {
    known_hosts: `[127.0.0.1]:${port} ${readFileSync(at("host.pub"))}`,
    sshd_config: `ListenAddress 127.0.0.1:${port}
HostKey ${at("host")}
AuthorizedKeysFile ${at("user.pub")}
PasswordAuthentication no
PermitUserRC no
StrictModes no
PidFile none
`,
    ssh: `#!/bin/sh\nexec ssh -F none -o UserKnownHostsFile=${at("known_hosts")} -o IdentitiesOnly=yes "$@"\n`,
  });
  await succeed(run("chmod", ["+x", at("ssh")]));
  // In namespaces of its own, so that the folder that it insists on is private and its children end with it.
  const script = `mount -t tmpfs -o mode=755 tmpfs /run && mkdir /run/sshd && exec /usr/sbin/sshd -D -e -f ${at("sshd_config")}`;
  const sshd = run("unshare", ["--mount", "--pid", "--fork", "--kill-child", "sh", "-c", script]);
  await eventually(() => {
    if (!sshd.output.stderr.includes("Server listening"))
      throw new Error(`sshd has not started: ${sshd.output.stderr}`);
  });
  const query = `command=${at("ssh")}&keyfile=${at("user")}&no_tty=1&proxy=netcat&socket=${daemon.socket}`;
  return {
    uri: `qemu+ssh://root@127.0.0.1:${port}/system?${query}`,
    async stop() {
      sshd.child.kill("SIGKILL");
      await sshd;
    },
  };
}
