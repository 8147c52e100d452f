/* Runs a case at a Weber number of your choice, and prints how far the drop spread.
 *
 *     mpicc impact.c $(pkg-config --cflags --libs lamella) -o impact
 *     mpirun -np 2 ./impact CASE WE FOLDER
 */
#include <lamella/lamella.h>

#include <stdio.h>

static lamella_status impact_run(lamella_simulation *simulation, const char *path, const char *We,
                                 const char *folder)
{
    lamella_status status = lamella_read(simulation, path);
    if (status == LAMELLA_OK)
        status = lamella_set(simulation, "numbers.We", We);
    if (status == LAMELLA_OK)
        status = lamella_run(simulation, folder, LAMELLA_FRESH);
    return status;
}

static void impact_report(const lamella_simulation *simulation, lamella_status status)
{
    if (status == LAMELLA_OK)
        printf("beta_max = %g\n", lamella_result(simulation, "beta_max"));
    else
        (void)fprintf(stderr, "%s\n", lamella_message(simulation));
    for (int i = 0; lamella_warning(simulation, i); i++)
        (void)fprintf(stderr, "warning: %s\n", lamella_warning(simulation, i));
}

int main(int argc, char **argv)
{
    if (argc != 4) {
        (void)fprintf(stderr, "Usage: impact CASE WE FOLDER\n");
        return LAMELLA_BAD_INPUT;
    }
    int rank = 0;
    MPI_Init(&argc, &argv); /* by default, MPI ends the job on any failure of its own */
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    lamella_simulation *simulation = lamella_create(MPI_COMM_WORLD);
    if (!simulation)
        return MPI_Abort(MPI_COMM_WORLD, LAMELLA_FAILED);

    const lamella_status status = impact_run(simulation, argv[1], argv[2], argv[3]);
    if (rank == 0)
        impact_report(simulation, status);

    lamella_destroy(simulation);
    MPI_Finalize();
    return status;
}
