#include "solve/structure.h"

#include <stdlib.h>

#include "base/memory.h"
#include "number/dual.h"

enum { HIGHEST_MOMENT = RKPAR_MAX_ORDER / 2 };

static void list_moments(equations *list, const rkpar_tableau *file, branch_type through,
                         bool sums_listed)
{
    for (int i = 0; i < file->stages; i++) {
        for (int m = sums_listed; m <= HIGHEST_MOMENT; m++)
            equations_add(list, (relation){through == THROUGH_A ? ROW_MOMENT : SLOPE_ROW, i, m});
        for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++)
            for (int m = 0; file->has[part] && m <= HIGHEST_MOMENT; m++)
                equations_add(list, (relation){through == THROUGH_A ? COLUMN_MOMENT : SLOPE_COLUMN,
                                               i, m, part});
    }
}

static void list_candidates(equations *list, const rkpar_tableau *file, unsigned sums_listed)
{
    const rkpar_kind kind = file->shape.kind;
    if (kind == RKPAR_SPLITTING) {
        /* These make it a composition of Verlet steps. Without them, that is a double root. */
        for (int i = 1; i < file->stages; i++)
            equations_add(list, (relation){ROW_MOMENT, i, 0});
        return;
    }
    for (int m = 0; m <= RKPAR_MAX_ORDER; m++)
        equations_add(list, (relation){QUADRATURE, 0, m, kind == RKPAR_RK ? RKPAR_B : RKPAR_BP});
    for (branch_type through = THROUGH_A; through < BRANCH_TYPES; through++)
        if (has_branches(kind, through))
            list_moments(list, file, through, sums_listed & 1U << through);
    for (int i = 0; i < file->stages; i++) {
        for (int j = 0; j < i; j++) {
            if (kind == RKPAR_RKN)
                equations_add(list, (relation){SYMPLECTIC, i, j});
            equations_add(list, (relation){MIRRORED, i, j});
        }
        for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++)
            if (is_for_y(part) && file->has[part] && file->has[part + 1])
                equations_add(list, (relation){Y_WEIGHT, i, 0, part});
    }
}

/* Ties each entry to the first one of its size. */
static void add_repeats(equations *system, const double *x, double tolerance)
{
    /* A splitting's other entries follow from its drifts and kicks. */
    const int first =
        system->shape.kind == RKPAR_SPLITTING ? index_of(system->shape, RKPAR_DRIFT, 0, 0) : 0;
    for (int i = first; i < entry_count(system->shape); i++) {
        int twin = first;
        while (fabs(fabs(x[twin]) - fabs(x[i])) > tolerance * fabs(x[i]) && twin < i)
            twin++;
        if (twin < i && x[i] != 0)
            equations_add(system, (relation){x[i] * x[twin] > 0 ? EQUAL : OPPOSITE, i, twin});
    }
}

static void add_relations(equations *system, const rkpar_tableau *file, const double *x,
                          double tolerance)
{
    const int size = entry_count(system->shape);
    equations list = equations_new(system->shape, (int[RKPAR_WEIGHT_VECTORS]){0}, 0);
    list_candidates(&list, file, system->row_sums);
    arith *k = arith_double();
    arith *duals = arith_dual();
    double *residual = allocate(3L * list.count, sizeof *residual);
    double *slopes = residual + list.count;
    double *terms = slopes + list.count; /* the size of what cancels in each */
    residuals_at(k, residual, &list, x);
    for (int j = 0; j < size; j++) {
        if (x[j] == 0)
            continue;
        slopes_at(duals, slopes, &list, x, j);
        for (int i = 0; i < list.count; i++)
            terms[i] += fabs(slopes[i] * x[j]);
    }
    for (int i = 0; i < list.count; i++)
        if (fabs(residual[i]) < tolerance * terms[i])
            equations_add(system, list.relations[i]);
    free(residual);
    arith_free(k);
    arith_free(duals);
    equations_clear(&list);
}

void add_structure(equations *system, const rkpar_tableau *file, const double *x, double tolerance)
{
    add_relations(system, file, x, tolerance);
    add_repeats(system, x, tolerance);
}
