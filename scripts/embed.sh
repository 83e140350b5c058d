#!/bin/sh
# Prints the C source of embedded_at(), declared in base/embedded.h, for the text files given.
set -eu
printf '#include "base/embedded.h"\n\n'
# Strings compile far faster than lists of bytes, and no compiler in use limits their length.
printf '#pragma GCC diagnostic ignored "-Woverlength-strings"\n\n'
printf 'static const embedded_text files[] = {\n'
for file in "$@"; do
    printf '{"%s", ""\n' "$file"
    LC_ALL=C sed 's/[\\"?]/\\&/g; s/\r/\\r/g; s/.*/"&\\n"/' "$file"
    printf '},\n'
done
printf '};\n\nconst embedded_text *embedded_at(int index)\n{\n'
printf '    return index >= 0 && index < %d ? &files[index] : 0;\n}\n' $#
