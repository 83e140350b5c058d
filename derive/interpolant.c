#include "derive/interpolant.h"

#include <string.h>

#include "base/memory.h"
#include "number/expression.h"

enum { QUINTIC = 5 };

tableau with_added_stage(arith *k, const tableau *t, const dense_plan *plan, int which)
{
    const added_stage *stage = &plan->added[which];
    const basis *b = &stage->from;
    const num node =
        *stage->special ? expression_value(k, stage->special) : ratio(k, stage->node, NODE_GRID);
    evaluator e = evaluator_new(k, t, &plan->all, plan->assumed);
    evaluator_reach(&e, b->order);
    num *right = nums(k, b->rank);
    for (int r = 0; r < b->rank; r++) {
        const tree *one = &plan->all.trees[b->trees[r]];
        right[r] =
            quo(k, power(k, node, one->order + 1), integer(k, condition_factor(one, RKPAR_B)));
    }
    return with_stage(k, t, node, solve_on_basis(&e, b, right, 1));
}

tableau with_added_stages(arith *k, const tableau *own, const dense_plan *plan)
{
    tableau plain = *own;
    plain.shape = (layout){.stages = own->stages};
    tableau t = framed(k, &plain, plan->step);
    for (int i = 0; i < plan->count && arith_ok(k); i++)
        t = with_added_stage(k, &t, plan, i);
    return t;
}

int dense_degree(const dense_plan *plan)
{
    if (plan->bubbles > 0)
        return QUINTIC + plan->bubbles;
    return plan->last.order < QUINTIC ? QUINTIC : plan->last.order + 1;
}

void set_bubble(int64_t *coefficients, int m)
{
    static const int64_t first[] = {0, 0, 0, 1, -3, 3, -1};
    memcpy(coefficients, first, sizeof first);
    for (int degree = COUNT(first); degree < COUNT(first) + m; degree++) {
        coefficients[degree] = 0;
        for (int j = degree; j > 0; j--)
            coefficients[j] = 2 * coefficients[j - 1] - coefficients[j];
    }
}

/* Gives one stage's weight the values that continuity asks for: its second derivative at 0, and its
 * value and first two derivatives at 1. Over the stages, what is lacking of each is a null vector
 * of the conditions, since the step itself meets them; so they hold as before. */
static void join_ends(arith *k, num *w, int degree, const num *wanted)
{
    static const int twice_hermite[4][QUINTIC + 1] = {
        {0, 0, 1, -3, 3, -1}, {0, 0, 0, 20, -30, 12}, {0, 0, 0, -8, 14, -6}, {0, 0, 0, 1, -2, 1}};
    num lacking[] = {sub(k, wanted[0], add(k, w[2], w[2])), wanted[1], wanted[2], wanted[3]};
    for (int64_t j = 2; j <= degree; j++) {
        const int64_t factors[] = {0, 1, j, j * (j - 1)};
        for (int end = 1; end < COUNT(lacking); end++)
            lacking[end] = sub(k, lacking[end], mul(k, integer(k, factors[end]), w[j]));
    }
    for (int j = 3; j <= QUINTIC; j++)
        for (int end = 0; end < COUNT(lacking); end++)
            w[j] = add(k, w[j], mul(k, ratio(k, twice_hermite[end][j], 2), lacking[end]));
    w[2] = mul(k, wanted[0], ratio(k, 1, 2));
}

static void add_bubbles(const evaluator *e, num *polynomials, const dense_plan *plan)
{
    arith *k = e->k;
    const int stages = e->t->stages;
    const int width = dense_degree(plan) + 1;
    const num *vectors = null_vectors(e, &plan->last);
    for (int m = 0; m < plan->bubbles; m++) {
        int64_t bubble[RKPAR_MAX_DENSE_DEGREE + 1] = {0};
        set_bubble(bubble, m);
        for (int i = 0; i < stages; i++) {
            num amount = ZERO;
            for (int v = 0; v < stages - plan->last.rank; v++)
                amount = add(k, amount,
                             mul(k, ratio(k, plan->amounts[v * plan->bubbles + m], AMOUNT_GRID),
                                 vectors[v * stages + i]));
            for (int j = 3; j < width; j++)
                polynomials[i * width + j] =
                    add(k, polynomials[i * width + j], mul(k, amount, integer(k, bubble[j])));
        }
    }
}

num *dense_weights(arith *k, const tableau *whole, const dense_plan *plan)
{
    const basis *b = &plan->last;
    const int width = dense_degree(plan) + 1;
    evaluator e = evaluator_new(k, whole, &plan->all, plan->assumed);
    evaluator_reach(&e, b->order);
    /* A tree of order r has a right side in the coefficient of theta^(r + 1) alone. */
    num *right = nums(k, b->rank * b->order);
    for (int r = 0; r < b->rank; r++) {
        const tree *one = &plan->all.trees[b->trees[r]];
        right[r * b->order + one->order - 1] = ratio(k, 1, condition_factor(one, RKPAR_B));
    }
    const num *solved = solve_on_basis(&e, b, right, b->order);
    num *polynomials = nums(k, whole->stages * width);
    for (int i = 0; i < whole->stages; i++) {
        num *w = polynomials + (long)i * width;
        for (int j = 0; j < b->order; j++)
            w[j + 2] = solved[j * whole->stages + i];
        const num wanted[] = {i == plan->step.start ? integer(k, 1) : ZERO,
                              weights(whole, RKPAR_B)[i], weights(whole, RKPAR_BP)[i],
                              i == plan->step.end ? integer(k, 1) : ZERO};
        join_ends(k, w, width - 1, wanted);
    }
    if (plan->bubbles > 0)
        add_bubbles(&e, polynomials, plan);
    return polynomials;
}

layout dense_layout(layout own, const dense_plan *plan)
{
    own.dense_stages = plan->step.stages + plan->count - own.stages;
    own.b_degree = dense_degree(plan);
    own.bp_degree = own.b_degree - 1;
    return own;
}

tableau dense_tableau(arith *k, const tableau *own, const tableau *whole, const dense_plan *plan)
{
    tableau t = tableau_new(k, dense_layout(own->shape, plan));
    memcpy(t.has, own->has, sizeof t.has);
    memcpy(t.entries, own->entries, (size_t)entry_count(without_dense(own->shape)) * sizeof(num));
    if (!arith_ok(k))
        return t;
    for (int i = own->stages; i < whole->stages; i++) {
        *part_row(&t, RKPAR_C_DENSE, i - own->stages) = whole->c[i];
        memcpy(part_row(&t, RKPAR_A_DENSE, i - own->stages), row(whole, i),
               (size_t)i * sizeof(num));
    }
    const num *w = dense_weights(k, whole, plan);
    for (int i = 0; i < whole->stages; i++, w += t.shape.b_degree + 1)
        for (int j = 2; j <= t.shape.b_degree; j++) {
            part_row(&t, RKPAR_B_DENSE, i)[j - 1] = w[j];
            part_row(&t, RKPAR_BP_DENSE, i)[j - 2] = mul(k, integer(k, j), w[j]);
        }
    const int derived = entry_count(t.shape) - index_of(t.shape, RKPAR_C_DENSE, 0, 0);
    for (int i = 0; plan->zero && i < derived; i++)
        if (plan->zero[i])
            part_row(&t, RKPAR_C_DENSE, 0)[i] = ZERO;
    return t;
}
