# Completion of hyperlive in bash. Commands, options and their choices come from its --help.

_hyperlive() {
    local program=$1 current=$2 previous=$3 help word words='' has_command=''
    help=$("$program" --help 2>/dev/null)
    local commands
    commands=$(sed -n 's/^  hyperlive \([a-z]*\) .*/\1/p' <<<"$help")
    for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
        grep -qxF -e "$word" <<<"$commands" && has_command=yes
    done
    if [[ $previous =~ ^--[a-z-]+$ ]]; then
        words=$(sed -n "s/.* $previous \([a-z]*|[a-z|]*\) .*/\1/p" <<<"$help" | tr '|' ' ')
    fi
    if [[ -z $words && $current == -* ]]; then
        words=$(sed -n 's/^  \(-., \|    \)\(--[a-z-]*\).*/\2/p' <<<"$help")
    elif [[ -z $words && -z $has_command ]]; then
        words=$commands
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current" | sort -u)
}

complete -o default -F _hyperlive hyperlive
