#include "interface/interface.h"

#include "interface/phase_field.h"

#include <math.h>

Status interface_create(const Case *c, const Mesh *mesh, double *const scratch[SCRATCH_FIELDS],
                        Arena *arena, Interface *interface, Error *error)
{
    const bool diffuse = c->interface.model == MODEL_PHASE_FIELD;
    *interface = (Interface){.c = c,
                             .mesh = mesh,
                             .scratch = scratch,
                             .model = diffuse ? &PHASE_FIELD_MODEL : &VOF_MODEL};
    interface->alpha = field_take(mesh, arena);
    interface->pull = faces_take(mesh, arena);
    interface->band = band_take(mesh, arena);
    interface->wetting = wetting_take(c, mesh, arena);
    TRY(arena_check(arena, mesh->comm, error));
    return diffuse ? phase_field_create(interface, arena, error) : STATUS_OK;
}

void interface_destroy(Interface *interface)
{
    phase_field_destroy(interface->phase_field);
}

void interface_locate(Interface *interface)
{
    band_clear(&interface->band, interface->mesh, interface->pull.x);
    band_clear(&interface->band, interface->mesh, interface->pull.z);
    ghosts_fill(interface->mesh, interface->alpha, ALPHA_HALO, 1);
    band_find(&interface->band, interface->mesh, interface->alpha);
}

void interface_admit_inflow(const Interface *interface)
{
    for (Side side = 0; side < SIDE_COUNT; side++) {
        const Inflow inflow = interface->c->sides[side].inflow;
        if (case_side_is_open(interface->c, side) && inflow != INFLOW_ADJACENT)
            ghosts_set(interface->mesh, interface->alpha, side, inflow == INFLOW_LIQUID);
    }
}

/* liquid = upwind alpha * volume + correction
 * mass   = upwind rho * volume + (rho_l - rho_g) correction */
static void faces_fill(const Interface *interface, const double *alpha, ptrdiff_t back,
                       double *flux, double *liquid)
{
    const double heavy = interface->c->liquid.density, light = interface->c->gas.density;
    const int span = mesh_span(interface->mesh);
    SIMD
    for (int i = -LANES; i < span; i++) {
        const double volume = flux[i], upwind = choose(volume > 0, alpha[i - back], alpha[i]);
        flux[i] = mixed(upwind, heavy, light) * volume + (heavy - light) * liquid[i];
        liquid[i] += upwind * volume;
    }
}

/* alpha -= (liquid out - liquid in) / V. A row changes only once its faces are known. */
static void alpha_update(const Interface *interface, Faces flux, Faces liquid)
{
    const Mesh *mesh = interface->mesh;
    const ptrdiff_t up = mesh->stride;
    const int span = mesh_span(mesh);
    const double *per_floor_area = mesh->per_floor_area;
    double *alpha = interface->alpha;
    faces_fill(interface, alpha, up, flux.z, liquid.z);
    for (int j = 0; j < mesh->nz; j++) {
        const ptrdiff_t row = j * up, above = row + up;
        const double per_height = mesh->z.per_width[j];
        faces_fill(interface, alpha + row, 1, flux.x + row, liquid.x + row);
        faces_fill(interface, alpha + above, up, flux.z + above, liquid.z + above);
        SIMD
        for (int i = 0; i < span; i++) {
            const ptrdiff_t k = row + i;
            const double out = (liquid.x[k + 1] - liquid.x[k]) + (liquid.z[k + up] - liquid.z[k]);
            const double next = alpha[k] - out * per_floor_area[i] * per_height;
            alpha[k] = choose(fabs(next) < 1e-100, 0, next); /* subnormal numbers are slow */
        }
    }
}

static double liquid_exported(const Interface *interface, Faces liquid)
{
    double sum = 0;
    for (Side side = 0; side < SIDE_COUNT; side++) {
        if (!case_side_is_open(interface->c, side) || !mesh_touches(interface->mesh, side))
            continue;
        const Edge edge = mesh_edge(interface->mesh, side);
        for (int n = 0; n < edge.count; n++)
            sum += side_outward(side) * faces_normal(liquid, side)[edge.face + n * edge.along];
    }
    return sum;
}

Status interface_advance(Interface *interface, Faces flux, Faces spare, double dt, Error *error)
{
    wetting_remember(&interface->wetting, interface->alpha);
    TRY(interface->model->correct(interface, flux, dt, spare, error));
    alpha_update(interface, flux, spare);
    interface->exported = liquid_exported(interface, spare);
    interface_locate(interface);
    wetting_advance(&interface->wetting, interface->alpha, dt);
    return STATUS_OK;
}
