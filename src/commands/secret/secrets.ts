import * as libvirt from "../../libvirt/index.ts";
import { objects, vir } from "../../libvirt/index.ts";
import { UserError } from "../../util/errors.ts";
import {
  action,
  byName,
  type Context,
  command,
  done,
  dumpXml,
  file,
  flag,
  fromFile,
  readBytes,
  readText,
  result,
  secret,
  table,
  text,
  validate,
} from "../frame/index.ts";

const usageNames = ["none", "volume", "ceph", "iscsi", "tls", "vtpm"];

export const secretDefine = fromFile({
  name: "secret-define",
  summary: "Define or change a secret from an XML file, without its value",
  noun: "secret",
  options: { validate: validate(libvirt.VIR_SECRET_DEFINE_VALIDATE) },
  perform: objects.secret.define,
  message: (uuid) => `Secret ${uuid} created`,
});

export const secretUndefine = action({
  name: "secret-undefine",
  summary: "Remove a secret and its value",
  options: { secret: secret() },
  perform: ({ secret }) => objects.secret.undefine(secret),
  message: ({ secret }) => `Secret ${secret.uuid} deleted`,
});

export const secretDumpxml = dumpXml({
  name: "secret-dumpxml",
  summary: "Print a secret's XML, without its value",
  options: { secret: secret() },
  xml: ({ secret }) => objects.secret.xml(secret),
});

export const secretList = command({
  name: "secret-list",
  summary: "List secrets",
  options: {
    ephemeral: flag("only secrets kept in memory alone", libvirt.VIR_CONNECT_LIST_SECRETS_EPHEMERAL),
    "no-ephemeral": flag("only secrets kept on disk", libvirt.VIR_CONNECT_LIST_SECRETS_NO_EPHEMERAL),
    private: flag("only secrets whose value cannot be read back", libvirt.VIR_CONNECT_LIST_SECRETS_PRIVATE),
    "no-private": flag("only secrets whose value can be read back", libvirt.VIR_CONNECT_LIST_SECRETS_NO_PRIVATE),
  },
  async run(_, { connect, flags }) {
    const secrets = (await objects.secret.list(await connect(), flags)).sort(byName);
    const rows = secrets.map(async (each) => {
      const type = await vir.virSecretGetUsageType(each);
      const usageId = type === libvirt.VIR_SECRET_USAGE_TYPE_NONE ? null : await vir.virSecretGetUsageID(each);
      return { uuid: each.uuid, usageType: usageNames[type] ?? "unknown", usageId };
    });
    return table(await Promise.all(rows), {
      UUID: (row) => row.uuid,
      Usage: (row) => (row.usageId === null ? "Unused" : `${row.usageType} ${row.usageId}`),
    });
  },
});

export const secretGetValue = command({
  name: "secret-get-value",
  summary: "Print a secret's value in Base64",
  options: { secret: secret(), plain: flag("print the bytes as they are; with -q no newline follows them") },
  async run({ secret, plain }, { json, stdout }) {
    const value = Buffer.from(await vir.virSecretGetValue(secret));
    if (!plain || json)
      return result({ secret: secret.uuid, base64: value.toString("base64") }, ({ base64 }) => base64);
    stdout.write(value);
    return done();
  },
});

/** Node would skip what is not Base64, and so store a password other than the one meant. */
function decodeBase64(encoded: string): Buffer {
  if (encoded.length > 2 ** 20) throw new UserError("The value is far longer than the 64 KiB that libvirt takes.");
  if (!/^[A-Za-z0-9+/\s]*[=\s]*$/.test(encoded) || encoded.replace(/\s/g, "").length % 4 !== 0) {
    throw new UserError("The value is not Base64. To store a file's bytes as they are, use --file with --plain.");
  }
  return Buffer.from(encoded, "base64");
}

async function askForValue({ ask }: Context): Promise<Buffer> {
  const answer = await ask("Enter new value for secret:", { secret: true });
  if (answer === undefined) throw new UserError("No value was entered");
  return Buffer.from(answer);
}

export const secretSetValue = action({
  name: "secret-set-value",
  summary: "Set a secret's value",
  options: {
    secret: secret(),
    file: file("file with the value in Base64", { named: true }),
    plain: flag("the file holds the value itself, not Base64", undefined, { excludes: ["base64", "interactive"] }),
    interactive: flag("ask for the value, without showing it"),
    base64: text("the value in Base64; other users of this machine can see it here"),
  },
  oneOf: [["file", "interactive", "base64"]],
  exclusive: [["file", "interactive", "base64"]],
  async perform({ secret, file, plain, base64 }, context) {
    let value: Buffer;
    if (base64 !== undefined) {
      context.warn("other users can see a secret on the command line: prefer --file");
      value = decodeBase64(base64);
    } else if (file === undefined) value = await askForValue(context);
    else value = plain ? readBytes(file) : decodeBase64(readText(file));
    await vir.virSecretSetValue(secret, value);
  },
  message: () => "Secret value set",
});
