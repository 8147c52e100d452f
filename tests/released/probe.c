/* Answers yes or no to each line of its input:
 *
 *     probe                does lamella_set take KEY=VALUE?
 *     probe CASE FOLDER    has the run of this case a result of that name?
 */
#include <lamella/lamella.h>

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

/* In a simulation of its own, since some keys exclude others. */
static bool is_taken(char *line)
{
    char *sign = strchr(line, '=');
    if (!sign)
        return false;
    *sign = '\0';
    lamella_simulation *simulation = lamella_create(MPI_COMM_WORLD);
    const bool taken = simulation && lamella_set(simulation, line, sign + 1) == LAMELLA_OK;
    lamella_destroy(simulation);
    return taken;
}

int main(int argc, char **argv)
{
    MPI_Init(&argc, &argv);
    lamella_simulation *simulation = lamella_create(MPI_COMM_WORLD);
    if (!simulation)
        return MPI_Abort(MPI_COMM_WORLD, LAMELLA_FAILED);
    const bool runs = argc == 3;
    lamella_status status = runs ? lamella_read(simulation, argv[1]) : LAMELLA_OK;
    if (runs && status == LAMELLA_OK)
        status = lamella_run(simulation, argv[2], LAMELLA_FRESH);
    (void)fputs(lamella_message(simulation), stderr);

    char line[256];
    while (fgets(line, sizeof line, stdin)) {
        line[strcspn(line, "\n")] = '\0';
        const bool yes = runs ? !isnan(lamella_result(simulation, line)) : is_taken(line);
        puts(yes ? "yes" : "no");
    }
    lamella_destroy(simulation);
    MPI_Finalize();
    return status;
}
