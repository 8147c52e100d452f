/* Each shape cuts a vertical line in one interval. A cell's fraction is the integral over x of
 * the length of liquid on that line. */
#include "interface/shapes.h"

#include <math.h>

typedef struct {
    const Case *c;
    const Mesh *mesh;
    double pool_level; /* the pool's height, less the mean rise of its meniscus */
    double low, high;  /* of the row in hand */
} Scene;

typedef double Integrand(const Scene *scene, double x);

/* Adaptive Simpson; f holds the values at a, half way and b. */
static double simpson(const Scene *scene, Integrand *of, double a, double b, const double f[3],
                      double tolerance, int depth)
{
    const double middle = (a + b) / 2;
    const double left[3] = {f[0], of(scene, (a + middle) / 2), f[1]};
    const double right[3] = {f[1], of(scene, (middle + b) / 2), f[2]};
    const double coarse = (b - a) / 6 * (f[0] + 4 * f[1] + f[2]);
    const double fine = (b - a) / 12 * (f[0] + 4 * left[1] + 2 * f[1] + 4 * right[1] + f[2]);
    if (depth == 0 || fabs(fine - coarse) <= tolerance)
        return fine;
    return simpson(scene, of, a, middle, left, tolerance, depth - 1) +
           simpson(scene, of, middle, b, right, tolerance, depth - 1);
}

static double integrate(const Scene *scene, Integrand *of, double a, double b, double scale)
{
    /* The ends are sampled from just inside, since the pool may end in a step there. */
    const double f[3] = {of(scene, nextafter(a, b)), of(scene, (a + b) / 2),
                         of(scene, nextafter(b, a))};
    return simpson(scene, of, a, b, f, 1e-14 * scale, 40);
}

static double meniscus_rise(const Case *c, double x)
{
    const double curvature = cos(c->pool.meniscus_angle * M_PI / 180) / c->pool.width;
    if (c->pool.meniscus_angle == 90)
        return 0;
    return curvature * x * x / (1 + sqrt(greater(0, 1 - square(curvature * x))));
}

static double weighted_rise(const Scene *scene, double x)
{
    return meniscus_rise(scene->c, x) * mesh_depth(scene->mesh, x);
}

static Scene scene_set(const Case *c, const Mesh *mesh)
{
    Scene scene = {.c = c, .mesh = mesh};
    if (c->pool.present) {
        const double width = c->pool.width, floor_area = width * mesh_depth(mesh, width / 2);
        scene.pool_level =
            c->pool.height -
            integrate(&scene, weighted_rise, 0, width, width * floor_area) / floor_area;
    }
    return scene;
}

static double pool_surface(const Scene *scene, double x)
{
    const Case *c = scene->c;
    return scene->pool_level + meniscus_rise(c, x) +
           c->pool.amplitude * cos(2 * M_PI * x / c->pool.wavelength);
}

static double drop_radius(const Case *c, double cosine)
{
    return c->drop.radius * (1 + c->drop.deformation * (3 * square(cosine) - 1) / 2);
}

static double drop_half_height(const Case *c, double x)
{
    const double offset = fabs(x - c->drop.x);
    if (offset >= drop_radius(c, 0))
        return 0;
    if (c->drop.deformation == 0)
        return sqrt((c->drop.radius - offset) * (c->drop.radius + offset));
    double low = 0, high = 1; /* cosines of the angle from z */
    for (int n = 0; n < 53; n++) {
        const double cosine = (low + high) / 2;
        *(drop_radius(c, cosine) * sqrt(1 - square(cosine)) > offset ? &low : &high) = cosine;
    }
    return low * drop_radius(c, low);
}

static double overlap(double low, double high, double other_low, double other_high)
{
    return greater(0, lesser(high, other_high) - greater(low, other_low));
}

