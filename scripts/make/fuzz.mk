# libFuzzer targets: tests/fuzz/fuzz_NAME.c, seeded from tests/fuzz/NAME/ and with the words of
# tests/fuzz/NAME.dict where those exist. Findings and the corpus go to build/fuzz/.
.PHONY: fuzz

FUZZERS ?= $(patsubst tests/fuzz/fuzz_%.c,%,$(wildcard tests/fuzz/fuzz_*.c))
FUZZ_SECONDS ?= 600

fuzz: ## fuzz the readers under ASan and UBSan; FUZZERS=case picks one, FUZZ_SECONDS=600 each
	$(MAKE) --no-print-directory BUILD=$(BUILD)/fuzz $(call assignments,$(MACHINE_SETTINGS)) \
	    CC=clang CFLAGS='$(SANITIZED) -fsanitize=fuzzer-no-link' $(addprefix fuzz/,$(FUZZERS))

$(BUILD)/tests/fuzz/fuzz_%: $(BUILD)/tests/fuzz/fuzz_%.o $(BUILD)/liblamella.a
	$(LINK) -fsanitize=fuzzer

fuzz/%: $(BUILD)/tests/fuzz/fuzz_% FORCE
	mkdir -p $(BUILD)/corpus/$*
	$< -max_total_time=$(FUZZ_SECONDS) -timeout=60 -artifact_prefix=$(BUILD)/$*- \
	    $(addprefix -dict=,$(wildcard tests/fuzz/$*.dict)) $(BUILD)/corpus/$* \
	    $(wildcard tests/fuzz/$*/)
