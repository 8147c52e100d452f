/* The vertices and blocks of blockMeshDict, in metres. */
#include "foam/blocks.h"

#include <math.h>

/* units [mm]; */
static Status read_unit(const FoamNode *entry, double *scale, Error *error)
{
    if (entry->count != 1 || entry->first->kind != FOAM_DIMENSIONS)
        return FOAM_EXPECTED(entry, "a unit of length, such as [mm]", error);
    return foam_unit_scale(entry->first, entry->text, FOAM_LENGTH, scale, error);
}

/* OpenFOAM's versions differ in which keyword wins, so those that are given must agree. */
static Status read_scale(const FoamNode *file, double *scale, Error *error)
{
    double given[3] = {NAN, NAN, NAN};
    TRY(foam_optional_quantity(file, "convertToMeters", 1, FOAM_PURE, &given[0], error));
    TRY(foam_optional_quantity(file, "scale", 1, FOAM_PURE, &given[1], error));
    if (foam_lookup(file, "units"))
        TRY(read_unit(foam_lookup(file, "units"), &given[2], error));
    const double least = fmin(fmin(given[0], given[1]), given[2]);
    *scale = isnan(least) ? 1 : least;
    if (fmax(fmax(given[0], given[1]), given[2]) > least)
        return FOAM_REFUSE(file, error, "scale, convertToMeters and units disagree; keep one");
    if (*scale <= 0 || isinf(*scale))
        return FOAM_REFUSE(file, error, "expected a positive scale, found %g", *scale);
    return STATUS_OK;
}

static Status read_corners(const FoamNode *vertices, double scale, const double labels[8], Hex *hex,
                           Error *error)
{
    for (int corner = 0; corner < 8; corner++) {
        const FoamNode *vertex = vertices->first;
        int label = 0;
        for (; vertex && label != labels[corner]; vertex = vertex->next)
            label++;
        if (!foam_numbers(vertex, 3, hex->corners[corner]))
            return FOAM_REFUSE(hex->node, error, "there is no vertex %g", labels[corner]);
        hex->labels[corner] = label;
        for (int axis = 0; axis < 3; axis++)
            hex->corners[corner][axis] *= scale;
    }
    return STATUS_OK;
}

/* A computed count is written with six digits before blockMesh reads it. */
static bool round_counts(double cells[3])
{
    for (int direction = 0; direction < 3; direction++) {
        const double whole = round(cells[direction]);
        if (whole < 1 || fabs(cells[direction] - whole) > 1e-6 * whole)
            return false;
        cells[direction] = whole;
    }
    return true;
}

/* hex (labels) [zone] (cells) [simpleGrading | edgeGrading] [(ratios)]. Moves *item past it. */
static Status read_hex(const FoamNode **item, Hex *hex, double labels[8], Error *error)
{
    hex->node = *item;
    const FoamNode *list = hex->node->next, *sizes = list ? list->next : NULL;
    if (sizes && sizes->kind == FOAM_WORD)
        sizes = sizes->next;
    if (!foam_is(hex->node, "hex") || !sizes || !foam_numbers(list, 8, labels) ||
        !foam_numbers(sizes, 3, hex->cells))
        return FOAM_EXPECTED(hex->node, "hex (8 vertex numbers) (3 cell counts)", error);
    if (!round_counts(hex->cells))
        return FOAM_EXPECTED(sizes, "three whole numbers of cells", error);
    *item = sizes->next;
    if (!*item || foam_is(*item, "hex"))
        return STATUS_OK;
    hex->grading = (*item)->kind == FOAM_WORD && (*item)->next ? (*item)->next : *item;
    if (hex->grading->kind != FOAM_LIST || (hex->grading->count != 3 && hex->grading->count != 12))
        return FOAM_EXPECTED(hex->grading, "a grading of 3 or 12 ratios to end the block", error);
    *item = hex->grading->next;
    return STATUS_OK;
}

static Status read_counts(Hexes *mesh, double labels[][8], Error *error)
{
    TRY(foam_list(mesh->file, "blocks", &mesh->node, error));
    if (mesh->node->count == 0)
        return FOAM_EXPECTED(mesh->node, "a hex block", error);
    for (const FoamNode *item = mesh->node->first; item; mesh->count++) {
        if (mesh->count == FOAM_MAX_HEXES)
            return FOAM_REFUSE(item, error, "more than %d blocks", FOAM_MAX_HEXES);
        Hex *hex = &mesh->hexes[mesh->count];
        TRY(read_hex(&item, hex, labels[mesh->count], error));
        if (hex->cells[0] > 1 && hex->cells[1] > 1 && hex->cells[2] > 1)
            return FOAM_REFUSE(hex->node, error,
                               "the mesh is 3D (%g x %g x %g cells); only planar and wedge meshes "
                               "are supported",
                               hex->cells[0], hex->cells[1], hex->cells[2]);
    }
    return STATUS_OK;
}

Status hexes_read(Importer *importer, Hexes *mesh)
{
    Error *error = importer->error;
    double labels[FOAM_MAX_HEXES][8] = {{0}}, scale = 1;
    mesh->hexes = foam_store_allocate(&importer->folder.store, FOAM_MAX_HEXES * sizeof(Hex), NULL);
    if (!mesh->hexes)
        return foam_out_of_memory(error);
    TRY(read_counts(mesh, labels, error));
    TRY(read_scale(mesh->file, &scale, error));
    const FoamNode *vertices = NULL;
    TRY(foam_list(mesh->file, "vertices", &vertices, error));
    for (const FoamNode *item = vertices->first; item; item = item->next)
        if (!foam_numbers(item, 3, (double[3]){0}))
            return FOAM_EXPECTED(item, "a vertex (x y z)", error);
    Extent *extent = &importer->block.extent;
    *extent = EXTENT_EMPTY;
    for (int i = 0; i < mesh->count; i++) {
        TRY(read_corners(vertices, scale, labels[i], &mesh->hexes[i], error));
        for (int corner = 0; corner < 8; corner++)
            extent_include(extent, mesh->hexes[i].corners[corner]);
    }
    importer->block.node = mesh->hexes[0].node;
    return STATUS_OK;
}

const double *hexes_find_vertex(const Hexes *mesh, double label)
{
    for (int i = 0; i < mesh->count; i++)
        for (int corner = 0; corner < 8; corner++)
            if (mesh->hexes[i].labels[corner] == label)
                return mesh->hexes[i].corners[corner];
    return NULL;
}
