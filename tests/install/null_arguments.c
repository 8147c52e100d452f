/* Gives each public function NULL for each pointer, and prints what every rank got back. The last
 * rank alone holds the NULL texts, so the others must hear of them. Usage: CASE FOLDER */
#include <lamella/lamella.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static void show(const char *call, int outcome, const lamella_simulation *simulation)
{
    if (printf("%s: %d %s\n", call, outcome, lamella_message(simulation)) < 0 || fflush(stdout))
        exit(EXIT_FAILURE);
}

static void call_without_a_simulation(const char *path, const char *folder)
{
    show("create", !lamella_create(MPI_COMM_NULL) && !lamella_create((MPI_Comm)0), NULL);
    show("read", (int)lamella_read(NULL, path), NULL);
    show("set", (int)lamella_set(NULL, "time.max_steps", "1"), NULL);
    show("run", (int)lamella_run(NULL, folder, LAMELLA_FRESH), NULL);
    show("result", isnan(lamella_result(NULL, "steps")) != 0, NULL);
    show("warning", !lamella_warning(NULL, 0), NULL);
    lamella_destroy(NULL);
}

static void call_without_a_text(const char *path, const char *folder, int last)
{
    lamella_simulation *s = lamella_create(MPI_COMM_WORLD);
    show("good read", (int)lamella_read(s, path), s);
    show("good set", (int)lamella_set(s, "time.max_steps", "2"), s);
    show("path", (int)lamella_read(s, last ? NULL : path), s);
    show("key", (int)lamella_set(s, last ? NULL : "time.max_steps", "3"), s);
    show("value", (int)lamella_set(s, "time.max_steps", last ? NULL : "4"), s);
    show("folder", (int)lamella_run(s, last ? NULL : folder, LAMELLA_FRESH), s);
    show("good run", (int)lamella_run(s, folder, LAMELLA_FRESH), s);
    show("steps", (int)lamella_result(s, "steps"), s);
    show("name", isnan(lamella_result(s, NULL)) != 0, s);
    lamella_destroy(s);
}

int main(int argc, char **argv)
{
    int rank = 0;
    int ranks = 0;
    if (argc != 3 || MPI_Init(&argc, &argv) != MPI_SUCCESS ||
        MPI_Comm_rank(MPI_COMM_WORLD, &rank) != MPI_SUCCESS ||
        MPI_Comm_size(MPI_COMM_WORLD, &ranks) != MPI_SUCCESS)
        return EXIT_FAILURE;
    call_without_a_simulation(argv[1], argv[2]);
    call_without_a_text(argv[1], argv[2], rank == ranks - 1);
    return MPI_Finalize() == MPI_SUCCESS ? EXIT_SUCCESS : EXIT_FAILURE;
}
