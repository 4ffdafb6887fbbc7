import { existsSync } from "node:fs";
import { mkdir, writeFile } from "node:fs/promises";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import schema from "../../../schemas/generated/virtform.schema.json" with { type: "json" };
import { UserError } from "../../util/errors.ts";
import { fitted } from "../../util/layout.ts";
import { quoteWord } from "../../util/quote.ts";
import { systemReason } from "../frame/files.ts";
import { command, file, result, withDefault } from "../frame/index.ts";

/** Hidden, so that it is not read as a manifest. */
const SCHEMA_FILE = ".virtform.schema.json";
const PUBLIC_KEYS = ["id_ed25519", "id_ecdsa", "id_rsa"].map((name) => `.ssh/${name}.pub`);

function starter(key: string | undefined): string {
  const architecture = process.arch === "arm64" ? "arm64" : "amd64";
  const keys = key ? `[~/${key}]` : `[] # such as [~/${PUBLIC_KEYS[0]}]`;
  return `# yaml-language-server: $schema=${SCHEMA_FILE}
- { apiVersion: virtform/v1, kind: Stack, metadata: { name: demo } }
- { apiVersion: virtform/v1, kind: Pool, metadata: { name: demo } }
- apiVersion: virtform/v1
  kind: Network
  metadata: { name: demo }
  spec:
    addresses: [{ cidr: 10.80.0.1/24, dhcp: true }]
- apiVersion: virtform/v1
  kind: Volume
  metadata: { name: debian-12.qcow2 }
  spec:
    pool: demo
    source: # Pin it with a dated URL and its sha512.
      url: https://cloud.debian.org/images/cloud/bookworm/latest/debian-12-generic-${architecture}.qcow2
- apiVersion: virtform/v1
  kind: Domain
  metadata: { name: "demo-\${{ index }}" }
  spec:
    count: 3
    memory: 1GiB
    disks: [{ name: root, pool: demo, size: 10GiB, from: debian-12.qcow2 }]
    interfaces: [{ network: demo, ip: "10.80.0.\${{ index + 10 }}" }]
    cloudInit: # Log in with: ssh debian@10.80.0.11
      sshKeys: ${keys}
    wait: { for: 22, timeout: 10m }
`;
}

/** False if there is such a file already, which is left as it is. */
async function create(path: string, content: string): Promise<boolean> {
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, content, { flag: "wx" });
    return true;
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (code === "EEXIST" && syscall === "open") return false;
    throw new UserError(`cannot write ${path}: ${systemReason(error)}`);
  }
}

export const init = command({
  name: "init",
  summary: "Write a starter manifest: three guests from a cloud image",
  options: {
    path: withDefault(
      file("a .yaml file to create, or a folder for virtform.yaml; by default the current one", {
        placeholder: "path",
      }),
      ".",
    ),
  },
  bareOutput: true,
  async run({ path }, context) {
    const manifest = /\.ya?ml$/i.test(path) ? path : join(path, "virtform.yaml");
    const key = PUBLIC_KEYS.find((name) => existsSync(join(homedir(), name)));
    if (!(await create(manifest, starter(key))))
      throw new UserError(`${manifest} exists, and was left as it is. Name another file or folder.`);
    const schemaPath = join(dirname(manifest), SCHEMA_FILE);
    await create(schemaPath, `${JSON.stringify(schema, undefined, 2)}\n`);
    if (!key)
      context.warn(
        "there is no public key in ~/.ssh. Make one with ssh-keygen and add it to sshKeys, or you cannot log in.",
      );
    const next = `virtform -c qemu:///system apply ${quoteWord(manifest)}`;
    const wrote = `Wrote ${manifest}. To create its guests:`;
    // The command is never wrapped, so that it can be copied.
    return result({ manifest, schema: schemaPath, message: `${wrote} ${next}` }, (_, { quiet, columns }) =>
      quiet ? "" : `${fitted(wrote, columns)}\n  ${next}\n`,
    );
  },
});
