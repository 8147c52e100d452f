#include "run/post.h"

#include "case/write.h"
#include "io/escape.h"
#include "io/snapshot.h"
#include "measure/contour.h"
#include "measure/loads.h"
#include "run/folder_files.h"

#include <math.h>

_Static_assert(FILE_SPREADING + POST_TABLE_COUNT == FILE_WALL + 1, "a file for each table");

/* The rows of one snapshot in one table. */
typedef struct {
    FILE *stream;
    Decimal time;
} Rows;

static void row_print(const Rows *rows, const double *values, size_t count)
{
    stream_print(rows->stream, "%s", rows->time.text);
    for (size_t k = 0; k < count; k++) /* some would print as -nan */
        stream_print(rows->stream, ",%.15g", isnan(values[k]) ? NAN : values[k]);
    stream_print(rows->stream, "\n");
}

#define ROW_PRINT(rows, ...)                                                                       \
    row_print(rows, (double[]){__VA_ARGS__}, sizeof(double[]){__VA_ARGS__} / sizeof(double))

static void point_print(void *rows, int piece, double x, double z)
{
    ROW_PRINT(rows, piece, x, z);
}

static Status tables_add(Post *post, const Snapshot *snapshot, const AlphaSlab *slab,
                         const Outline *outline, Error *error)
{
    const Case *c = &post->c;
    Rows rows[POST_TABLE_COUNT];
    for (PostTable table = 0; table < POST_TABLE_COUNT; table++)
        rows[table] = (Rows){post->tables[table].stream, decimal_exact(snapshot->time)};
    const double radius = c->drop.present && !c->pool.present ? c->drop.radius : NAN;
    ROW_PRINT(&rows[POST_SPREADING], outline->contact_radius, outline->extent,
              outline->extent / radius);
    const Shape *shape = &outline->shape;
    ROW_PRINT(&rows[POST_SHAPE], shape->underside, shape->axis_height, shape->lamella_thickness,
              shape->rim_radius, shape->crown_radius, shape->crown_height, shape->crater_depth,
              outline->fragments.entrapped_gas, outline->fragments.count);
    const double height = snapshot->z_faces[1] - snapshot->z_faces[0];
    for (int i = 0; i < snapshot->nx && c->sides[SIDE_BOTTOM].type == BOUNDARY_WALL; i++)
        ROW_PRINT(&rows[POST_WALL], cell_centre(snapshot->x_faces, i), snapshot->pressure[i],
                  wall_shear(c, snapshot->alpha[i], snapshot->u[i], height));
    return contour_trace(slab, point_print, &rows[POST_OUTLINES], error);
}

/* Files of several runs in one folder would give a curve that none of them computed. */
static Status snapshot_check_run(const Post *post, const Snapshot *snapshot, const char *folder,
                                 long number, Error *error)
{
    CaseDifference difference;
    if (case_physics_differs(&post->c, &snapshot->c, &difference))
        return error_set(error, STATUS_BAD_INPUT,
                         "%s/" SNAPSHOT_NAME " is from another run: its %s is %s, not %s", folder,
                         number, difference.key, difference.second, difference.first);
    if (snapshot->time < post->tracker.time)
        return error_set(error, STATUS_BAD_INPUT,
                         "%s/" SNAPSHOT_NAME " is out of order: its time, %g s, is earlier than "
                         "that of the snapshot before it",
                         folder, number, snapshot->time);
    return STATUS_OK;
}

static Status post_add(Post *post, const Snapshot *snapshot, Error *error)
{
    const AlphaSlab slab = {.alpha = snapshot->alpha,
                            .x_faces = snapshot->x_faces,
                            .z_faces = snapshot->z_faces,
                            .stride = snapshot->nx,
                            .nx = snapshot->nx,
                            .nz = snapshot->nz,
                            .columns = snapshot->nx};
    Outline outline;
    TRY(outline_measure(&snapshot->c, &slab, MPI_COMM_NULL, &outline, error));
    /* This sum takes in every cell. */
    if (!isfinite(outline.bulk_width)) {
        post->broken++;
        return STATUS_OK;
    }
    if (post->count++ == 0)
        post->c = snapshot->c;
    tracker_add(&post->tracker, &post->c, snapshot->time, &outline);
    return tables_add(post, snapshot, &slab, &outline, error);
}

static Status post_read(Post *post, const char *folder, long number, Error *error)
{
    Snapshot snapshot;
    Status status = snapshot_read(folder, number, &snapshot, error);
    if (status == STATUS_OK && post->count > 0)
        status = snapshot_check_run(post, &snapshot, folder, number, error);
    if (status == STATUS_OK)
        status = post_add(post, &snapshot, error);
    snapshot_destroy(&snapshot);
    return status;
}

Status post_create(const char *folder, Post *post, Error *error)
{
    *post = (Post){0};
    const long end = snapshots_end(folder);
    if (end == 0)
        return error_set(error, STATUS_BAD_INPUT,
                         "%s holds no snapshots; expected a folder written by 'lamella run', with "
                         "files such as " SNAPSHOT_NAME,
                         folder, 0L);
    for (PostTable table = 0; table < POST_TABLE_COUNT; table++) {
        const FolderFile file = FILE_SPREADING + table;
        TRY(output_open(&post->tables[table], folder, folder_file_name(file), error));
        stream_print(post->tables[table].stream, "%s", folder_file_start(file));
    }
    for (long number = 0; number < end; number++) {
        if (!snapshot_exists(folder, number))
            post->missing++;
        else if (!snapshot_is_cut(folder, number))
            TRY(post_read(post, folder, number, error));
        else if (post->cut++ == 0)
            post->first_cut = number;
    }
    if (post->count == 0)
        return error_set(error, STATUS_BAD_INPUT,
                         "no snapshot in %s is whole and has a finite alpha", folder);
    return STATUS_OK;
}

void post_destroy(Post *post)
{
    for (PostTable table = 0; table < POST_TABLE_COUNT; table++)
        output_discard(&post->tables[table]);
}

Status post_write(Post *post, Error *error)
{
    for (PostTable table = 0; table < POST_TABLE_COUNT; table++)
        TRY(output_commit(&post->tables[table], error));
    return STATUS_OK;
}
