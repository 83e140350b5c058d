#include "output/gnuplot.h"

#include <errno.h>
#include <math.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/draft.h"
#include "base/error.h"
#include "base/memory.h"
#include "number/round.h"

extern char **environ;

static const char farewell[] = "end of the script";

enum { UNKNOWN = -1, NOT_FOUND = 127, PLOT_DIGITS = 10, LEVELS = 999 };

static const char *terminal_for(const char *path)
{
    static const char *const terminals[][2] = {
        {".png", "pngcairo size 960,720 font 'sans,11'"},
        {".svg", "svg size 960,720 font 'sans,14' background 'white'"},
        {".pdf", "pdfcairo size 9.6in,7.2in font 'sans,15'"},
    };
    const char *extension = strrchr(path, '.');
    for (int i = 0; extension && i < COUNT(terminals); i++)
        if (same_but_for_case(extension, terminals[i][0]))
            return terminals[i][1];
    return NULL;
}

/* The exit status, with the three standard streams on these files. It is UNKNOWN in a program that
 * ignores SIGCHLD or reaps every child itself; waitpid() then still waits for the end. */
static int run_gnuplot(FILE *const *streams)
{
    char program[] = "gnuplot";
    char no_start_up_files[] = "--default-settings";
    char *const arguments[] = {program, no_start_up_files, NULL};
    posix_spawn_file_actions_t actions;
    pid_t child;
    if (posix_spawn_file_actions_init(&actions) != 0)
        return 1;
    for (int i = 0; i < 3; i++)
        posix_spawn_file_actions_adddup2(&actions, fileno(streams[i]), i);
    const int trouble = posix_spawnp(&child, program, &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    if (trouble)
        return trouble == ENOENT || trouble == EACCES ? NOT_FOUND : 1;
    int status = 0;
    while (waitpid(child, &status, 0) < 0)
        if (errno != EINTR)
            return UNKNOWN;
    return WIFEXITED(status) ? WEXITSTATUS(status) : 1;
}

static rkpar_status render(text *picture, FILE *const *streams, const char *terminal,
                           const char *script, rkpar_error *error)
{
    if (!streams[0] || !streams[1] || !streams[2] ||
        fprintf(streams[0],
                "set encoding utf8\nset terminal %s noenhanced\n%s\nif (!GPVAL_ERRNO) print '%s'\n",
                terminal, script, farewell) < 0 ||
        fseek(streams[0], 0, SEEK_SET) != 0)
        return FAIL(error, RKPAR_SYSTEM, "cannot write a temporary file: %s", strerror(errno));
    const int exit_status = run_gnuplot(streams);
    if (exit_status == NOT_FOUND)
        return FAIL(error, RKPAR_NO_GNUPLOT,
                    "plots need gnuplot on the PATH (on Debian: apt-get install gnuplot-nox)");
    text messages = {0};
    rewind(streams[1]);
    rewind(streams[2]);
    put_stream(picture, streams[1], SIZE_MAX);
    put_stream(&messages, streams[2], SIZE_MAX);
    /* The script's last line says farewell only if no earlier one has failed. */
    const bool done =
        exit_status == UNKNOWN ? strstr(messages.chars, farewell) != NULL : exit_status == 0;
    const char *complaint = strstr(messages.chars, "line ");
    if (!done)
        set_message(error, "gnuplot failed: %s",
                    excerpt_of(complaint ? complaint : messages.chars).chars);
    free(messages.chars);
    return done ? RKPAR_OK : RKPAR_SYSTEM;
}

static rkpar_status draw(text *picture, const char *path, const char *script, rkpar_error *error)
{
    const char *terminal = terminal_for(path);
    if (!terminal)
        return FAIL(error, RKPAR_INVALID,
                    "cannot tell the kind of plot from '%s': end it in .png, .svg or .pdf",
                    excerpt_of(path).chars);
    FILE *const streams[] = {tmpfile(), tmpfile(), tmpfile()};
    const rkpar_status status = render(picture, streams, terminal, script, error);
    for (int i = 0; i < COUNT(streams); i++)
        if (streams[i])
            (void)fclose(streams[i]);
    return status;
}

rkpar_status plot_check(const char *path, rkpar_error *error)
{
    text picture = {0};
    const rkpar_status status = draw(&picture, path, "", error);
    free(picture.chars);
    return status;
}

rkpar_status plot_save(const char *path, text *script, rkpar_error *error)
{
    text picture = {0};
    rkpar_status status = draw(&picture, path, script->chars, error);
    if (status == RKPAR_OK && picture.length == 0)
        status = FAIL(error, RKPAR_SYSTEM, "gnuplot drew nothing");
    if (status == RKPAR_OK)
        status = save_bytes(path, picture.chars, picture.length, error);
    free(picture.chars);
    free(text_take(script));
    return status;
}

void put_plot_string(text *script, const char *words)
{
    text line = {0};
    put_utf8(&line, excerpt_of(words).chars);
    put(script, "\"");
    /* Octal escapes are read after gnuplot has looked for backquotes and macros. */
    for (const char *c = line.chars; *c; c++)
        putf(script, is_word(*c) || *c == ' ' ? "%c" : "\\0%03o", (unsigned char)*c);
    put(script, "\"");
    free(line.chars);
}

void put_plot_number(text *script, double x)
{
    char *number =
        isfinite(x) ? decimal_of_double(x, PLOT_DIGITS, STYLE_SCIENTIFIC) : copy_string("NaN");
    putf(script, " %s", x == 0 ? "0.0" : number);
    free(number);
}

static void value_range(const lattice *map, double *low, double *high)
{
    *low = HUGE_VAL;
    *high = -HUGE_VAL;
    for (long i = 0; i < (long)map->rows * map->columns; i++) {
        *low = fmin(*low, (double)map->values[i]);
        *high = fmax(*high, (double)map->values[i]);
    }
    if (!(*low < *high)) {
        *low = isfinite(*low) ? *low : 0;
        *high = *low + 1;
    }
}

/* Defines NAME(t), which goes from `from` to `to` as t goes from 0 to `steps`. */
static void put_scale(text *script, const char *name, double from, double to, int steps)
{
    putf(script, "%s(t) =", name);
    put_plot_number(script, from);
    put(script, " + t *");
    put_plot_number(script, (to - from) / steps);
    put(script, "\n");
}

void put_lattice(text *script, const lattice *map)
{
    double low;
    double high;
    value_range(map, &low, &high);
    /* Whole levels are finer than the eye, and quick to write and to read. */
    put(script, "$map << END\n");
    for (long i = 0; i < (long)map->rows * map->columns; i++)
        putf(script, "%ld%c",
             isnan(map->values[i]) ? -1
                                   : lround(((double)map->values[i] - low) / (high - low) * LEVELS),
             (i + 1) % map->columns ? ' ' : '\n');
    put(script, "END\n");
    put_scale(script, "map_x", map->x[0], map->x[1], map->columns - 1);
    put_scale(script, "map_y", map->y[0], map->y[1], map->rows - 1);
    put_scale(script, "map_value", low, high, LEVELS);
    putf(script,
         "set xrange [map_x(-0.5):map_x(%d.5)]\nset yrange [map_y(-0.5):map_y(%d.5)]\n"
         "set cbrange [map_value(0):map_value(%d)]\n",
         map->columns - 1, map->rows - 1, LEVELS);
}

void put_lattice_image(text *script, const lattice *map)
{
    /* Viewers blur a small image; its pixels are drawn one by one. */
    putf(script,
         "$map matrix using (map_x($1)):(map_y($2)):($3 < 0 ? NaN : map_value($3)) with image%s "
         "notitle",
         map->columns * map->rows <= 10000 ? " pixels" : "");
}
