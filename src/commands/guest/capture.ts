import { writeFile } from "node:fs/promises";
import * as libvirt from "../../libvirt/index.ts";
import { vir } from "../../libvirt/index.ts";
import { takeScreenshot } from "../../libvirt/streams.ts";
import { localTime } from "../../ui/time.ts";
import { UserError } from "../../util/errors.ts";
import {
  bareMessage,
  choice,
  command,
  domain,
  failingWith,
  file,
  flag,
  message,
  required,
  systemReason,
  uint,
} from "../frame/index.ts";
import { afterProgress, watchJob } from "../frame/job.ts";

const EXTENSIONS: Partial<Record<string, string>> = { "image/png": ".png", "image/x-portable-pixmap": ".ppm" };

export const screenshot = command({
  name: "screenshot",
  summary: "Save a picture of a guest's screen",
  options: {
    domain: domain({ state: "active" }),
    file: file("where to save it; by default it is named after the domain and the time"),
    screen: uint("the screen's number, counting every head of every card from 0"),
  },
  async run({ domain, file, screen }) {
    const { mimeType, image } = await failingWith(
      `Failed to take a screenshot of ${domain.name}`,
      takeScreenshot(domain, screen),
    );
    const time = localTime(Date.now() / 1000).replace(" ", "-");
    const path = file ?? `${domain.name}-${time}${EXTENSIONS[mimeType] ?? ""}`;
    await writeFile(path, image).catch((error) => {
      throw new UserError(`Failed to write '${path}': ${systemReason(error)}`);
    });
    const data = { domain: domain.name, file: path, mimeType, size: image.length };
    return bareMessage(`Screenshot saved to ${path}, with type of ${mimeType}`, data);
  },
});

export const dump = command({
  name: "dump",
  summary: "Write a guest's memory to a file, for analysis",
  options: {
    domain: domain({ state: "active" }),
    file: required(file("the file to write, on the host")),
    live: flag("keep the guest running meanwhile", libvirt.VIR_DUMP_LIVE),
    crash: flag("stop the domain afterwards, as crashed", libvirt.VIR_DUMP_CRASH),
    "bypass-cache": flag("go past the file system's cache", libvirt.VIR_DUMP_BYPASS_CACHE),
    reset: flag("reset the guest afterwards", libvirt.VIR_DUMP_RESET),
    verbose: flag("show progress"),
    "memory-only": flag("write only the memory and registers, as a debugger reads them", libvirt.VIR_DUMP_MEMORY_ONLY),
    format: choice("the format for --memory-only, by default elf", {
      elf: libvirt.VIR_DOMAIN_CORE_DUMP_FORMAT_RAW,
      "kdump-zlib": libvirt.VIR_DOMAIN_CORE_DUMP_FORMAT_KDUMP_ZLIB,
      "kdump-lzo": libvirt.VIR_DOMAIN_CORE_DUMP_FORMAT_KDUMP_LZO,
      "kdump-snappy": libvirt.VIR_DOMAIN_CORE_DUMP_FORMAT_KDUMP_SNAPPY,
      "win-dmp": libvirt.VIR_DOMAIN_CORE_DUMP_FORMAT_WIN_DMP,
    }),
  },
  requires: { format: ["memory-only"] },
  async run({ domain, file, format, verbose }, context) {
    const job = format
      ? vir.virDomainCoreDumpWithFormat(domain, file, format, context.flags)
      : vir.virDomainCoreDump(domain, file, context.flags);
    await failingWith(
      `Failed to dump domain '${domain.name}' to ${file}`,
      watchJob(domain, job, context, verbose ? "Dump" : undefined),
    );
    return afterProgress(message(`Domain '${domain.name}' dumped to ${file}`, { domain: domain.name, file }));
  },
});
