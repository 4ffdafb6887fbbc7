import * as libvirt from "../../libvirt/index.ts";
import { vir } from "../../libvirt/index.ts";
import { UserError } from "../../util/errors.ts";
import {
  action,
  bareMessage,
  command,
  domain,
  done,
  flag,
  int,
  lines,
  paramsResult,
  paramText,
  required,
  text,
  textFile,
  withDefault,
} from "../frame/index.ts";

const running = domain({ state: "active" });
const user = required(text("the user's name in the guest"));

export const guestinfo = command({
  name: "guestinfo",
  summary: "Show what the guest agent knows about its system",
  description: "Without options it shows all that the agent can tell.",
  options: {
    domain: running,
    user: flag("the users who are logged in", libvirt.VIR_DOMAIN_GUEST_INFO_USERS),
    os: flag("the operating system", libvirt.VIR_DOMAIN_GUEST_INFO_OS),
    timezone: flag("the time zone", libvirt.VIR_DOMAIN_GUEST_INFO_TIMEZONE),
    hostname: flag("the host name", libvirt.VIR_DOMAIN_GUEST_INFO_HOSTNAME),
    filesystem: flag("the file systems", libvirt.VIR_DOMAIN_GUEST_INFO_FILESYSTEM),
    disk: flag("the disks", libvirt.VIR_DOMAIN_GUEST_INFO_DISKS),
    interface: flag("the interfaces and their addresses", libvirt.VIR_DOMAIN_GUEST_INFO_INTERFACES),
  },
  run: async ({ domain }, { flags }) =>
    paramsResult(
      await vir.virDomainGetGuestInfo(domain, flags),
      (each) => `${each.name.padEnd(20)}: ${paramText(each)}`,
    ),
});

export const guestvcpus = command({
  name: "guestvcpus",
  summary: "Show which vCPUs a guest has online, or have it switch some on or off",
  options: {
    domain: running,
    cpulist: text("the vCPUs to switch, such as 1-3"),
    enable: flag("bring them online"),
    disable: flag("take them offline"),
  },
  exclusive: [["enable", "disable"]],
  requires: { enable: ["cpulist"], disable: ["cpulist"] },
  async run({ domain, cpulist, enable, disable }) {
    if (cpulist === undefined) return paramsResult(await vir.virDomainGetGuestVcpus(domain));
    if (!enable && !disable) throw new UserError("Option --cpulist needs --enable or --disable");
    await vir.virDomainSetGuestVcpus(domain, cpulist, Number(enable));
    return done({ domain: domain.name, cpulist, online: enable });
  },
});

export const guestAgentTimeout = action({
  name: "guest-agent-timeout",
  summary: "Set how long libvirt waits for a guest's agent to answer",
  options: {
    domain: running,
    timeout: withDefault(
      int("the seconds; -1 for libvirt's default, or -2, as when it is left out, for ever", { named: true }),
      libvirt.VIR_DOMAIN_AGENT_RESPONSE_TIMEOUT_BLOCK,
    ),
  },
  perform: ({ domain, timeout }) => vir.virDomainAgentSetResponseTimeout(domain, timeout),
});

export const setUserPassword = command({
  name: "set-user-password",
  summary: "Set the password of a user in the guest",
  options: {
    domain: running,
    user,
    password: required(text("the new password")),
    encrypted: flag("the password is already hashed, as the guest stores it", libvirt.VIR_DOMAIN_PASSWORD_ENCRYPTED),
  },
  async run({ domain, user, password }, { flags }) {
    await vir.virDomainSetUserPassword(domain, user, password, flags);
    return bareMessage(`Password set successfully for ${user} in ${domain.name}`, { domain: domain.name, user });
  },
});

export const getUserSshkeys = command({
  name: "get-user-sshkeys",
  summary: "List the SSH keys that may log in as a user in the guest",
  options: { domain: running, user },
  run: async ({ domain, user }) => lines(await vir.virDomainAuthorizedSSHKeysGet(domain, user), String),
});

export const setUserSshkeys = action({
  name: "set-user-sshkeys",
  summary: "Add, replace or remove the SSH keys that may log in as a user in the guest",
  options: {
    domain: running,
    user,
    file: textFile("file with a key on each line"),
    reset: flag("remove all the user's keys first"),
    remove: flag("remove the keys in the file", libvirt.VIR_DOMAIN_AUTHORIZED_SSH_KEYS_SET_REMOVE),
  },
  exclusive: [["reset", "remove"]],
  oneOf: [["file", "reset"]],
  async perform({ domain, user, file, reset, remove }, { flags }) {
    const keys = file?.content.split("\n").filter((line) => line.trim() !== "") ?? [];
    if (file && keys.length === 0) throw new UserError(`File ${file.path} contains no keys`);
    const append = reset || remove ? 0 : libvirt.VIR_DOMAIN_AUTHORIZED_SSH_KEYS_SET_APPEND;
    await vir.virDomainAuthorizedSSHKeysSet(domain, user, keys, flags | append);
  },
});
