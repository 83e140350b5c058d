/* NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): for O_TMPFILE */
#define _GNU_SOURCE
#include "base/draft.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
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

static char *folder_of(const char *path)
{
    return formatted("%.*s.", folder_length(path), path);
}

/* N for /dev/fd/N under any of its names, or else -1. */
static int descriptor_named(const char *path)
{
    static const char *const folders[] = {"/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"};
    const char *digits = path + folder_length(path);
    if (!*digits || digits[strspn(digits, "0123456789")] || strlen(digits) > 9)
        return -1;
    char *folder = folder_of(path);
    char own[PATH_MAX];
    char other[PATH_MAX];
    bool found = false;
    for (int i = 0; i < COUNT(folders) && !found; i++)
        found = realpath(folder, own) && realpath(folders[i], other) && strcmp(own, other) == 0;
    free(folder);
    return found ? (int)strtol(digits, NULL, 10) : -1;
}

/* The file that a symbolic link names, existing or not, so that the link itself survives. */
static char *follow_links(const char *path)
{
    char *current = copy_string(path);
    char link[PATH_MAX];
    for (int depth = 0; depth < MAX_LINKS && descriptor_named(current) < 0; depth++) {
        const ssize_t length = readlink(current, link, sizeof link);
        if (length <= 0)
            break;
        const int kept = link[0] == '/' ? 0 : folder_length(current);
        replace_string(&current, formatted("%.*s%.*s", kept, current, (int)length, link));
    }
    return current;
}

/* For the moment in which a draft has a name of its own. Returns the mask to restore. */
static sigset_t hold_signals(void)
{
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    return before;
}

/* Puts a free name beside the target into *name: for a new file, whose descriptor it returns, or
 * else for the file `existing`. Not mkstemp: its files are private, and the umask cannot be read
 * safely among threads. */
static int claim_name(char **name, const char *target, const char *existing)
{
    int result = -1;
    errno = EEXIST;
    for (int attempt = 0; attempt < MAX_ATTEMPTS && result < 0 && errno == EEXIST; attempt++) {
        replace_string(name, formatted("%.*s.rkpar-%ld-%d", folder_length(target), target,
                                       (long)getpid(), attempt));
        result = existing ? linkat(AT_FDCWD, existing, AT_FDCWD, *name, AT_SYMLINK_FOLLOW)
                          : open(*name, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    }
    if (result < 0)
        replace_string(name, NULL);
    return result;
}

static int open_nameless(const char *target)
{
    int descriptor = -1;
#ifdef O_TMPFILE
    char *folder = folder_of(target);
    descriptor = open(folder, O_RDWR | O_TMPFILE | O_CLOEXEC, 0666);
    free(folder);
#endif
    if (descriptor >= 0)
        return descriptor;
    char *name = NULL;
    const sigset_t before = hold_signals();
    descriptor = claim_name(&name, target, NULL);
    if (name)
        unlink(name);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    free(name);
    return descriptor;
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
    const bool unreachable = !exists && errno != ENOENT;
    *file = (draft){.target = follow_links(path)};
    /* /dev/stderr and its like may stand for a file that is being appended to. */
    const int inherited = descriptor_named(file->target);
    file->replaces = inherited < 0 && (!exists || S_ISREG(old.st_mode));
    if (!file->replaces)
        replace_string(&file->target, copy_string(path));
    if (inherited < 0 && (exists || unreachable) && access(path, W_OK) != 0)
        return give_up(file, error);
    const int descriptor = inherited >= 0   ? fcntl(inherited, F_DUPFD_CLOEXEC, 0)
                           : file->replaces ? open_nameless(file->target)
                                            : open(path, O_WRONLY | O_CLOEXEC);
    if (descriptor < 0)
        return give_up(file, error);
    if (exists && file->replaces)
        (void)fchmod(descriptor, old.st_mode & 0777); /* some file systems have no modes */
    file->stream = fdopen(descriptor, "w");
    if (!file->stream) {
        close(descriptor);
        return give_up(file, error);
    }
    return RKPAR_OK;
}

/* For systems that cannot give a name to an open file. */
static bool copy_to_new_name(char **name, const char *target, int from)
{
    struct stat about;
    const int to = fstat(from, &about) == 0 ? claim_name(name, target, NULL) : -1;
    if (to < 0)
        return false;
    (void)fchmod(to, about.st_mode & 0777);
    char chunk[BUFSIZ];
    off_t done = 0;
    for (ssize_t length = 1; done < about.st_size && length > 0; done += length) {
        length = pread(from, chunk, sizeof chunk, done);
        length = length > 0 ? write(to, chunk, (size_t)length) : -1;
    }
    const bool whole = done == about.st_size && fsync(to) == 0;
    return close(to) == 0 && whole;
}

static bool replace_target(const draft *file)
{
    const int descriptor = fileno(file->stream);
    if (fsync(descriptor) != 0)
        return false;
    char *open_file = formatted("/proc/self/fd/%d", descriptor);
    char *name = NULL;
    const sigset_t before = hold_signals();
    const bool done = (claim_name(&name, file->target, open_file) == 0 ||
                       copy_to_new_name(&name, file->target, descriptor)) &&
                      rename(name, file->target) == 0;
    const int cause = errno;
    if (!done && name)
        unlink(name);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    free(name);
    free(open_file);
    errno = cause;
    return done;
}

rkpar_status draft_commit(draft *file, rkpar_error *error)
{
    if (fflush(file->stream) != 0 || ferror(file->stream) ||
        (file->replaces && !replace_target(file)))
        return give_up(file, error);
    draft_discard(file);
    return RKPAR_OK;
}

void draft_discard(draft *file)
{
    if (file->stream)
        (void)fclose(file->stream);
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
