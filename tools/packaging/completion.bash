# Bash completion for quadtables. Flags and weights come from the program's own help.
_quadtables() {
  local program=${COMP_WORDS[0]} command=${COMP_WORDS[1]}
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} words='' help
  if ((COMP_CWORD == 1)); then
    words='rule poly recurrence moments integrate tables verify --help --version'
  else
    help=$("$program" "$command" --help 2>/dev/null)
    if [[ $previous =~ ^--(kind|format|type|fail-on)$ ]]; then
      words=$(sed -nE "s/^ +$previous [A-Z] +(round to )?//p" <<<"$help" | tr -d ,)
    elif [[ $previous == --method ]]; then
      words='auto exact matrix'
    elif [[ $previous == --end ]]; then
      words='log sqrt smooth'
    elif [[ $current == -* ]]; then
      words=$(sed -nE 's/^  (-h,)?(--?[a-z-]+).*/\2/p' <<<"$help")
    elif [[ $previous == --weight || ($previous == "$command" && $command != verify) ]]; then
      words=$(sed -nE '/^Weights:/,/^$/s/^  ([a-z-]+).*/\1/p' <<<"$help")
    fi
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -o default -F _quadtables quadtables
