import { readdirSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { BatchVirtform, VirshSession } from "./batch.ts";
import { virtform } from "./cli.ts";
import { type Daemon, type DaemonOptions, describeWithDaemon } from "./daemon.ts";
import { projectRoot, tempDir, writeFiles } from "./files.ts";
import { type Mask, maskVolatile } from "./masks.ts";
import { run } from "./process.ts";

/** In every string here, `$DIR` is the folder that holds the suite's files. Commands run in that folder. */
export interface Case {
  /** A command string, or words to pass as they are. */
  run: string | string[];
  /** virsh is expected to report an error. Otherwise it must not, so that no case passes by failing alike. */
  fails?: boolean;
  /** Commands that come before each run. */
  setup?: string;
  /** Commands whose output shows what the run did, such as `dumpxml vm`. */
  check?: string;
  /** Commands that put the daemon back as it was. They may fail. */
  cleanup?: string;
  /** Awaited after `setup`, for what virsh cannot do or wait for. */
  before?: (host: Host) => unknown;
  /** What else must be the same after each run, such as a file that it wrote. */
  inspect?: (host: Host) => unknown;
  /** More volatile text to ignore. */
  mask?: Mask[];
  env?: Record<string, string>;
  /** Global options, such as `-r`. */
  options?: string[];
  /** Standard input. Such a case runs virtform in a process of its own, as `isolated` does. */
  stdin?: string;
  isolated?: boolean;
}

export interface Host {
  uri: string;
  dir: string;
}

export interface Suite {
  /** Names and contents. */
  files?: Record<string, string | Buffer>;
  /** For every case. */
  mask?: Mask[];
  cases: (string | Case)[];
}

export interface BuiltInSuite extends Suite {
  /** The default is `test:///default`; `test://$DIR/host.xml` describes another host. */
  uri?: string;
}

export interface DaemonSuite extends Suite, DaemonOptions {
  /** Runs once, after the files are written: boot a guest here. */
  prepare?: (daemon: Daemon) => unknown;
  /** Commands that real virsh runs once, after `prepare`. */
  setup?: string;
  /** Runs last, to end what `prepare` started outside the daemon. */
  teardown?: () => unknown;
}

export function fails(command: Case["run"], more: Omit<Case, "run"> = {}): Case {
  return { run: command, fails: true, ...more };
}

let collected: Case[] | undefined;

/** Every case of every file in test/side-by-side, without running any. */
export async function collectCases(): Promise<Case[]> {
  collected = [];
  const folder = join(projectRoot, "test/side-by-side");
  for (const name of readdirSync(folder)) if (name.endsWith(".test.ts")) await import(join(folder, name));
  return collected;
}

/** Each run starts from a fresh built-in hypervisor, so `setup` and `check` join its command string. */
export function onBuiltIn(name: string, suite: BuiltInSuite): void {
  if (collected) return void collected.push(...casesOf(suite));
  describe(`${name}, on the built-in hypervisor`, () => {
    const host = { uri: "", dir: "" };
    beforeAll(() => {
      host.dir = tempDir();
      host.uri = inDir(suite.uri ?? "test:///default", host);
      writeSuiteFiles(suite, host);
    });
    declareCases(suite, host, async (each, quiet, execute) => {
      await each.before?.(host);
      if (Array.isArray(each.run)) return execute(each.run);
      // The run without the check shows the command's own exit status.
      return execute([[each.setup, each.run, quiet && each.check].filter(Boolean).join("\n")]);
    });
  });
}

/** Each case runs four times on one daemon, so its `setup` and `cleanup` must bring back the same start. */
export function onDaemon(name: string, suite: DaemonSuite): void {
  if (collected) return void collected.push(...casesOf(suite));
  const declare = (daemon: Daemon) => {
    const host = { uri: "", dir: "" };
    let judge: VirshSession;
    const arrange = async (commands: string | undefined) => {
      if (commands) expect(await judge.run(inDir(commands, host)), "the set-up").not.toMatch(/^error: /m);
    };
    beforeAll(async () => {
      Object.assign(host, { uri: daemon.uri, dir: daemon.dir });
      writeSuiteFiles(suite, host);
      await suite.prepare?.(daemon);
      judge = new VirshSession(host.uri, host.dir);
      await arrange(suite.setup);
    });
    afterAll(() => Promise.all([judge?.stop(), suite.teardown?.()]));
    declareCases(suite, host, async (each, _, execute) => {
      try {
        await arrange(each.setup);
        await each.before?.(host);
        const outcome = await execute([each.run].flat());
        return { ...outcome, check: each.check && (await judge.run(inDir(each.check, host))) };
      } finally {
        if (each.cleanup) await judge.run(inDir(each.cleanup, host));
      }
    });
  };
  describeWithDaemon(`${name}, on a private daemon`, declare, suite);
}

interface Outcome {
  stdout: string;
  stderr: string;
  status: number | null;
  inspected: unknown;
  check?: string;
}

type Play = (each: Case, quiet: boolean, execute: (words: string[]) => Promise<Outcome>) => Promise<Outcome>;

const VIRSH_HANGS_AFTER_MS = 30_000;

/** virsh 9.0 sometimes waits for ever for a job that ended at once. It is then killed, and has no status. */
async function realVirsh(args: string[], options) {
  const running = run("virsh", args, options);
  const watchdog = setTimeout(() => running.child.kill("SIGKILL"), VIRSH_HANGS_AFTER_MS);
  return running.finally(() => clearTimeout(watchdog));
}

function declareCases(suite: Suite, host: Host, play: Play): void {
  const batch = new BatchVirtform();
  afterAll(() => batch.stop());
  const fixedText = JSON.stringify(suite);

  for (const each of casesOf(suite)) {
    const execute = (tool: "virsh" | "virtform", quiet: boolean) => async (words: string[]) => {
      const args = ["-c", host.uri, ...(quiet ? ["-q"] : []), ...(each.options ?? []), ...words];
      const env = Object.fromEntries(Object.entries(each.env ?? {}).map(([key, value]) => [key, inDir(value, host)]));
      const options = { cwd: host.dir, env, stdin: each.stdin };
      const placed = args.map((word) => inDir(word, host));
      const ours = each.isolated || each.stdin !== undefined ? virtform : batch.run.bind(batch);
      const result = await (tool === "virsh" ? realVirsh(placed, options) : ours(placed, options));
      return { ...result, inspected: await each.inspect?.(host) };
    };
    const mask = (text: string) => maskVolatile(text, fixedText, [...(suite.mask ?? []), ...(each.mask ?? [])]);
    const comparable = ({ stdout, stderr, status, check, inspected }: Outcome) => ({
      stdout: mask(stdout),
      status,
      reportsError: /^error: /m.test(stderr),
      check: check && mask(check),
      inspected,
    });

    it([...(each.options ?? []), each.run].flat().join(" "), async () => {
      for (const quiet of [false, true]) {
        const judged = () => play(each, quiet, execute("virsh", quiet));
        let theirs = await judged();
        for (let again = 0; theirs.status === null && again < 2; again++) theirs = await judged();
        const ours = await play(each, quiet, execute("virtform", quiet));
        const note = `${quiet ? "with" : "without"} -q\nvirsh said: ${theirs.stderr}\nvirtform said: ${ours.stderr}\n`;
        const failed = theirs.status !== 0 || comparable(theirs).reportsError;
        if (!quiet) expect(failed, `whether virsh fails, ${note}`).toBe(each.fails ?? false);
        expect(ours.stderr, "a crash").not.toMatch(/^\s+at .*:\d+:\d+\)?$/m);
        expect(comparable(ours), note).toEqual(comparable(theirs));
      }
    });
  }
}

function casesOf(suite: Suite): Case[] {
  return suite.cases.map((each) => (typeof each === "string" ? { run: each } : each));
}

function inDir(text: string, host: Host): string {
  return text.replaceAll("$DIR", host.dir);
}

function writeSuiteFiles({ files = {} }: Suite, host: Host): void {
  for (const [name, content] of Object.entries(files)) {
    writeFiles(host.dir, { [name]: typeof content === "string" ? inDir(content, host) : content });
  }
}
