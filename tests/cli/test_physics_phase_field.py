"""The Cahn-Hilliard model. Its pressure jump and sessile angles are among the benchmarks."""
import numpy as np
from physics import RADIUS, impact_box, kept_volume

pytest_plugins = "physics_fixtures"

PHASE_FIELD = {"interface.model": "phase_field"}


def test_an_impact_keeps_its_phase_and_is_the_same_on_three_ranks(simulate):
    impact = {**impact_box(3, 3, 16), "drop.z": 1.1 * RADIUS, "bottom.contact_angle": 70,
              "numbers.Re": 300, "time.end": 0.8 * RADIUS, "pressure.tolerance": 1e-13}
    serial, parallel = (simulate("impact.ini", PHASE_FIELD, impact, ranks=ranks)
                        for ranks in (None, 3))
    assert serial.history["extent"][-1] > 1.2 * RADIUS
    assert kept_volume(serial) < 1e-8
    assert kept_volume(parallel) < 1e-8
    assert np.abs(parallel.final().alpha - serial.final().alpha).max() < 1e-8


def test_free_energy_falls_without_flow(simulate):
    """Fluids too heavy to move leave diffusion alone to round off a square."""
    run = simulate("static-drop.ini", PHASE_FIELD, {
        "drop.radius": "", "drop.x": "", "drop.z": "", "pool.height": 0.5, "pool.width": 0.5,
        "liquid.density": 1e15, "gas.density": 1e15, "interface.mobility": 1e-3,
        "time.end": 2, "time.max_dt": 0.01, "output.history_interval": 1})
    energy = run.history["surface_energy"]
    assert run.history["max_speed"].max() < 1e-9
    assert np.diff(energy).max() < 0
    assert energy[-1] < 0.99 * energy[0]
    assert kept_volume(run) < 1e-8
