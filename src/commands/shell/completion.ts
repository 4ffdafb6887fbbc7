import { completionScripts } from "../../shell/completion-scripts.ts";
import { choice, command, required, result } from "../frame/index.ts";

export const completion = command({
  name: "completion",
  summary: "Print the script that teaches your shell to complete virtform",
  description: `bash, in ~/.bashrc:                   source <(virtform completion bash)
zsh, in ~/.zshrc after compinit:      source <(virtform completion zsh)
fish, in ~/.config/fish/config.fish:  virtform completion fish | source`,
  options: { shell: required(choice("bash, zsh or fish", completionScripts)) },
  bareOutput: true,
  run: ({ shell }) => result({ script: shell }, ({ script }) => script),
});
