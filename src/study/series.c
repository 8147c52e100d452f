#include "study/series.h"

#include "case/rheology.h"
#include "mesh/mesh.h"
#include "study/uncertainty.h"
#include "study/variation.h"

#include <math.h>

/* Meshes that do not resolve the shear layers of the rim can agree by chance, and the next one then
 * moves by a few per cent. The factor was chosen to cover such moves in one random
 * sample of impacts; docs/studies.md tests it on another. */
static double least_relative_bar(const Case *c)
{
    const double per_cell_reynolds = 3e-4, most = 0.05;
    const double speed = c->drop.present ? fabs(c->drop.speed) : 0;
    const double inertia = per_cell_reynolds * c->liquid.density * speed * mesh_narrowest_column(c);
    return inertia > 0 ? fmin(most, inertia / liquid_viscosity_across(c, c->drop.radius)) : 0;
}

void series_add(MeshSeries *series, const Job *job, const JobResult *result)
{
    if (!job_result_is_measured(result))
        return;
    for (int k = 0; k < MEASURE_COUNT; k++)
        series->values[k][series->count] = result->measures[k];
    series->least_relative_bar = least_relative_bar(&job->start);
    series->spacings[series->count++] = variation_spacing(&job->start);
}

void series_estimate(const MeshSeries *series, JobResult *finest)
{
    for (int k = 0; k < MEASURE_COUNT; k++) {
        int first = series->count;
        while (first > 0 && isfinite(series->values[k][first - 1]))
            first--;
        const double bar = uncertainty_estimate(series->spacings + first, series->values[k] + first,
                                                series->count - first);
        finest->uncertainties[k] = isnan(bar)
                                       ? bar
                                       : fmax(bar, series->least_relative_bar *
                                                       fabs(series->values[k][series->count - 1]));
    }
}
