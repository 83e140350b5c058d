#include "tableau/layout.h"

#include "base/memory.h"
#include "base/text.h"

const char *rkpar_part_name(rkpar_part part)
{
    static const char *const names[] = {"b",       "bp",      "bhat",    "bphat", "c",
                                        "a",       "ap",      "drift",   "kick",  "c_dense",
                                        "a_dense", "b_dense", "bp_dense"};
    return (unsigned)part < COUNT(names) ? names[part] : "";
}

const char *rkpar_kind_name(rkpar_kind kind)
{
    static const char *const names[] = {"rkn", "rkng", "rk", "splitting"};
    return (unsigned)kind < COUNT(names) ? names[kind] : "";
}

int rkpar_max_order(rkpar_kind kind)
{
    if (kind == RKPAR_RK)
        return RKPAR_MAX_RK_ORDER;
    return kind == RKPAR_RKNG ? RKPAR_MAX_RKNG_ORDER : RKPAR_MAX_ORDER;
}

int part_rows(layout shape, rkpar_part part)
{
    switch (part) {
    case RKPAR_AP:
        return shape.kind == RKPAR_RKNG ? shape.stages : 0;
    case RKPAR_DRIFT:
        return shape.drifts;
    case RKPAR_KICK:
        return shape.kind == RKPAR_SPLITTING ? shape.stages : 0;
    case RKPAR_C_DENSE:
    case RKPAR_A_DENSE:
        return shape.dense_stages;
    case RKPAR_B_DENSE:
    case RKPAR_BP_DENSE:
        return part_columns(shape, part, 0) > 0 ? shape.stages + shape.dense_stages : 0;
    default:
        return shape.stages;
    }
}

int part_columns(layout shape, rkpar_part part, int row)
{
    switch (part) {
    case RKPAR_A:
    case RKPAR_AP:
        return row;
    case RKPAR_A_DENSE:
        return shape.stages + row;
    case RKPAR_B_DENSE:
        return shape.b_degree;
    case RKPAR_BP_DENSE:
        return shape.bp_degree;
    default:
        return 1;
    }
}

bool is_matrix(rkpar_part part)
{
    return part == RKPAR_A || part == RKPAR_AP || part >= RKPAR_A_DENSE;
}

/* Rows are equally long, or each is one longer than the last. */
static int entries_before(layout shape, rkpar_part part, int row)
{
    return row * (part_columns(shape, part, 0) + part_columns(shape, part, row - 1)) / 2;
}

int later_part_start(layout shape, int part)
{
    int start = index_of(shape, RKPAR_BPHAT, shape.stages, 0);
    for (rkpar_part before = RKPAR_AP; (int)before < part; before++)
        start += entries_before(shape, before, part_rows(shape, before));
    return start;
}

int later_index_of(layout shape, rkpar_part part, int row, int column)
{
    return later_part_start(shape, (int)part) + entries_before(shape, part, row) + column;
}

static rkpar_part part_of(layout shape, int index)
{
    const int first_weight = index_of(shape, RKPAR_B, 0, 0);
    if (index < first_weight)
        return index < shape.stages ? RKPAR_C : RKPAR_A;
    if (index < first_weight + RKPAR_WEIGHT_VECTORS * shape.stages)
        return (rkpar_part)((index - first_weight) / shape.stages);
    int part = RKPAR_AP;
    while (part < RKPAR_BP_DENSE && index >= later_part_start(shape, part + 1))
        part++;
    return (rkpar_part)part;
}

place place_of(layout shape, int index)
{
    const rkpar_part part = part_of(shape, index);
    place found = {part, 0, index - index_of(shape, part, 0, 0)};
    while (found.column >= part_columns(shape, part, found.row))
        found.column -= part_columns(shape, part, found.row++);
    return found;
}

char *entry_name(layout shape, int index)
{
    const place at = place_of(shape, index);
    const char *name = rkpar_part_name(at.part);
    return is_matrix(at.part) ? formatted("%s[%d][%d]", name, at.row, at.column)
                              : formatted("%s[%d]", name, at.row);
}
