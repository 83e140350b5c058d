#!/bin/sh
# Prints the C source of embedded_file(), declared in base/embedded.h, for the files given.
set -eu
printf '#include <string.h>\n\n#include "base/embedded.h"\n\n'
printf 'const char *embedded_file(const char *path)\n{\n'
for file in "$@"; do
    printf '    if (strcmp(path, "%s") == 0) {\n' "$file"
    printf '        static const unsigned char contents[] = {\n'
    od -A n -v -t u1 "$file" | sed 's/\([0-9][0-9]*\)/\1,/g'
    printf '0};\n        return (const char *)contents;\n    }\n'
done
printf '    return NULL;\n}\n'
