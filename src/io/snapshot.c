#include "io/snapshot.h"

#include "io/store.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char KIND[] = "snapshot";

typedef struct {
    char text[48];
} Name;

static Name snapshot_name(long number)
{
    Name name;
    (void)snprintf(name.text, sizeof name.text, SNAPSHOT_NAME, number);
    return name;
}

static Status snapshot_path(const char *folder, long number, Path *path, Error *error)
{
    return path_format(path, error, "%s/" SNAPSHOT_NAME, folder, number);
}

const char *snapshot_field_name(CellField field)
{
    static const char *const names[CELL_FIELD_COUNT] = {[CELL_ALPHA] = "alpha",
                                                        [CELL_PRESSURE] = "pressure",
                                                        [CELL_U] = "u",
                                                        [CELL_W] = "w",
                                                        [CELL_MARKER] = "marker"};
    return names[field];
}

/* The fields come first among the datasets, and pass through one buffer. */
typedef struct {
    const Solver *solver;
    double *cells;
    int count;
} FieldBuffer;

static void field_copy(int dataset, void *context)
{
    const FieldBuffer *buffer = context;
    if (dataset < buffer->count)
        solver_copy_cells(buffer->solver, (CellField)dataset, buffer->cells);
}

Status snapshot_write(const char *folder, long number, const Solver *solver, const char *case_text,
                      Error *error)
{
    const Mesh *mesh = solver_mesh(solver);
    Path path;
    TRY(snapshot_path(folder, number, &path, error));
    FieldBuffer buffer = {solver, malloc((size_t)mesh->nx * (size_t)mesh->nz * sizeof(double)),
                          (int)cell_fields_end(solver_case(solver))};
    const int last = mesh_touches(mesh, SIDE_RIGHT);
    Dataset datasets[CELL_FIELD_COUNT + 2];
    datasets[buffer.count] = (Dataset){
        "x_faces", block_flat(mesh->columns + 1, mesh->first, mesh->nx + last), mesh->x.face};
    datasets[buffer.count + 1] =
        (Dataset){"z_faces", block_flat(mesh->nz + 1, 0, last ? mesh->nz + 1 : 0), mesh->z.face};
    const Block block = {.rows = mesh->nz,
                         .columns = mesh->columns,
                         .first = mesh->first,
                         .nx = mesh->nx,
                         .stride = mesh->nx};
    for (int field = 0; field < buffer.count; field++)
        datasets[field] = (Dataset){snapshot_field_name(field), block, buffer.cells};
    const Contents contents = {.kind = KIND,
                               .case_text = case_text,
                               .clock = solver_clock(solver),
                               .datasets = datasets,
                               .dataset_count = buffer.count + 2,
                               .prepare = field_copy,
                               .context = &buffer};
    Status status = buffer.cells ? STATUS_OK : file_write_failure(path.text, error);
    status = parallel_agree(mesh->comm, status, error);
    if (status == STATUS_OK)
        status = store_write(&path, &contents, mesh->comm, error);
    free(buffer.cells);
    return status;
}

typedef struct {
    bool with_partial;
    long end;
} Numbering;

static Status numbering_extend(const char *path, const char *name, void *context, Error *error)
{
    (void)path;
    (void)error;
    Numbering *numbering = context;
    if (strspn(name, "0123456789") != 6)
        return STATUS_OK;
    const long number = strtol(name, NULL, 10);
    const bool counts = strcmp(name + 6, ".h5") == 0 ||
                        (numbering->with_partial && strcmp(name + 6, ".h5" PARTIAL_SUFFIX) == 0);
    if (counts && number >= numbering->end)
        numbering->end = number + 1;
    return STATUS_OK;
}

static long numbering_end(const char *folder, bool with_partial)
{
    Path path;
    Error ignored;
    Numbering numbering = {.with_partial = with_partial};
    if (path_format(&path, &ignored, "%s/" SNAPSHOT_FOLDER, folder) == STATUS_OK)
        (void)folder_visit(path.text, numbering_extend, &numbering, &ignored);
    return numbering.end;
}

