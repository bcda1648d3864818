// `self completions`: the script that a shell loads. Each asks `self complete` on every Tab, because the commands
// depend on the folder. None evaluates what it is told.
import { UsageError } from "../../core/errors.ts";
import { option } from "../../options/option.ts";
import { writeResult } from "../../output/result.ts";
import { type Command, command } from "../command.ts";
import type { Program } from "../tree.ts";

/** A name that can stand in a script without quotes. */
const SAFE_COMMAND_NAME = /^\w[\w.-]*$/;

function bashScript(name: string, functionName: string): string {
  return `${functionName}() {
  local line=\${COMP_LINE:0:COMP_POINT} words=() word= begun= quote= kept= unquoted= char index kind about
  # Bash cuts words at = and : and leaves their quotes in, so the line is split again here.
  # It replaces only what follows the last such cut, or an open quote. What stays is in "kept".
  for ((index = 0; index < \${#line}; index++)); do
    char=\${line:index:1}
    if [[ $char == "$quote" ]]; then quote=
    elif [[ $char == '\\' && $quote != "'" ]]; then word+=\${line:(++index):1}
    elif [[ $quote ]]; then word+=$char
    elif [[ $char == [\\'\\"] ]]; then quote=$char unquoted=$word begun=1
    elif [[ $char == [[:space:]] ]]; then [[ $word$begun ]] && words+=("$word"); word= begun= kept=
    else
      word+=$char
      [[ $COMP_WORDBREAKS == *"$char"* ]] && kept=\${word%@}
    fi
  done
  [[ $quote ]] && kept=$unquoted
  COMPREPLY=()
  if [[ \${line%"$word"} =~ [\\<\\>]\\ *$ || $word == [\\<\\>]* ]]; then compopt -o default 2>/dev/null; return; fi
  {
    read -r kind
    while IFS=$'\\t' read -r char about; do
      char=\${char#"$kept"}
      case $quote in
        "'") char=\${char//\\'/\\'\\\\\\'\\'} ;;
        '"') char=$(printf %s "$char" | sed -e 's/["$\`\\\\]/\\\\&/g' -e 's/!/"\\\\!"/g') ;;
        *) [[ $char ]] && printf -v char %q "$char" ;;
      esac
      # Bash closes the quote, unless the word seems to end in one.
      [[ $quote && $char == *"$quote" ]] && char+=$quote
      COMPREPLY+=("$char")
    done
  } < <("\${words[0]/#\\~/$HOME}" self complete -- "\${words[@]:1}" "$word" 2>/dev/null)
  if [[ $kind == files ]]; then compopt -o default 2>/dev/null; fi
}
complete -F ${functionName} ${name}
`;
}

function zshScript(name: string, functionName: string): string {
  return `#compdef ${name}
${functionName}() {
  local -a lines described
  local line
  lines=("\${(@f)$(\${(Q)words[1]} self complete -- "\${(@Q)words[2,CURRENT-1]}" "\${(Q)PREFIX}" 2>/dev/null)}")
  if [[ $lines[1] == files ]]; then
    compset -P '--*='
    _files
    return
  fi
  for line in "\${(@)lines[2,-1]}"; do
    described+=("\${\${\${line%%$'\\t'*}//\\\\/\\\\\\\\}//:/\\\\:}\${\${line#*$'\\t'}:+:\${line#*$'\\t'}}")
  done
  _describe ${name} described
}
if [[ $funcstack[1] == _${name} ]]; then ${functionName} "$@"; else compdef ${functionName} ${name}; fi
`;
}

function fishScript(name: string, functionName: string): string {
  return `function ${functionName}
    set -l words (commandline -opc)
    set -l current (commandline -ct)
    set -l plain (string unescape -- $current)
    set -l lines ($words[1] self complete -- $words[2..] "$plain" 2>/dev/null)
    if test "$lines[1]" = files
        complete -C "'' $current"
    else if set -q lines[2]
        printf '%s\\n' $lines[2..]
    end
end
complete -c ${name} -f -a '(${functionName})'
`;
}

function powershellScript(name: string): string {
  return `Register-ArgumentCompleter -Native -CommandName '${name}' -ScriptBlock {
  param($current, $ast, $cursor)
  $words = @($ast.CommandElements | Where-Object { $_.Extent.EndOffset -lt $cursor } |
    ForEach-Object { if ($_ -is [System.Management.Automation.Language.StringConstantExpressionAst]) { $_.Value } else { $_.Extent.Text } })
  # Before 7.3, PowerShell drops an empty argument.
  $last = if ($current -eq '' -and $PSVersionTable.PSVersion -lt [version]'7.3') { '""' } else { $current }
  $rest = @($words | Select-Object -Skip 1)
  & $words[0] self complete '--' @rest $last 2>$null | Select-Object -Skip 1 | ForEach-Object {
    $word, $about = $_ -split "\`t", 2
    $text = if ($word -match '^[\\w./:=-]+$') { $word } else {
      "'" + [System.Management.Automation.Language.CodeGeneration]::EscapeSingleQuotedStringContent($word) + "'"
    }
    [System.Management.Automation.CompletionResult]::new($text, $word, 'ParameterValue', $(if ($about) { $about } else { $word }))
  }
}
`;
}

const SCRIPTS = { bash: bashScript, zsh: zshScript, fish: fishScript, powershell: powershellScript };
const SHELLS = Object.keys(SCRIPTS) as (keyof typeof SCRIPTS)[];

export function completionsCommand(program: Program): Command {
  const [name] = program.words;

  return command({
    examples: [
      `eval "$(${name} self completions bash)"    # in ~/.bashrc; for zsh, in ~/.zshrc after compinit`,
      `${name} self completions fish | source`,
      `${name} self completions powershell | Out-String | Invoke-Expression`,
    ],
    options: { shell: option.select(SHELLS, { positional: true, required: true, message: "Which shell?" }) },
    run({ shell }, { host }) {
      if (!SAFE_COMMAND_NAME.test(name)) throw new UsageError(`"${name}" cannot be a command's name in a shell`);

      const functionName = `_${name.replace(/\W/g, "_")}_complete`;
      writeResult(host, SCRIPTS[shell](name, functionName));
    },
  });
}
