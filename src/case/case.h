/* A resolved case: SI units, defaults filled in, every value checked. Plain data, free to copy. */
#ifndef LAMELLA_CASE_CASE_H
#define LAMELLA_CASE_CASE_H

#include <stdbool.h>

typedef enum { GEOMETRY_PLANAR, GEOMETRY_AXISYMMETRIC } Geometry;
typedef enum { MODEL_VOF, MODEL_PHASE_FIELD } InterfaceModel;
typedef enum { CURVATURE_HEIGHT, CURVATURE_GRADIENT } CurvatureMethod;
typedef enum { PHASE_LIQUID, PHASE_GAS } Phase;
typedef enum { SIDE_LEFT, SIDE_RIGHT, SIDE_BOTTOM, SIDE_TOP, SIDE_COUNT } Side;
typedef enum { BOUNDARY_WALL, BOUNDARY_SYMMETRY, BOUNDARY_OPEN } BoundaryType;
typedef enum { INFLOW_GAS, INFLOW_LIQUID, INFLOW_ADJACENT } Inflow;
typedef enum {
    CONTACT_CONSTANT,
    CONTACT_KISTLER,
    CONTACT_COX_VOINOV,
    CONTACT_TANH,
    CONTACT_TANH_DIFFERENCE
} ContactModel;
typedef enum {
    RHEOLOGY_NEWTONIAN,
    RHEOLOGY_POWER_LAW,
    RHEOLOGY_CARREAU_YASUDA,
    RHEOLOGY_HERSCHEL_BULKLEY
} RheologyModel;
typedef enum {
    PRECONDITIONER_LINE,
    PRECONDITIONER_PFMG,
    PRECONDITIONER_SMG,
    PRECONDITIONER_BOOMERAMG
} Preconditioner;

typedef struct {
    double density;
    double viscosity; /* dynamic */
} Fluid;

/* How the liquid's viscosity falls from its value at rest; see rheology.h. */
typedef struct {
    RheologyModel model;
    double min_viscosity, consistency, index, time_constant, transition, yield_stress;
} Rheology;

typedef struct {
    bool present;
    double radius, x, z;
    double speed, speed_x; /* downward, and to the right */
    double deformation;    /* r = radius (1 + deformation P2(cos of the angle from z)) */
    double cap_angle;      /* not 0: a cap of the same volume on the bottom, and z is 0 */
    Phase phase;
    bool marker; /* whether its liquid is followed; the first drop's only */
} Drop;

typedef struct {
    bool present;
    double left, right, bottom, top;
    Phase phase;
} Rectangle;

enum { DROP_CAPACITY = 8, BOX_CAPACITY = 4 };

/* A stretch of the mesh whose cells are a geometric series. */
typedef struct {
    double length;
    int cells;      /* 0 for a zone that is not there */
    double grading; /* the last cell over the first */
} Zone;

typedef enum { ALONG_X, ALONG_Z, ALONG_COUNT } Along;
enum { ZONE_CAPACITY = 8 };

/* Angles are in degrees, through the liquid. */
typedef struct {
    BoundaryType type;
    double speed;       /* of a wall along itself, towards greater x or z */
    double slip_length; /* INFINITY is free slip */
    double contact_angle;
    double advancing_angle;     /* contact_angle unless given */
    double receding_angle;      /* likewise; between the two the contact line is pinned */
    ContactModel contact_model; /* how the line's speed changes those two */
    double microscopic_length;  /* the inner length of the Cox-Voinov law */
    double speed_scale;         /* of the tanh laws */
    Inflow inflow;              /* adjacent: whatever fills the cell next to the side */
} Boundary;

typedef struct {
    struct {
        double length, height, gravity;
        double inclination; /* degrees; gravity leans towards greater x */
        Geometry geometry;
    } domain;
    struct {
        int nx, nz;
        double grading_x, grading_z;
        Zone zones[ALONG_COUNT][ZONE_CAPACITY]; /* read them through case_spacing */
    } mesh;
    Fluid liquid, gas;
    Rheology rheology;
    struct {
        double surface_tension;
        InterfaceModel model;
        double compression;
        CurvatureMethod curvature;
        double rupture_thickness; /* of a film of gas on a wall */
        double width, mobility;   /* of the phase field; 0 derives them from the mesh */
    } interface;
    union {
        Drop drop; /* the first, to which the measures and the numbers refer */
        Drop drops[DROP_CAPACITY];
    };
    Rectangle boxes[BOX_CAPACITY];
    /* Liquid where x < width and z < height + amplitude cos(2 pi x / wavelength). */
    struct {
        bool present;
        double height, width, amplitude, wavelength;
        double meniscus_angle; /* not 90: the surface is a circular arc of mean `height`, level at
                                  x = 0, that meets x = width at this contact angle */
    } pool;
    struct {
        double speed; /* u = speed sin(pi x / length) cos(pi z / height) at the start; 0 for none */
    } vortex;
    Boundary sides[SIDE_COUNT];
    struct {
        double end;
        long max_steps; /* 0 for no limit */
        double courant;
        double capillary; /* fraction of the capillary step limit */
        double max_dt;    /* INFINITY for no limit */
        bool stop_after_peak, stop_after_rebound;
        double wall_clock; /* INFINITY for no limit */
        double step_limit; /* of the estimate; see case_check_limits */
    } time;
    struct {
        Preconditioner preconditioner;
        double tolerance; /* volume error of a step, as a fraction of a cell's volume */
        int correctors;
        int max_iterations;
    } pressure;
    struct {
        double snapshot_interval, checkpoint_interval;
        int history_interval; /* steps */
        double snapshot_limit, byte_limit;
    } output;
    /* How the case was given, for the warnings. No result depends on these, and none is written. */
    struct {
        bool numbers_set_liquid; /* an override changed what [numbers] turns into properties */
        bool property_overruled; /* a property stands beside the Re or We that replaces it */
        bool drop_raised;        /* an override of its size would have put it inside the wall */
    } remarks;
} Case;

static inline bool case_side_is_open(const Case *c, Side side)
{
    return c->sides[side].type == BOUNDARY_OPEN;
}

static inline bool contact_model_is_tanh(ContactModel model)
{
    return model == CONTACT_TANH || model == CONTACT_TANH_DIFFERENCE;
}

#endif
