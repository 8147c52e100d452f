#include "io/checkpoint.h"

#include "base/text.h"
#include "case/keys.h"
#include "case/write.h"
#include "io/checkpoint_numbers.h"

#include <math.h>
#include <string.h>

static const char KIND[] = "checkpoint";

static Block field_block(const Mesh *mesh, const StateView *state, int k)
{
    const int extra = state->fields[k].extra_column;
    return (Block){.rows = mesh->nz + state->fields[k].extra_row,
                   .columns = mesh->columns + extra,
                   .first = mesh->first,
                   .nx = mesh->nx + (mesh_touches(mesh, SIDE_RIGHT) ? extra : 0),
                   .stride = mesh->stride};
}

Status checkpoint_write(const char *folder, Solver *solver, const Ledger *ledger,
                        const char *case_text, Error *error)
{
    const Mesh *mesh = solver_mesh(solver);
    const StateView state = solver_state(solver);
    Path path;
    TRY(path_format(&path, error, "%s/" CHECKPOINT_NAME, folder));
    Ledger copy = *ledger;
    Numbers numbers;
    numbers_list(&numbers, &state, &copy);
    Dataset datasets[STATE_MAX_ITEMS];
    for (int k = 0; k < state.field_count; k++)
        datasets[k] =
            (Dataset){state.fields[k].name, field_block(mesh, &state, k), state.fields[k].values};
    const Contents contents = {.kind = KIND,
                               .case_text = case_text,
                               .clock = *state.clock,
                               .numbers = numbers.items,
                               .number_count = numbers.count,
                               .datasets = datasets,
                               .dataset_count = state.field_count,
                               .durable = true};
    return store_write(&path, &contents, mesh->comm, error);
}

Status checkpoint_check_case(const char *path, const Case *stored, const Case *given, Error *error)
{
    CaseDifference difference;
    if (!case_physics_differs(stored, given, &difference))
        return STATUS_OK;
    /* The user may have changed it through another key. */
    const Key *key = &key_table[key_index(difference.key)];
    char others[128] = "";
    for (const Key *other = key_alternative(key, key); other; other = key_alternative(key, other))
        text_append(others, sizeof others, "%s%s", others[0] ? " or " : " (or ", other->name);
    return error_set(error, STATUS_BAD_INPUT,
                     "cannot resume: %s%s%s differs: it is %s in %s, but %s in this case%s%s; use "
                     "--force to start again, or another folder",
                     difference.key, others, others[0] ? ", which sets it)" : "", difference.first,
                     path, difference.second, difference.others[0] ? "; other changes: " : "",
                     difference.others);
}

Status checkpoint_read_case(const char *folder, Case *c, Error *error)
{
    Path path;
    Store store;
    TRY(path_format(&path, error, "%s/" CHECKPOINT_NAME, folder));
    Status status = store_open(&store, &path, KIND, error);
    if (status == STATUS_OK)
        status = store_read_case(&store, c, error);
    (void)store_close(&store);
    return status;
}

Excerpt checkpoint_read_version(const char *folder)
{
    return store_read_version(folder, CHECKPOINT_NAME, KIND);
}

static Status clock_read(const Store *store, Clock *clock, Error *error)
{
    TRY(store_read_number(store, NUMBER("time", clock->time), error));
    TRY(store_read_number(store, NUMBER("step", clock->step), error));
    if (!isfinite(clock->time) || clock->time < 0)
        return store_damaged(store, "time", error);
    return clock->step < 0 ? store_damaged(store, "step", error) : STATUS_OK;
}

static Status contents_read(const Store *store, const Case *c, const Mesh *mesh,
                            const StateView *state, Ledger *ledger, Error *error)
{
    Case stored;
    TRY(store_read_case(store, &stored, error));
    TRY(checkpoint_check_case(store->path.text, &stored, c, error));
    TRY(clock_read(store, state->clock, error));
    Numbers numbers;
    numbers_list(&numbers, state, ledger);
    TRY(numbers_read(store, &numbers, error));
    if (ledger->snapshots < 1 || ledger->snapshots > state->clock->step + 1)
        return store_damaged(store, "run.snapshots", error);
    for (int k = 0; k < state->field_count; k++) {
        const Block block = field_block(mesh, state, k);
        TRY(store_read_block(store, state->fields[k].name, &block, state->fields[k].values, error));
    }
    return STATUS_OK;
}

/* Each rank opens the file by itself, so that no damage can leave one waiting for another. */
Status checkpoint_read(const char *folder, const Case *c, Solver *solver, Ledger *ledger,
                       Error *error)
{
    const Mesh *mesh = solver_mesh(solver);
    const StateView state = solver_state(solver);
    Path path;
    Store store;
    TRY(path_format(&path, error, "%s/" CHECKPOINT_NAME, folder));
    Status status = store_open(&store, &path, KIND, error);
    if (status == STATUS_OK)
        status = contents_read(&store, c, mesh, &state, ledger, error);
    (void)store_close(&store);
    return parallel_agree(mesh->comm, status, error);
}