long snapshots_end(const char *folder)
{
    return numbering_end(folder, false);
}

long snapshots_end_with_partial(const char *folder)
{
    return numbering_end(folder, true);
}

bool snapshot_exists(const char *folder, long number)
{
    return folder_holds(folder, snapshot_name(number).text);
}

Excerpt snapshot_read_version(const char *folder, long number)
{
    return store_read_version(folder, snapshot_name(number).text, KIND);
}

bool snapshot_is_cut(const char *folder, long number)
{
    Path path;
    Error ignored;
    return snapshot_path(folder, number, &path, &ignored) == STATUS_OK && store_is_cut(&path, KIND);
}

/* NOLINTNEXTLINE(readability-non-const-parameter): it is written through the Number. */
static Status time_read(const Store *store, double *time, Error *error)
{
    TRY(store_read_number(store, NUMBER("time", *time), error));
    return isfinite(*time) ? STATUS_OK : store_damaged(store, "time", error);
}

Status snapshot_read_time(const char *folder, long number, double *time, Error *error)
{
    Path path;
    Store store;
    TRY(snapshot_path(folder, number, &path, error));
    Status status = store_open(&store, &path, KIND, error);
    if (status == STATUS_OK)
        status = time_read(&store, time, error);
    (void)store_close(&store);
    return status;
}

static Status array_read(const Store *store, const char *name, const Block *block, double **values,
                         Error *error)
{
    *values = calloc((size_t)block->rows * (size_t)block->columns, sizeof **values);
    if (*values)
        return store_read_block(store, name, block, *values, error);
    error_set(error, STATUS_BAD_INPUT, "%s: '%s' is too large for this machine's memory",
              store->path.text, name);
    return STATUS_BAD_INPUT;
}

static Status faces_read(const Store *store, const char *name, int *cells, double **faces,
                         Error *error)
{
    int length = 0;
    TRY(store_read_length(store, name, &length, error));
    if (length < 2)
        return store_damaged(store, name, error);
    const Block block = block_flat(length, 0, length);
    TRY(array_read(store, name, &block, faces, error));
    *cells = length - 1;
    for (int i = 0; i < *cells; i++) {
        const double width = (*faces)[i + 1] - (*faces)[i];
        if (!isfinite(width) || width <= 0)
            return store_damaged(store, name, error);
    }
    return STATUS_OK;
}

static Status contents_read(const Store *store, Snapshot *snapshot, Error *error)
{
    TRY(store_read_case(store, &snapshot->c, error));
    TRY(time_read(store, &snapshot->time, error));
    TRY(faces_read(store, "x_faces", &snapshot->nx, &snapshot->x_faces, error));
    TRY(faces_read(store, "z_faces", &snapshot->nz, &snapshot->z_faces, error));
    const int nx = snapshot->nx;
    const Block block = {.rows = snapshot->nz, .columns = nx, .nx = nx, .stride = nx};
    TRY(array_read(store, snapshot_field_name(CELL_ALPHA), &block, &snapshot->alpha, error));
    TRY(array_read(store, snapshot_field_name(CELL_U), &block, &snapshot->u, error));
    return array_read(store, snapshot_field_name(CELL_PRESSURE), &block, &snapshot->pressure,
                      error);
}

Status snapshot_read(const char *folder, long number, Snapshot *snapshot, Error *error)
{
    *snapshot = (Snapshot){0};
    Path path;
    Store store;
    TRY(snapshot_path(folder, number, &path, error));
    Status status = store_open(&store, &path, KIND, error);
    if (status == STATUS_OK)
        status = contents_read(&store, snapshot, error);
    (void)store_close(&store);
    return status;
}

void snapshot_destroy(Snapshot *snapshot)
{
    free(snapshot->x_faces);
    free(snapshot->z_faces);
    free(snapshot->alpha);
    free(snapshot->u);
    free(snapshot->pressure);
    *snapshot = (Snapshot){0};
}
