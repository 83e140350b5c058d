#include "base/draft.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/error.h"
#include "base/memory.h"

enum { MAX_LINKS = 40, MAX_ATTEMPTS = 1000 };

static int folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash - path) + 1 : 0;
}

/* The file that a symbolic link names, existing or not, so that the link itself survives. */
static char *follow_links(const char *path)
{
    char *current = copy_string(path);
    char link[PATH_MAX];
    for (int depth = 0; depth < MAX_LINKS; depth++) {
        const ssize_t length = readlink(current, link, sizeof link);
        if (length <= 0)
            break;
        const int kept = link[0] == '/' ? 0 : folder_length(current);
        replace_string(&current, formatted("%.*s%.*s", kept, current, (int)length, link));
    }
    return current;
}

/* Not mkstemp: its files are private, and the umask cannot be read safely among threads. */
static int create_temporary(draft *file)
{
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
        char *name = formatted("%.*s.rkpar-%ld-%d", folder_length(file->target), file->target,
                               (long)getpid(), attempt);
        const int descriptor = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0) {
            file->temporary = name;
            return descriptor;
        }
        const int cause = errno;
        free(name);
        errno = cause;
        if (cause != EEXIST)
            break;
    }
    return -1;
}

static rkpar_status give_up(draft *file, rkpar_error *error)
{
    set_message(error, "cannot write %s: %s", excerpt_of(file->target).chars,
                strerror(errno ? errno : EIO));
    draft_discard(file);
    return RKPAR_SYSTEM;
}

rkpar_status draft_open(draft *file, const char *path, rkpar_error *error)
{
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    /* /dev/stdout may be a file that is being appended to. */
    struct stat out;
    const bool is_stdout = exists && strncmp(path, "/dev/", 5) == 0 &&
                           fstat(STDOUT_FILENO, &out) == 0 && out.st_dev == old.st_dev &&
                           out.st_ino == old.st_ino;
    const bool special = exists && (is_stdout || !S_ISREG(old.st_mode));
    *file = (draft){.target = special ? copy_string(path) : follow_links(path)};
    if (exists && access(path, W_OK) != 0)
        return give_up(file, error);
    const int descriptor = is_stdout ? dup(STDOUT_FILENO)
                           : special ? open(path, O_WRONLY | O_CLOEXEC)
                                     : create_temporary(file);
    if (descriptor < 0)
        return give_up(file, error);
    if (exists && !special)
        (void)fchmod(descriptor, old.st_mode & 0777); /* some file systems have no modes */
    file->stream = fdopen(descriptor, "w");
    if (!file->stream) {
        close(descriptor);
        return give_up(file, error);
    }
    return RKPAR_OK;
}

rkpar_status draft_commit(draft *file, rkpar_error *error)
{
    if (fflush(file->stream) != 0 || ferror(file->stream) ||
        (file->temporary && fsync(fileno(file->stream)) != 0))
        return give_up(file, error);
    const int closed = fclose(file->stream);
    file->stream = NULL;
    if (closed != 0 || (file->temporary && rename(file->temporary, file->target) != 0))
        return give_up(file, error);
    replace_string(&file->temporary, NULL);
    draft_discard(file);
    return RKPAR_OK;
}

void draft_discard(draft *file)
{
    if (file->stream)
        (void)fclose(file->stream);
    if (file->temporary)
        unlink(file->temporary);
    free(file->temporary);
    free(file->target);
    *file = (draft){0};
}

rkpar_status save_bytes(const char *path, const char *bytes, size_t length, rkpar_error *error)
{
    draft file;
    const rkpar_status status = draft_open(&file, path, error);
    if (status != RKPAR_OK)
        return status;
    (void)fwrite(bytes, 1, length, file.stream);
    return draft_commit(&file, error);
}

rkpar_status rkpar_save(const char *path, const char *contents, rkpar_error *error)
{
    return save_bytes(path, contents, strlen(contents), error);
}
