// Writes a completion script from the commands' data. The script holds every word itself, so the Tab key never waits
// for Node to start.
import { basename } from "node:path";
import { quote } from "../../support/diagnostic.js";
import { UsageError } from "../../support/errors.js";
import { flagName } from "../arguments.js";
import { type Command, EXIT, GLOBAL_OPTIONS, type OptionSpec, optionsOfCommand } from "../command.js";
import { writeOutput } from "../terminal.js";

export function runCompletion(operands: readonly string[], commands: readonly Command[]): number {
  const [shell = basename(process.env.SHELL ?? "").includes("zsh") ? "zsh" : "bash", ...others] = operands;
  if (others.length > 0 || (shell !== "bash" && shell !== "zsh")) {
    throw new UsageError(`the shell must be bash or zsh, not ${quote(operands.join(" "))}`);
  }
  writeOutput(shell === "zsh" ? zshScript(commands) : bashScript(commands));
  return EXIT.ok;
}

interface CompletedOption extends OptionSpec {
  /** Every spelling, such as ["--output", "-o"]. */
  readonly flags: readonly string[];
}

function completedOptions(specs: Command["options"]): CompletedOption[] {
  return Object.entries(specs).map(([name, spec]) => {
    const long = [flagName(name, spec), ...(spec.synonym ? [spec.synonym] : [])].map((word) => `--${word}`);
    return { ...spec, flags: spec.alias ? [...long, `-${spec.alias}`] : long };
  });
}

function longFlags(options: readonly CompletedOption[]): string {
  return options.flatMap(({ flags }) => flags.filter((flag) => flag.startsWith("--"))).join(" ");
}

function bashScript(commands: readonly Command[]): string {
  const cases = commands.map((command) => {
    const options = completedOptions(optionsOfCommand(command));
    const withValues = options.filter(({ type }) => type !== "boolean");
    return `    ${command.name})
      case $previous in
${withValues.map(({ flags, choices = [] }) => `        ${flags.join("|")}) words="${choices.join(" ")}" ;;\n`).join("")}\
        *) [[ $current == -* ]] && words="${longFlags(options)}" || words="${command.operandChoices?.join(" ") ?? ""}" ;;
      esac ;;`;
  });
  return `# xmlkit's completion for bash. Turn it on with: source <(xmlkit completion bash)
_xmlkit() {
  local current=\${COMP_WORDS[COMP_CWORD]} previous=\${COMP_WORDS[COMP_CWORD-1]} command="" words="" word
  # Bash splits --format=json into three words.
  if [[ $current == = ]]; then current=""; elif [[ $previous == = ]]; then previous=\${COMP_WORDS[COMP_CWORD-2]}; fi
  for word in "\${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
    if [[ $word != -* && $word != help ]]; then command=$word; break; fi
  done
  case $command in
    "") [[ $current == -* ]] && words="${longFlags(completedOptions(GLOBAL_OPTIONS))}" || words="${commands.map(({ name }) => name).join(" ")}" ;;
${cases.join("\n")}
  esac
  COMPREPLY=($(compgen -W "$words" -- "$current"))
}
# Where no word fits, bash completes a file name.
complete -o default -F _xmlkit xmlkit
`;
}

function zshScript(commands: readonly Command[]): string {
  const cases = commands.map((command) => {
    const operands = command.operandChoices ? `:word:(${command.operandChoices.join(" ")})` : "*:file:_files";
    const specs = [...completedOptions(optionsOfCommand(command)).flatMap(zshSpecs), operands];
    return `    ${command.name}) _arguments -S \\\n${specs.map((spec) => `      ${singleQuoted(spec)}`).join(" \\\n")} ;;`;
  });
  return `#compdef xmlkit
# xmlkit's completion for zsh. Turn it on with: source <(xmlkit completion zsh)
_xmlkit() {
  local curcontext=$curcontext state state_descr line
  local -A opt_args
  local -a subcommands=(
${commands.map(({ name, describe }) => `    ${singleQuoted(`${name}:${describe}`)}`).join("\n")}
  )
  _arguments -C ${completedOptions(GLOBAL_OPTIONS).flatMap(zshSpecs).map(singleQuoted).join(" ")} \\
    ': :{_describe command subcommands}' '*:: :->arguments' && return
  [[ $state == arguments ]] || return 1
  case $words[1] in
${cases.join("\n")}
  esac
}
if [[ $zsh_eval_context[-1] == loadautofunc ]]; then
  _xmlkit "$@"
else
  (( $+functions[compdef] )) || { autoload -Uz compinit && compinit }
  compdef _xmlkit xmlkit
fi
`;
}

/** An option as zsh's `_arguments` takes it, such as `--format=[The form of the report]:value:(text json)`. */
function zshSpecs({ flags, type, describe, choices }: CompletedOption): string[] {
  const help = `[${describe.replace(/[[\]\\:]/g, "\\$&")}]`;
  const action = choices ? `(${choices.join(" ")})` : type === "count" ? " " : "_files";
  return flags.map((flag) => {
    if (type === "boolean") return `${flag}${help}`;
    return `${type === "strings" ? "*" : ""}${flag}${flag.startsWith("--") ? "=" : "+"}${help}:value:${action}`;
  });
}

function singleQuoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}
