import {
  type Connection,
  isLibvirtError,
  objects,
  VIR_ERR_ACCESS_DENIED,
  VIR_ERR_AUTH_CANCELLED,
  VIR_ERR_AUTH_FAILED,
  VIR_ERR_AUTH_UNAVAILABLE,
  VIR_ERR_OPERATION_DENIED,
  vir,
} from "../../libvirt/index.ts";
import type { Check } from "../../ui/checks.ts";
import { UserError } from "../../util/errors.ts";
import { parseXml } from "../../xml/parse.ts";
import { factsOf } from "../observe/facts.ts";
import { observePools } from "../observe/resources.ts";
import { checkHypervisor } from "./hypervisor.ts";
import { checkPools } from "./pools.ts";

const NAMES = ["library", "daemon", "permissions", "kvm", "firmware", "tpm", "pools"];
const REFUSALS = [VIR_ERR_AUTH_FAILED, VIR_ERR_AUTH_CANCELLED, VIR_ERR_AUTH_UNAVAILABLE, VIR_ERR_ACCESS_DENIED];

const dotted = (version: number): string => [1e6, 1e3, 1].map((unit) => Math.floor(version / unit) % 1000).join(".");

/** Our own errors give their advice on the lines after the first. */
function failed(name: string, error: unknown, remedy: string): Check {
  if (!(error instanceof UserError)) throw error;
  const [detail = "", ...advice] = error.message.split("\n");
  return { name, status: "error", detail, remedy: advice.join(" ") || remedy };
}

function withRestSkipped(checks: Check[], detail: string): Check[] {
  const rest = NAMES.filter((name) => !checks.some((check) => check.name === name));
  return [...checks, ...rest.map((name): Check => ({ name, status: "skipped", detail }))];
}

async function checkPermissions(connection: Connection, uri: string): Promise<Check> {
  const name = "permissions";
  // libvirt refuses a read-only client before it looks at the XML, and an empty document defines nothing.
  const refusal = await objects.domain.define(connection, "<none/>").catch((error: unknown) => error);
  if (isLibvirtError(refusal, VIR_ERR_OPERATION_DENIED, VIR_ERR_ACCESS_DENIED)) {
    const remedy =
      "Connect without --readonly, to the socket that is not libvirt-sock-ro, as a member of the group libvirt.";
    return { name, status: "error", detail: "this connection can plan, but not apply", remedy };
  }
  if (!/\/session(\?|$)/.test(uri)) return { name, status: "ok", detail: "this connection may change the host" };
  const remedy = "For networks, use -c qemu:///system, or set LIBVIRT_DEFAULT_URI to it.";
  return { name, status: "warning", detail: "a session daemon cannot create networks", remedy };
}

/** Finds what would keep an apply from working on a host. It changes nothing there. */
export async function diagnose(connect: () => Promise<Connection>): Promise<Check[]> {
  const checks: Check[] = [];
  try {
    checks.push({ name: "library", status: "ok", detail: `libvirt ${dotted((await vir.virGetVersion(null)).libVer)}` });
  } catch (error) {
    return withRestSkipped([failed("library", error, "Install libvirt's client library.")], "needs the library");
  }
  let connection: Connection;
  try {
    connection = await connect();
  } catch (error) {
    const isRefused =
      isLibvirtError(error, ...REFUSALS) || (isLibvirtError(error) && /Permission denied/.test(error.message));
    const failure = isRefused
      ? failed("permissions", error, "Check your credentials, and that your user is in the group libvirt on the host.")
      : failed(
          "daemon",
          error,
          "Check the URI, and that libvirt's daemon and its QEMU driver are installed and running.",
        );
    return withRestSkipped([...checks, failure], "needs a connection");
  }

  const [uri, facts] = await Promise.all([vir.virConnectGetURI(connection), factsOf(connection)]);
  checks.push(
    { name: "daemon", status: "ok", detail: `libvirt ${dotted(facts.version)} at ${uri}` },
    await checkPermissions(connection, uri),
  );
  if (facts.driver !== "QEMU") return withRestSkipped(checks, `the ${facts.driver} driver does not use QEMU`);
  const isLocal = /^[\w+]+:\/\/\//.test(uri);
  const capabilities = parseXml(await vir.virConnectGetCapabilities(connection));
  const pools = await observePools(connection, () => false);
  return [
    ...checks,
    ...(await checkHypervisor(connection, facts, isLocal)),
    ...checkPools([...pools.values()], capabilities, isLocal),
  ];
}
