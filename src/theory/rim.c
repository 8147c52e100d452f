#include "theory/rim.h"

#include "theory/numerics.h"

#include <math.h>

/* The sheet where it enters a rim. */
typedef struct {
    double height, radius;
    double age;        /* T = t + t0 */
    double core_speed; /* u0 = R / T, above the boundary layer */
    double core_share; /* q = 1 - hb / h */
    double flux;       /* E */
    double slowing;    /* u0 / T (hb / h) (2 q + T / (2 (t + t1))) */
} Edge;

static Edge edge_at(const RimModel *model, double time, double area)
{
    const SheetParameters *p = &model->sheet.parameters;
    const double height = sheet_height(&model->sheet, time);
    const double layer = fmin(sheet_boundary_layer(&model->sheet, time), height);
    const double age = time + p->t0;
    const double radius = (M_PI - area) / (2 * height);
    const double u0 = radius / age;
    const double q = 1 - layer / height;

    /* E and the slowing of the sheet share this factor. */
    const double drag = layer * (2 * q + age / (2 * (time + p->t1)));
    return (Edge){.height = height,
                  .radius = radius,
                  .age = age,
                  .core_speed = u0,
                  .core_share = q,
                  .flux = model->form == RIM_FULL ? u0 * u0 * drag : 0,
                  .slowing = u0 * drag / (age * height)};
}

static double area_of(const double regular[2])
{
    return sqrt(fmax(regular[0], 0));
}

/* V U' = 2 h D^2 + E - 2 s is singular at V = 0. In Z = V^2 and W = V D it is not:
 *
 *     Z' = 4 h W
 *     W' = 2 s - E - q W / T - V slowing */
static void rim_rates(double time, const double regular[2], double rate[2], const void *context)
{
    const RimModel *model = context;
    const double area = area_of(regular);
    const Edge edge = edge_at(model, time, area);
    rate[0] = 4 * edge.height * regular[1];
    rate[1] = 2 * model->tension - edge.flux - edge.core_share * regular[1] / edge.age -
              area * edge.slowing;
}

/* Phase 2: the sheet rests, so Z' = 4 h W and W' = 2 s. */
static void rim_retract(const RimModel *model, double duration, double regular[2])
{
    const double impulse = model->tension * duration;
    regular[0] += 4 * model->sheet.h_star * (regular[1] + impulse) * duration;
    regular[1] += 2 * impulse;
}

/* The defect D = q u0 - U is the mean speed at which liquid enters a rim. */
static void state_complete(const RimModel *model, double time, double defect, RimState *state)
{
    state->time = time;
    state->area = area_of(state->regular);
    const Edge edge = edge_at(model, time, state->area);
    state->radius = edge.radius;
    state->height = edge.height;
    state->speed = edge.core_share * edge.core_speed - defect;
}

RimModel rim_model(RimForm form, const TheoryImpact *impact, const SheetParameters *parameters)
{
    const double reynolds = form == RIM_INVISCID ? INFINITY : impact->reynolds;
    return (RimModel){form, theory_tension(impact), sheet_solve(parameters, reynolds)};
}

double rim_initial_flux(const RimModel *model)
{
    return edge_at(model, model->sheet.parameters.start, 0).flux;
}

RimOutcome rim_start(const RimModel *model, RimState *state)
{
    const SheetParameters *p = &model->sheet.parameters;
    if (model->form != RIM_INVISCID && isnan(model->sheet.t_star))
        return RIM_NO_SHEET;
    const double pull = model->tension - rim_initial_flux(model) / 2;
    if (pull <= 0)
        return RIM_CANNOT_START;
    *state = (RimState){0};
    state_complete(model, p->start, sqrt(pull / p->initial_height), state);
    return RIM_SOLVED;
}

RimOutcome rim_advance(const RimModel *model, double time, RimState *state)
{
    if (time == state->time)
        return RIM_SOLVED;
    /* fmin passes over the inviscid sheet's t_star, which is NAN. */
    const double thinning_end = fmax(state->time, fmin(time, model->sheet.t_star));
    const OdePair ode = {rim_rates, model, .scale = 1e-6 * fmin(model->tension, 1)};
    if (!numerics_integrate(&ode, state->time, thinning_end, state->regular))
        return RIM_TOO_STIFF;
    if (time > thinning_end)
        rim_retract(model, time - thinning_end, state->regular);
    if (state->regular[0] <= 0)
        return RIM_EMPTIES;
    state_complete(model, time, state->regular[1] / area_of(state->regular), state);
    return RIM_SOLVED;
}

/* A search for an event shortly after a known state. */
typedef struct {
    const RimModel *model;
    RimState from, found;
} Search;

static bool search_visit(Search *search, double time)
{
    search->found = search->from;
    return rim_advance(search->model, time, &search->found) == RIM_SOLVED;
}

static double search_speed(double time, void *context)
{
    Search *search = context;
    return search_visit(search, time) ? search->found.speed : NAN;
}

static double search_radius(double time, void *context)
{
    Search *search = context;
    return search_visit(search, time) ? search->found.radius : NAN;
}

static bool search_zero(Search *search, ScalarFunction *quantity, double end)
{
    const double time = numerics_root(quantity, search, search->from.time, end);
    return isfinite(time) && search_visit(search, time);
}

/* Marches until R = 0, in strides of 1% of the sheet's age: R may have several maxima. */
static RimOutcome rim_march(const RimModel *model, RimState state, RimSolution *solution)
{
    Search search = {.model = model};
    solution->peak = state;
    while (state.radius > 0) {
        search.from = state;
        const double stride = 0.01 * (state.time + model->sheet.parameters.t0);
        const double time = nextafter(state.time + stride, INFINITY);
        const RimOutcome outcome = rim_advance(model, time, &state);
        if (outcome != RIM_SOLVED)
            return outcome;
        if (search.from.speed > 0 && state.speed <= 0) {
            if (!search_zero(&search, search_speed, time))
                return RIM_TOO_STIFF;
            if (search.found.radius > solution->peak.radius)
                solution->peak = search.found;
        }
    }
    if (!search_zero(&search, search_radius, state.time))
        return RIM_TOO_STIFF;
    solution->end_time = search.found.time;
    return RIM_SOLVED;
}

RimSolution rim_solve(const RimModel *model)
{
    RimSolution solution = {0};
    RimState start;
    RimOutcome outcome = rim_start(model, &start);
    if (outcome == RIM_SOLVED)
        outcome = rim_march(model, start, &solution);
    if (outcome == RIM_SOLVED)
        return solution;
    return (RimSolution){outcome, .peak = {NAN, NAN, NAN, NAN, NAN, {NAN, NAN}}, .end_time = NAN};
}

const char *rim_outcome_text(RimOutcome outcome)
{
    static const char *const texts[] = {
        [RIM_SOLVED] = NULL,
        [RIM_NO_SHEET] = "the boundary layer fills the lamella from the start",
        [RIM_CANNOT_START] = "no rim can form, since E exceeds 2 (1 - cos theta) / We at the start",
        [RIM_EMPTIES] = "the rim empties",
        [RIM_TOO_STIFF] = "the equations are too stiff to integrate",
    };
    return texts[outcome];
}

double rim_footprint(double area, double angle)
{
    const double theta = angle * M_PI / 180;
    return 2 * sin(theta) * sqrt(area / (2 * theta - sin(2 * theta)));
}
