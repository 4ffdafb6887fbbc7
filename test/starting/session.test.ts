import { chmodSync, chownSync, cpSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { tempDir } from "../support/cli.ts";
import { describeWithRoot } from "../support/daemon.ts";
import { projectRoot } from "../support/files.ts";
import { network, object } from "../support/lab.ts";
import { run } from "../support/process.ts";

const NOBODY = 65534;

/** The daemon that libvirt starts for the user ends with these namespaces. */
function asOrdinaryUser(commands: string, manifests: object[] = []) {
  const home = tempDir({ "stack.json": JSON.stringify(manifests) });
  // The clone and Node itself may be in root's home.
  for (const path of ["dist", "manifests", "package.json", "node_modules/koffi", "node_modules/@koromix"])
    cpSync(join(projectRoot, path), join(home, path), { recursive: true, dereference: true });
  cpSync(process.execPath, join(home, "node"));
  chownSync(home, NOBODY, NOBODY);
  chmodSync(home, 0o755);
  const namespaces = ["--net", "--mount", "--pid", "--fork", "--kill-child", "--mount-proc"];
  const user = ["setpriv", `--reuid=${NOBODY}`, `--regid=${NOBODY}`, "--clear-groups", "env", "-i", "HOME=/run/home"];
  const script = `mount -nt tmpfs tmpfs /run && mkdir /run/home && mount -n --bind "$0" /run/home && cd /run/home && "$@"`;
  const command = ["./node", "dist/cli.js", "-q", "-c", "qemu:///session", commands];
  return run("unshare", [...namespaces, "sh", "-c", script, home, ...user, ...command]);
}

describeWithRoot("qemu:///session", () => {
  it("runs the example for an ordinary user, with its disk in their home", async () => {
    const { stdout, status } = await asOrdinaryUser(
      "apply manifests/no-root --yes; list; domblklist sandbox; plan manifests/no-root --detailed-exitcode",
    );
    expect(stdout).toMatch(/sandbox +running\n.* \/run\/home\/.local\/share\/libvirt\/images\/no-root\//);
    expect(status).toBe(0);
  });

  it("refuses a network before the first write", async () => {
    const { stdout, stderr } = await asOrdinaryUser("apply stack.json --yes; net-list --all; pool-list --all", [
      object("Pool", "lab"),
      network("lab", 1),
    ]);
    expect(stderr).toMatch(/^[^\n]*Network lab.*cannot make a network's bridge\. Use -c qemu:\/\/\/system/);
    expect(stdout.trim()).toBe("");
  });
});
