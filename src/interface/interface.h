/* The liquid fraction: how it moves, and the force with which its surface pulls. The time step
 * sees only this file; what differs between VOF and the phase field is in a Model. */
#ifndef LAMELLA_INTERFACE_INTERFACE_H
#define LAMELLA_INTERFACE_INTERFACE_H

#include "interface/band.h"
#include "interface/wetting.h"

typedef struct Interface Interface;
typedef struct PhaseField PhaseField;

enum { SCRATCH_FIELDS = 5, ALPHA_HALO = 16 };

typedef struct {
    /* Fills a field with the shapes of a case. */
    void (*fill)(const Interface *interface, const Case *shapes, double *alpha);
    /* The liquid that crosses each face in a step, beyond the upwind share of `volume`. Ends with
     * interface_admit_inflow. */
    Status (*correct)(Interface *interface, Faces volume, double dt, Faces correction,
                      Error *error);
    /* Sets `pull` and `step_limit`, after a step of dt with this velocity. */
    void (*pull)(Interface *interface, Faces velocity, double dt);
    /* This rank's share of the surface energy, given its share of the interface's area. */
    double (*energy)(const Interface *interface, double area);
} Model;

extern const Model VOF_MODEL, PHASE_FIELD_MODEL;

struct Interface {
    const Case *c;
    const Mesh *mesh;
    const Model *model;
    double *const *scratch; /* SCRATCH_FIELDS of them, lent for the length of a call */
    double *alpha;          /* mirrored into ALPHA_HALO ghosts */
    Faces pull;             /* capillary force over the face's area */
    double step_limit;      /* this rank's longest stable step */
    double exported;        /* this rank's liquid that left in the last step */
    Band band;
    Wetting wetting;
    PhaseField *phase_field; /* NULL for VOF */
};

/* Collective, all. The case, the mesh and the scratch fields must outlive the interface. */
Status interface_create(const Case *c, const Mesh *mesh, double *const scratch[SCRATCH_FIELDS],
                        Arena *arena, Interface *interface, Error *error);
void interface_destroy(Interface *interface);

/* Derives the ghosts and the band from alpha. VOF leaves no pull outside the band. */
void interface_locate(Interface *interface);

/* Carries alpha for one step. `flux` holds the volumes that cross the faces, free of divergence,
 * and is left holding the masses. The pull must then be found again. */
Status interface_advance(Interface *interface, Faces flux, double dt, Error *error);

/* Puts what enters an open side into the first ghosts of alpha. */
void interface_admit_inflow(const Interface *interface);

/* A property of the mixture. A phase field may stray outside [0, 1]; its properties may not. */
KERNEL double mixed(double alpha, double of_liquid, double of_gas)
{
    return of_gas + clamp(alpha, 0, 1) * (of_liquid - of_gas);
}

#endif
