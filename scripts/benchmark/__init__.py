"""Times Lamella, alone and against interFoam. `make bench ARGS=--help` lists what it does."""
