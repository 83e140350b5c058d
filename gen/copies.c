#include "gen/copies.h"

bool published_orders(int *orders, const rkpar_likeness *likeness)
{
    rkpar_tableau *published = NULL;
    rkpar_verification *report = NULL;
    if (likeness && likeness->differences.count > 0 &&
        rkpar_scheme(&published, likeness->name, NULL) == RKPAR_OK)
        (void)rkpar_verify_in_short(&report, published, NULL, NULL);
    const bool found = report;
    for (int part = 0; found && part < RKPAR_WEIGHT_VECTORS; part++) {
        const int theirs = likeness->weights_swapped && report->order[part ^ RKPAR_BHAT] >= 0
                               ? part ^ RKPAR_BHAT
                               : part;
        const int claim =
            theirs < RKPAR_BHAT ? report->claimed_order : report->claimed_embedded_order;
        orders[part] = report->order[theirs] < 0 || (likeness->own_parts >> part & 1) ? 0 : claim;
    }
    rkpar_verification_free(report);
    rkpar_tableau_free(published);
    return found;
}

static bool has_lost_order(const rkpar_verification *report, const rkpar_likeness *likeness)
{
    int published[RKPAR_WEIGHT_VECTORS];
    bool lost = false;
    if (!published_orders(published, likeness))
        return false;
    const int *possible = rkpar_details_of_verification(report)->possible_order;
    for (int part = 0; part < RKPAR_WEIGHT_VECTORS; part++)
        lost |= (part < RKPAR_BHAT ? report->claimed_order : report->claimed_embedded_order) == 0 &&
                report->order[part] >= 0 && possible[part] < published[part];
    return lost;
}

/* A late digit that is wrong leaves the order, and costs the digits after it. */
static bool has_lost_digits(const rkpar_verification *report)
{
    enum { ENOUGH_DIGITS = 12, LOST_DIGITS = 4 };
    return report->digits < ENOUGH_DIGITS && report->digits + LOST_DIGITS < report->written_digits;
}

rkpar_status judge_copy(const rkpar_verification *report, const rkpar_likeness *likeness,
                        int digits, rkpar_error *error)
{
    if (!likeness || likeness->differences.count == 0)
        return RKPAR_OK;
    if (has_lost_order(report, likeness))
        (void)snprintf(error->message, sizeof error->message,
                       "the entries that differ from the published method's cost it its order (if "
                       "that is meant, claim the lower one, in the file or with verify's --order "
                       "or --embedded-order)");
    else if (digits == 0 && has_lost_digits(report))
        (void)snprintf(error->message, sizeof error->message,
                       "entries differ from the published method's, and the conditions hold to %d "
                       "of the %d digits written (if that is enough, give --digits %d)",
                       report->digits, report->written_digits, report->digits);
    else
        return RKPAR_OK;
    return RKPAR_FAILED;
}

rkpar_status check_copy(const rkpar_tableau *tableau, int digits, rkpar_error *error)
{
    rkpar_likeness *likeness = NULL;
    rkpar_verification *report = NULL;
    rkpar_status status = RKPAR_OK;
    if (rkpar_reading(tableau))
        (void)rkpar_recognize(&likeness, tableau, NULL);
    if (likeness && likeness->differences.count > 0 &&
        rkpar_verify_in_short(&report, tableau, NULL, NULL) == RKPAR_OK)
        status = judge_copy(report, likeness, digits, error);
    rkpar_verification_free(report);
    rkpar_likeness_free(likeness);
    return status;
}
