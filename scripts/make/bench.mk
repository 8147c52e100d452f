.PHONY: bench

BANDWIDTH = $(BUILD)/scripts/benchmark/bandwidth
$(BANDWIDTH): $(BANDWIDTH).o $(BUILD)/liblamella.a
	$(LINK)

bench: all $(BANDWIDTH) ## time Lamella against interFoam; ARGS=--help lists other measurements
	. scripts/mpi.sh && PYTHONPATH=scripts $(PYTHON) -m benchmark --build $(BUILD) $(ARGS)
