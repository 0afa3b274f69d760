# The host's half of git.c. Usage: git.sh FOLDER STDIN STDOUT STDERR ARGS...
folder=$1 input=$2 output=$3 errors=$4
shift 4
(cd "$folder" && git "$@") <"$input" >"$output" 2>"$errors"
code=$?

# Git for Windows prints an absolute path with its drive and forward slashes.
case " $* " in
  *" rev-parse "*) sed -i 's|^/|Z:/|' "$output" ;;
  *" worktree list "*) sed -i 's|worktree /|worktree Z:/|g' "$output" ;;
esac

# Git makes its objects read-only. Windows can remove a folder of such files, and Wine 8 cannot.
find "$TMP" -name skills -prune -o -path '*/troupe-*/*' -type f ! -perm -u+w -name '[0-9a-fp]????????????????????*' -exec chmod u+w {} + 2>/dev/null
exit $code
