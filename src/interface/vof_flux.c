/* Flux-corrected transport (Zalesak 1979): as much of an accurate, sharpening flux is added to the
 * upwind one as keeps every cell within bounds. Fluxes are volumes moved in one step. */
#include "interface/vof.h"

#include "interface/face_view.h"

KERNEL double van_leer(double a, double b)
{
    return 2 * greater(a * b, 0) / (a + b + copysign(1e-100, a));
}

/* Along a lamella, compression diffuses the height backwards, and the more so the taller the cells.
 * Ripples would grow, so along x the normal is found as if no cell were taller than it is wide. */
KERNEL double compressive_direction(FaceView f)
{
    if (f.along == 1)
        f.per_side_gap = greater(f.per_side_gap, f.per_gap);
    return normal_component(f);
}

/* |flux| n alpha (1 - alpha). It offsets the smearing of the upwind flux, and fades with the
 * Courant number as that does. At full strength it would steepen the back of a fast rim until it
 * broke. */
KERNEL double compressive_flux(FaceView f)
{
    const double alpha = (f.alpha[0] + f.alpha[-f.along]) / 2;
    const double flux = fabs(f.flux[0]) * (1 - courant_number(f));
    return flux * compressive_direction(f) * alpha * (1 - alpha);
}

/* True only if the cells on both sides are in the band. */
KERNEL bool joins_band_cells(FaceView f)
{
    const double *ahead = f.alpha, *behind = f.alpha - f.along;
    const double sideways = lesser(fabs(ahead[f.across] - ahead[-f.across]),
                                   fabs(behind[f.across] - behind[-f.across]));
    return greater(fabs(step_across(f)), sideways) > BAND_THRESHOLD;
}

KERNEL double proposal(FaceView f, double compression)
{
    const double slope = van_leer(step_upstream(f), step_across(f));
    const double flux = flux_beyond_upwind(f, slope) + compression * compressive_flux(f);
    return choose(joins_band_cells(f), flux, 0);
}

static void corrections_propose(const Interface *interface, Faces volume, Faces correction)
{
    const Mesh mesh = *interface->mesh;
    const double compression = interface->c->interface.compression, *alpha = interface->alpha;
    for (ptrdiff_t n = 0; n < interface->band.stretch_count; n++) {
        const Stretch stretch = interface->band.stretches[n];
        const int j = stretch.row;
        SIMD
        for (int i = stretch.first; i < stretch_end(stretch); i++) {
            const ptrdiff_t k = j * mesh.stride + i;
            correction.x[k] = proposal(view_along_x(&mesh, alpha, volume, i, j), compression);
            correction.z[k] = proposal(view_along_z(&mesh, alpha, volume, i, j), compression);
        }
    }
}

/* The share of a demand that there is room for. */
KERNEL double share(double room, double volume, double demand)
{
    return lesser(1, greater(room, 0) * volume / (demand + 1e-200));
}

/* The shares of its incoming and outgoing corrections that each cell can bear. */
static void shares_find(const Interface *interface, Faces volume, Faces correction,
                        double *may_gain, double *may_lose)
{
    const Mesh *mesh = interface->mesh;
    const ptrdiff_t up = mesh->stride;
    const double *alpha = interface->alpha;
    const double *floor_area = mesh->floor_area, *per_floor_area = mesh->per_floor_area;
    for (ptrdiff_t n = 0; n < interface->band.stretch_count; n++) {
        const Stretch stretch = interface->band.stretches[n];
        const double height = mesh->z.width[stretch.row], per_height = 1 / height;
        SIMD
        for (int i = stretch.first; i < stretch_end(stretch); i++) {
            const ptrdiff_t k = stretch.row * up + i;
            const double low_order = alpha[k] + (side_gain(alpha + k, volume.x + k, 1) +
                                                 side_gain(alpha + k, volume.z + k, up)) *
                                                    per_floor_area[i] * per_height;
            const double west = correction.x[k], east = correction.x[k + 1];
            const double below = correction.z[k], above = correction.z[k + up];
            const double gain =
                greater(west, 0) - lesser(east, 0) + greater(below, 0) - lesser(above, 0);
            const double loss =
                greater(east, 0) - lesser(west, 0) + greater(above, 0) - lesser(below, 0);
            const double size = floor_area[i] * height;
            may_gain[k] = share(most_around(alpha + k, up) - low_order, size, gain);
            may_lose[k] = share(low_order - least_around(alpha + k, up), size, loss);
        }
    }
}

/* The cells on an open side are left to the upwind flux, which alone knows what flows in. */
static void shares_close(const Interface *interface, double *shares)
{
    for (Side side = 0; side < SIDE_COUNT; side++)
        if (case_side_is_open(interface->c, side))
            ghosts_set(interface->mesh, shares + mesh_edge(interface->mesh, side).inward, side, 0);
}

KERNEL double limited(double flux, const double *may_gain, const double *may_lose, ptrdiff_t back)
{
    return flux * choose(flux > 0, lesser(may_gain[0], may_lose[-back]),
                         lesser(may_gain[-back], may_lose[0]));
}

Status vof_correct(Interface *interface, Faces volume, double dt, Faces correction, Error *error)
{
    (void)dt, (void)error;
    const ptrdiff_t up = interface->mesh->stride;
    double *may_gain = interface->scratch[0], *may_lose = interface->scratch[1];
    band_clear(&interface->band, interface->mesh, may_gain);
    band_clear(&interface->band, interface->mesh, may_lose);

    corrections_propose(interface, volume, correction);
    shares_find(interface, volume, correction, may_gain, may_lose);
    shares_close(interface, may_gain);
    shares_close(interface, may_lose);
    for (ptrdiff_t n = 0; n < interface->band.stretch_count; n++) {
        const Stretch stretch = interface->band.stretches[n];
        SIMD
        for (int i = stretch.first; i < stretch_end(stretch); i++) {
            const ptrdiff_t k = stretch.row * up + i;
            correction.x[k] = limited(correction.x[k], may_gain + k, may_lose + k, 1);
            correction.z[k] = limited(correction.z[k], may_gain + k, may_lose + k, up);
        }
    }
    interface_admit_inflow(interface);
    return STATUS_OK;
}
