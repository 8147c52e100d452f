BUILD ?= build
CC = mpicc
CFLAGS ?= -O3 -g -march=native -mprefer-vector-width=512
STRICT = -std=c11 -Wall -Wextra -Wshadow -fopenmp-simd -fno-math-errno -fno-trapping-math \
         -ffp-contract=fast
CPPFLAGS += -D_XOPEN_SOURCE=700 -Isrc -Iinclude -isystem /usr/include/hypre \
            $(shell pkg-config --cflags hdf5-openmpi inih gsl)
LDLIBS += -lHYPRE -lcsv $(shell pkg-config --libs hdf5-openmpi inih gsl) -lm

LIBRARY = $(patsubst %.c,$(BUILD)/%.o,$(filter-out src/cli/%,$(wildcard src/*/*.c)))
PROGRAM = $(patsubst %.c,$(BUILD)/%.o,$(wildcard src/cli/*.c))

$(BUILD)/lamella: $(PROGRAM) $(BUILD)/liblamella.a
	$(CC) $(CFLAGS) $^ $(LDLIBS) -o $@

$(BUILD)/liblamella.a: $(LIBRARY)
	$(AR) rcs $@ $^

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(CPPFLAGS) $(STRICT) $(CFLAGS) -MMD -c $< -o $@

-include $(LIBRARY:.o=.d) $(PROGRAM:.o=.d)

# make build/tests/unit/test_NAME builds one unit test.
SUPPORT = $(patsubst %.c,$(BUILD)/%.o,$(wildcard tests/unit/support*.c))
$(BUILD)/tests/unit/test_%: $(BUILD)/tests/unit/test_%.o $(SUPPORT) $(BUILD)/liblamella.a
	$(CC) $(CFLAGS) $^ $(LDLIBS) -lcmocka -o $@
.SECONDARY:
-include $(wildcard $(BUILD)/tests/unit/*.d)
