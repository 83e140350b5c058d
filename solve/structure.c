#include "solve/structure.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum { HIGHEST_MOMENT = RKPAR_MAX_ORDER / 2 };

static void list_candidates(equations *list, const rkpar_tableau *file, bool row_sums_listed)
{
    for (int m = 0; m <= RKPAR_MAX_ORDER; m++)
        equations_add(list, (relation){QUADRATURE, 0, m, RKPAR_BP});
    for (int i = 0; i < file->stages; i++) {
        for (int m = row_sums_listed; m <= HIGHEST_MOMENT; m++)
            equations_add(list, (relation){ROW_MOMENT, i, m});
        for (int j = 0; j < i; j++) {
            equations_add(list, (relation){SYMPLECTIC, i, j});
            equations_add(list, (relation){MIRRORED, i, j});
        }
        for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++) {
            for (int m = 0; file->has[part] && m <= HIGHEST_MOMENT; m++)
                equations_add(list, (relation){COLUMN_MOMENT, i, m, part});
            if (is_for_y(part) && file->has[part] && file->has[part + 1])
                equations_add(list, (relation){Y_WEIGHT, i, 0, part});
        }
    }
}

/* Ties each entry to the first one of its size. */
static void add_repeats(equations *system, const double *x, double tolerance)
{
    for (int i = 0; i < entry_count(system->shape); i++) {
        int twin = 0;
        while (fabs(fabs(x[twin]) - fabs(x[i])) > tolerance * fabs(x[i]) && twin < i)
            twin++;
        if (twin < i && x[i] != 0)
            equations_add(system, (relation){x[i] * x[twin] > 0 ? EQUAL : OPPOSITE, i, twin});
    }
}

void add_structure(equations *system, const rkpar_tableau *file, const double *x, double tolerance)
{
    const int size = entry_count(file->shape);
    equations list = equations_new(file->stages, (int[RKPAR_WEIGHT_VECTORS]){0}, false);
    list_candidates(&list, file, system->row_sums);
    arith *k = arith_double();
    double *point = memcpy(allocate(size, sizeof *x), x, (size_t)size * sizeof *x);
    double *residual = allocate(3L * list.count, sizeof *residual);
    double *slopes = residual + list.count;
    double *terms = slopes + list.count; /* the size of what cancels in each */
    residuals_at(k, residual, &list, point);
    for (int j = 0; j < size; j++) {
        if (x[j] == 0)
            continue;
        slopes_at(k, slopes, &list, point, j, residual);
        for (int i = 0; i < list.count; i++)
            terms[i] += fabs(slopes[i] * x[j]);
    }
    for (int i = 0; i < list.count; i++)
        if (fabs(residual[i]) < tolerance * terms[i])
            equations_add(system, list.relations[i]);
    add_repeats(system, x, tolerance);
    free(residual);
    free(point);
    arith_free(k);
    equations_clear(&list);
}