static double liquid_on_line(const Scene *scene, double x)
{
    const Case *c = scene->c;
    const bool bubble = c->drop.present && c->drop.phase == PHASE_GAS;
    const double low = scene->low, high = scene->high;
    double surface = bubble && !c->pool.present ? high : low;
    if (c->pool.present && x <= c->pool.width)
        surface = clamp(pool_surface(scene, x), low, high);
    double length = surface - low;
    if (c->drop.present &&
        overlap(low, high, c->drop.z - 2 * c->drop.radius, c->drop.z + 2 * c->drop.radius) > 0) {
        const double half = drop_half_height(c, x);
        length += bubble ? -overlap(low, surface, c->drop.z - half, c->drop.z + half)
                         : overlap(surface, high, c->drop.z - half, c->drop.z + half);
    }
    return length * mesh_depth(scene->mesh, x);
}

/* Between two breaks the drop's outline is monotone, so sampling cannot miss a sliver of it. A
 * sample on the axis has no weight, so the pieces shrink towards it. */
static double next_break(const Case *c, double x, double end)
{
    const double reach = drop_radius(c, 0);
    const double doubled =
        c->domain.geometry == GEOMETRY_AXISYMMETRIC ? greater(2 * x, 1e-4 * end) : 0;
    const double breaks[] = {c->drop.x - reach, c->drop.x, c->drop.x + reach, c->pool.width,
                             doubled};
    for (size_t n = 0; n < sizeof breaks / sizeof *breaks; n++)
        end = breaks[n] > x ? lesser(end, breaks[n]) : end;
    return end;
}

static double cell_fraction(const Scene *scene, int i)
{
    const Mesh *mesh = scene->mesh;
    const double volume = mesh->floor_area[i] * (scene->high - scene->low);
    double liquid = 0, x = mesh->x.face[i];
    while (x < mesh->x.face[i + 1]) {
        const double end = next_break(scene->c, x, mesh->x.face[i + 1]);
        liquid += integrate(scene, liquid_on_line, x, end, volume);
        x = end;
    }
    return liquid > (1 - 1e-12) * volume ? 1 : greater(0, liquid / volume);
}

void shapes_fill(const Case *c, const Mesh *mesh, double *alpha)
{
    Scene scene = scene_set(c, mesh);
    for (int j = 0; j < mesh->nz; j++) {
        scene.low = mesh->z.face[j];
        scene.high = mesh->z.face[j + 1];
        for (int i = 0; i < mesh->nx; i++)
            alpha[j * mesh->stride + i] = cell_fraction(&scene, i);
    }
}

static double depth_in_liquid(const Scene *scene, double x, double z)
{
    const Case *c = scene->c;
    const bool bubble = c->drop.present && c->drop.phase == PHASE_GAS;
    double depth = bubble ? INFINITY : -INFINITY;
    if (c->pool.present) {
        const double at = lesser(x, c->pool.width), step = 1e-6 * c->pool.width;
        const double slope = (pool_surface(scene, at) - pool_surface(scene, at - step)) / step;
        depth = (pool_surface(scene, at) - z) / hypot(1, slope);
        if (c->pool.width < c->domain.length)
            depth = lesser(depth, c->pool.width - x);
    }
    if (!c->drop.present)
        return depth;
    const double distance = hypot(x - c->drop.x, z - c->drop.z);
    const double inside = drop_radius(c, distance > 0 ? (z - c->drop.z) / distance : 0) - distance;
    return bubble ? lesser(depth, -inside) : greater(depth, inside);
}

void shapes_fill_diffuse(const Case *c, const Mesh *mesh, double width, double *alpha)
{
    const Scene scene = scene_set(c, mesh);
    for (int j = 0; j < mesh->nz; j++)
        for (int i = 0; i < mesh->nx; i++) {
            const double depth = depth_in_liquid(&scene, mesh->x.centre[i], mesh->z.centre[j]);
            alpha[j * mesh->stride + i] = (1 + tanh(2 * depth / width)) / 2;
        }
}
