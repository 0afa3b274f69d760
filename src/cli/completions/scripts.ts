// Each script hands the line so far to `troupe completions SHELL --line`, so none goes stale when Troupe is updated.
// The answer's first line is `word`, `file` or `folder`; each further line is a word, a tab and its description.

const BASH = `# Add to ~/.bashrc: eval "$(troupe completions bash)"
_troupe() {
  local kind word
  COMPREPLY=()
  {
    read -r kind
    while IFS=$'\\t' read -r word _; do
      # Bash replaces only what follows the equals sign.
      [[ $word == --*=* && $COMP_WORDBREAKS == *=* ]] && word=\${word#*=}
      [[ $word == *[!a-zA-Z0-9,=._-]* ]] && printf -v word %q "$word"
      COMPREPLY+=("$word")
    done
  } < <(troupe completions bash --line="\${COMP_LINE:0:COMP_POINT}" 2>/dev/null)
  case $kind in
    file) kind=-f ;;
    folder) kind=-d ;;
    *) return 0 ;;
  esac
  compopt -o filenames 2>/dev/null
  while IFS= read -r word; do COMPREPLY+=("$word"); done < <(compgen "$kind" -- "$2")
}
complete -F _troupe troupe
`;

const ZSH = `#compdef troupe
# Add to ~/.zshrc, after compinit: eval "$(troupe completions zsh)"
_troupe() {
  local row
  local -a answer candidates
  answer=("\${(@f)$(troupe completions zsh --line="\${words[1,CURRENT-1]} $QIPREFIX$PREFIX" 2>/dev/null)}")
  case $answer[1] in
    file) compset -P 1 '--*='; _files ;;
    folder) compset -P 1 '--*='; _files -/ ;;
    word)
      for row in "\${(@)answer[2,-1]}"; do
        candidates+=("\${\${\${\${row//\\\\/\\\\\\\\}//:/\\\\:}%$'\\t'}/$'\\t'/:}")
      done
      _describe troupe candidates
      ;;
  esac
}
# Saved as _troupe in a folder of fpath, this file is itself the function.
if [[ $funcstack[1] == _troupe ]]; then _troupe "$@"; else compdef _troupe troupe; fi
`;

const FISH = `# Add to ~/.config/fish/config.fish: troupe completions fish | source
function __troupe_complete
    set -l line (commandline --current-process --cut-at-cursor | string collect)
    set -l answer (troupe completions fish --line="$line" 2>/dev/null)
    set -l path (commandline --current-token --cut-at-cursor | string replace --regex -- '^--[^=]*=' '')
    set -l flag (commandline --current-token --cut-at-cursor | string match --regex -- '^--[^=]*=')
    switch "$answer[1]"
        case file
            __fish_complete_path "$path" | string replace --regex -- '^' "$flag"
        case folder
            __fish_complete_directories "$path" | string replace --regex -- '^' "$flag"
        case word
            string join -- \\n $answer[2..]
    end
end
complete --command troupe --no-files --arguments '(__troupe_complete)'
`;

const POWERSHELL = `# Add to $PROFILE: troupe completions powershell | Out-String | Invoke-Expression
Register-ArgumentCompleter -Native -CommandName troupe, troupe.exe -ScriptBlock {
    param($wordToComplete, $commandAst, $cursorPosition)
    $length = $cursorPosition - $commandAst.Extent.StartOffset
    # Windows PowerShell does not pass double quotes on to a program.
    $line = $commandAst.Extent.Text.PadRight($length).Substring(0, $length).Replace('"', "'")
    $kind, $rows = troupe completions powershell "--line=$line" 2>$null
    # Given nothing, PowerShell completes paths.
    if ($kind -ne 'word') { return }
    foreach ($row in $rows) {
        $word, $description = $row -split "\`t", 2
        if (-not $description) { $description = $word }
        $text = $word
        if ($word -match '[^\\w=.-]') {
            $text = "'" + [System.Management.Automation.Language.CodeGeneration]::EscapeSingleQuotedStringContent($word) + "'"
        }
        [System.Management.Automation.CompletionResult]::new($text, $word, 'ParameterValue', $description)
    }
}
`;

/** For each shell, its script and its escape character. */
export const SHELLS: Record<string, { script: string; escape: string }> = {
  bash: { script: BASH, escape: "\\" },
  zsh: { script: ZSH, escape: "\\" },
  fish: { script: FISH, escape: "\\" },
  powershell: { script: POWERSHELL, escape: "`" },
};
