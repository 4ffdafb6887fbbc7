import { exitProcess } from "../../libvirt/index.ts";
import { brokenConstraint } from "../../shell/arguments.ts";
import { type Invocation, parseCommands } from "../../shell/parse.ts";
import { UserError } from "../../util/errors.ts";
import type { Command } from "./command.ts";
import { Context } from "./context.ts";
import { failureMessage, failureText } from "./failure.ts";
import type { Result } from "./result.ts";
import type { Session } from "./session.ts";

const INTERRUPTED = 130;

/** Parses all the commands, then runs them in turn. The last one decides the exit status. */
export async function runCommands(session: Session, commands: () => string[][]): Promise<number> {
  let invocations: Invocation<Command>[];
  let words: string[][] = [];
  try {
    words = commands();
    invocations = await parseCommands(session.table, words);
  } catch (error) {
    return report(session, error, session.settings.json || words.flat().includes("--json"));
  }
  let status = 0;
  for (const invocation of invocations) {
    const outcome = await execute(session, invocation);
    status = outcome.status;
    if (session.ended || outcome.interrupted) break;
  }
  return status;
}

function report(session: Session, error: unknown, json: boolean): number {
  process.stderr.write(failureText(error, json));
  session.log.write("error", failureMessage(error));
  return 1;
}

async function execute(
  session: Session,
  invocation: Invocation<Command>,
): Promise<{ status: number; interrupted: boolean }> {
  const started = process.uptime();
  let interrupts = 0;
  let abandon = (): void => {};
  const abandoned = new Promise<never>((_, reject) => {
    abandon = () => reject(new UserError("interrupted"));
  });
  const onInterrupt = (): void => {
    context.interrupt();
    if (++interrupts === 1 && context.handlesInterrupt) return;
    if (session.atPrompt) abandon();
    else void exitProcess(INTERRUPTED);
  };
  // Without a listener the system ends the process, even in the middle of a call into libvirt.
  const listen = (): void => void process.off("SIGINT", onInterrupt).on("SIGINT", onInterrupt);
  const context = new Context(session, invocation, { onListen: listen });
  if (session.atPrompt) listen();
  const onClosedPipe = (): void => context.interrupt();
  process.stdout.on("error", onClosedPipe);

  let status: number;
  try {
    const result = await Promise.race([perform(context), abandoned]);
    if (result) context.print(result, 2);
    status = result?.exitStatus ?? 0;
  } catch (error) {
    status = report(session, error, context.json);
  } finally {
    context.close();
    process.off("SIGINT", onInterrupt);
    process.stdout.off("error", onClosedPipe);
  }
  session.log.write("notice", `${invocation.command.name}: ended with status ${status}`);
  if (!session.ended) endOutput(context, (process.uptime() - started) * 1000);
  return { status, interrupted: interrupts > 0 };
}

/** virsh ends each command's output with a newline of its own. */
function endOutput({ session, json, quiet, invocation }: Context, milliseconds: number): void {
  const time = `(Time: ${milliseconds.toFixed(3)} ms)\n`;
  if (json || invocation.command.bareOutput) {
    if (session.settings.timing) process.stderr.write(time);
  } else if (session.settings.timing) process.stdout.write(`\n${time}\n`);
  else if (!quiet) process.stdout.write("\n");
}

async function perform(context: Context): Promise<Result | undefined> {
  const { command, given } = context.invocation;
  context.session.log.write("info", [`${command.name}: starting`, ...given.keys()].join(" --"));
  const broken = brokenConstraint(command, given);
  if (broken) throw new UserError(broken);

  const args: Record<string, unknown> = {};
  for (const [name, option] of Object.entries(command.options)) {
    const words = given.get(name);
    if (words?.includes("") && !option.allowEmpty) {
      throw new UserError(`Failed to get option '${name}': Option argument is empty`);
    }
    args[name] = words ? await option.read(words, { name, given, context }) : option.absent;
  }
  context.session.log.write("debug", `${command.name}: libvirt flags 0x${context.flags.toString(16)}`);
  const result = await command.run(args, context);
  await context.noteManagedChanges();
  return result;
}
