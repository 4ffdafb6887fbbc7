// Candidates are names from the host. No script expands or evaluates one.
import { tokenize } from "./tokenize.ts";

const bash = `_virtform() {
  local line=\${COMP_LINE:0:COMP_POINT}
  line=\${line#*"$1"}
  COMPREPLY=()
  local candidate
  while IFS= read -r candidate; do
    COMPREPLY+=("$candidate")
  done < <(command virtform complete --bash-word "$2" -- "$line" 2>/dev/null)
  if [[ \${#COMPREPLY[@]} -eq 1 && \${COMPREPLY[0]} == */ ]]; then compopt -o nospace 2>/dev/null; fi
  return 0
}
complete -F _virtform virtform
`;

const zsh = `#compdef virtform
_virtform() {
  local -a candidates
  candidates=(\${(f)"$(command virtform complete -- "\${(@Q)words[2,CURRENT-1]}" "\${(Q)PREFIX}" 2>/dev/null)"})
  compadd -S '' -- \${(M)candidates:#*/}
  compadd -- \${candidates:#*/}
}
if [[ $funcstack[1] == _virtform ]]; then _virtform "$@"; else compdef _virtform virtform; fi
`;

const fish = `function __virtform_complete
    set -l words (commandline --tokenize --current-process --cut-at-cursor)
    set -l last (commandline --current-token --cut-at-cursor)
    set -e words[1]
    command virtform complete -- $words "$last" 2>/dev/null
end
complete --command virtform --no-files --keep-order --arguments '(__virtform_complete)'
`;

export const completionScripts = { bash, zsh, fish };

/**
 * bash replaces only the end of a word, after an `=`, a `:` or an open quote, and inserts what it is given unquoted.
 * This turns a candidate for the whole word into that text.
 */
export function bashInsertion(line: string, replaced: string): (candidate: string) => string {
  const { commands, ending } = tokenize(line.slice(0, line.length - replaced.length));
  const kept = ending === "blank" ? 0 : (commands.at(-1)?.at(-1)?.text.length ?? 0);
  return (candidate) => {
    const rest = candidate.slice(kept);
    if (ending === "single-quote") return rest.replaceAll("'", "'\\''");
    if (ending === "double-quote") return rest.replace(/["$`\\]/g, "\\$&").replaceAll("!", '"\\!"');
    const escaped = rest.replace(/[^\p{L}\p{N}_@%+=:,./-]/gu, "\\$&");
    return replaced.startsWith("~/") ? escaped.slice(1) : escaped;
  };
}
