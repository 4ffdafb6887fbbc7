// Runs the built command line many times in one process, which saves Node's start-up on each side-by-side case.
import { main } from "../../dist/command/main.js";

const startingEnvironment = { ...process.env };

process.on("message", async ({ args, cwd, env, endMark }) => {
  process.chdir(cwd);
  Object.assign(process.env, env);
  const status = await main(args);
  for (const name of Object.keys(env)) {
    if (name in startingEnvironment) process.env[name] = startingEnvironment[name];
    else delete process.env[name];
  }
  process.stdout.write(`${endMark}${status}\n`);
  process.stderr.write(`${endMark}${status}\n`);
});
process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
