"""The benchmarks that verify the solver; docs/validation.md describes them."""
