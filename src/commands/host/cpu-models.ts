import * as libvirt from "../../libvirt/index.ts";
import { vir } from "../../libvirt/index.ts";
import { asLines } from "../../ui/text.ts";
import { messageOf, UserError } from "../../util/errors.ts";
import { parseXml } from "../../xml/parse.ts";
import { printXml } from "../../xml/print.ts";
import { type Element, element, findAll } from "../../xml/tree.ts";
import {
  command,
  flag,
  type Result,
  required,
  result,
  type TextFile,
  text,
  textFile,
  xmlDocument,
} from "../frame/index.ts";
import { architecture, emulator, machineType, virtType } from "./hypervisor-options.ts";

const cpuFile = textFile("file with <cpu> elements, or with the XML of domains or capabilities");
const hypervisor = { virttype: virtType, emulator, arch: architecture, machine: machineType };
const baselineFlags = {
  features: flag("also list the features that the model implies", libvirt.VIR_CONNECT_BASELINE_CPU_EXPAND_FEATURES),
  migratable: flag("leave out features that prevent migration", libvirt.VIR_CONNECT_BASELINE_CPU_MIGRATABLE),
};
const compareFlags = {
  error: flag("fail with the reason if they do not fit", libvirt.VIR_CONNECT_COMPARE_CPU_FAIL_INCOMPATIBLE),
  validate: flag("check the XML against libvirt's schema", libvirt.VIR_CONNECT_COMPARE_CPU_VALIDATE_XML),
};

/** The file may hold several documents, one after another. */
function cpusIn({ path, content }: TextFile): string[] {
  let documents: Element;
  try {
    documents = parseXml(`<documents>${content.replace(/<\?xml\s[^>]*\?>/g, "")}</documents>`);
  } catch (error) {
    throw new UserError(`File '${path}' is not valid XML: ${messageOf(error)}`);
  }
  const cpus = documents.children.flatMap((document) => {
    if (document.name === "cpu") return [document];
    if (document.name === "domain") return findAll(document, "cpu");
    if (document.name === "capabilities") return findAll(document, "host/cpu");
    if (document.name !== "domainCapabilities") return [];
    return findAll(document, "cpu/mode")
      .filter(({ attrs }) => attrs.name === "host-model" && attrs.supported === "yes")
      .map((mode) => element("cpu", {}, mode.children));
  });
  if (cpus.length === 0) throw new UserError(`File '${path}' describes no CPU`);
  return cpus.map((cpu) => printXml(cpu));
}

function comparison(outcome: number, { path }: TextFile, host: string): Result {
  const verdict = ["incompatible", "identical", "superset"][outcome];
  const sentence =
    verdict === "superset"
      ? `${host.charAt(0).toUpperCase()}${host.slice(1)} is a superset of CPU described in ${path}`
      : `CPU described in ${path} is ${verdict === "identical" ? "identical to" : "incompatible with"} ${host}`;
  return { ...result({ file: path, verdict }, () => `${sentence}\n`), exitStatus: verdict === "incompatible" ? 1 : 0 };
}

export const cpuModels = command({
  name: "cpu-models",
  summary: "List the CPU models that libvirt knows for an architecture",
  options: { arch: required(architecture) },
  run: async ({ arch }, { connect }) =>
    result(await vir.virConnectGetCPUModelNames(await connect(), arch), (models, { quiet }) =>
      models.length > 0 || quiet ? asLines(models) : "all CPU models are accepted\n",
    ),
});

export const cpuBaseline = command({
  name: "cpu-baseline",
  summary: "Work out the best CPU that all the given ones can provide",
  options: { file: required(cpuFile), ...baselineFlags },
  run: async ({ file }, { connect, flags }) =>
    xmlDocument(await vir.virConnectBaselineCPU(await connect(), cpusIn(file), flags)),
});

export const cpuCompare = command({
  name: "cpu-compare",
  summary: "Tell whether the host's CPU can provide the given one",
  options: { file: required(cpuFile), ...compareFlags },
  run: async ({ file }, { connect, flags }) =>
    comparison(await vir.virConnectCompareCPU(await connect(), cpusIn(file)[0], flags), file, "host CPU"),
});

export const hypervisorCpuBaseline = command({
  name: "hypervisor-cpu-baseline",
  summary: "Work out the best CPU that a hypervisor can provide on all the given ones",
  options: { file: cpuFile, ...hypervisor, ...baselineFlags, model: text("one CPU model, in place of a file") },
  exclusive: [["file", "model"]],
  oneOf: [["file", "model"]],
  async run({ file, model, emulator, arch, machine, virttype }, { connect, flags }) {
    const cpus = file ? cpusIn(file) : [printXml(element("cpu", {}, element("model", {}, model)))];
    const connection = await connect();
    return xmlDocument(
      await vir.virConnectBaselineHypervisorCPU(connection, emulator, arch, machine, virttype, cpus, flags),
    );
  },
});

export const hypervisorCpuCompare = command({
  name: "hypervisor-cpu-compare",
  summary: "Tell whether a hypervisor can provide the given CPU on this host",
  options: { file: required(cpuFile), ...hypervisor, ...compareFlags },
  async run({ file, emulator, arch, machine, virttype }, { connect, flags }) {
    const [cpu] = cpusIn(file);
    const connection = await connect();
    const outcome = await vir.virConnectCompareHypervisorCPU(connection, emulator, arch, machine, virttype, cpu, flags);
    return comparison(outcome, file, "the CPU provided by hypervisor on the host");
  },
});
