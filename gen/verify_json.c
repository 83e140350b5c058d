#include <math.h>

#include "gen/lines.h"
#include "gen/verify.h"

static void add_order(json_object *orders, rkpar_part part, int order)
{
    json_object_object_add(orders, rkpar_part_name(part),
                           order >= 0 ? json_object_new_int(order) : NULL);
}

static void add_condition(json_object *list, const rkpar_condition *condition)
{
    json_object *item = append_object(list);
    if (!is_sum(condition)) {
        add_string(item, "weights", rkpar_part_name(condition->weights));
        add_int(item, "order", condition->order);
    }
    if (is_sum(condition) || condition->number > 0)
        add_int(item, is_sum(condition) ? "row" : "number", condition->number);
    add_string(item, "formula", condition->formula);
    add_string(item, "residual", condition->residual);
    add_bool(item, "is_bound", condition->is_bound);
    add_bool(item, "holds", condition->holds);
}

static void add_conditions(json_object *out, const char *key, const rkpar_condition *conditions,
                           int count)
{
    json_object *list = add_array(out, key);
    for (int i = 0; i < count; i++)
        add_condition(list, &conditions[i]);
}

static void add_orders(json_object *out, const rkpar_verification *report)
{
    const rkpar_verification_details *details = rkpar_details_of_verification(report);
    json_object *orders = json_object_new_object();
    json_object *norms = json_object_new_object();
    for (rkpar_part part = RKPAR_B; part <= RKPAR_BPHAT; part++) {
        add_order(orders, part, report->order[part]);
        add_double(norms, rkpar_part_name(part),
                   report->order[part] >= 0 ? report->error_norm[part] : (double)NAN);
    }
    if (details->b_dense_order >= 0)
        add_order(orders, RKPAR_B_DENSE, details->b_dense_order);
    if (details->bp_dense_order >= 0)
        add_order(orders, RKPAR_BP_DENSE, details->bp_dense_order);
    json_object_object_add(out, "order", orders);
    json_object_object_add(out, "error_norm", norms);
}

static void add_suspects(json_object *out, const verdict *v)
{
    const rkpar_mending *suspects = suspects_of(v);
    json_object *names = add_array(out, "suspects");
    json_object *places = add_array(out, "locations");
    for (int i = 0; suspects && i < suspects->count; i++) {
        const rkpar_change *change = &suspects->changes[i];
        json_object_array_add(names, json_object_new_string(change->entry));
        json_object *place = append_object(places);
        add_string(place, "entry", change->entry);
        add_string(place, "label", change->label);
        add_string(place, "found", change->found);
        add_string(place, "proposed", change->proposed);
        int line;
        int column;
        if (rkpar_locate(&line, &column, v->method, change->part, change->row, change->column)) {
            add_int(place, "line", line);
            add_int(place, "column", column);
        }
    }
}

json_object *verdict_as_json(const verdict *v)
{
    const rkpar_tableau *tableau = v->method->tableau;
    const rkpar_verification *report = v->report;
    json_object *out = json_object_new_object();
    add_string(out, "name", tableau ? rkpar_name(tableau) : v->method->name);
    if (!report) {
        add_bool(out, "passed", false);
        add_string(out, "failure", v->error.message);
        return out;
    }
    const rkpar_verification_details *details = rkpar_details_of_verification(report);
    add_string(out, "known_as", v->likeness ? v->likeness->name : NULL);
    add_string(out, "kind", rkpar_kind_name(details->kind));
    add_bool(out, "passed", v->status == RKPAR_OK);
    add_string(out, "failure",
               report->failure || v->status == RKPAR_OK ? report->failure : v->error.message);
    add_bool(out, "undecided", details->undecided);
    add_int(out, "digits_needed", details->digits_needed);
    add_lines(out, "warnings", report->warnings);
    add_int(out, "stages", report->stages);
    add_orders(out, report);
    add_int(out, "digits", report->digits);
    add_bool(out, "exact", report->exact);
    add_string(out, "field", report->field);
    add_int(out, "field_degree", report->field_degree);
    add_bool(out, "fsal", report->fsal);
    add_bool(out, "symplectic", details->symplectic);
    add_bool(out, "row_sums_hold", report->row_sums_hold);
    add_suspects(out, v);
    add_conditions(out, "conditions", report->conditions, report->condition_count);
    add_conditions(out, "row_sums", report->row_sums, report->stages);
    add_conditions(out, "other_sums", details->sums, details->sum_count);
    return out;
}
