"""Drops and bubbles away from walls."""
import numpy as np
import pytest
from physics import RADIUS, impact_box, kept_volume

pytest_plugins = "physics_fixtures"


def test_a_resting_microbubble_stays(simulate):
    cell = 2e-6
    run = simulate("impact.ini", {
        "domain.length": 50 * cell, "domain.height": 50 * cell, "mesh.nx": 50, "mesh.nz": 50,
        "mesh.grading_z": 1, "right.type": "symmetry", "bottom.slip_length": 0,
        "drop.phase": "gas", "drop.radius": 30e-6, "drop.x": 25.3 * cell, "drop.z": 24.6 * cell,
        "drop.speed": 0, "time.end": 0.5e-3, "time.stop_after_peak": "no"})
    x, z = run.history["centroid_x"], run.history["centroid_z"]
    assert -run.history["pressure_jump"][-1] == pytest.approx(2400, rel=0.005)
    assert np.hypot(x - x[0], z - z[0]).max() < cell


def test_a_heavy_drop_never_speeds_up(simulate):
    run = simulate("impact.ini", impact_box(3, 14, 12),
                   {"gas.density": 1, "drop.z": 12 * RADIUS, "time.end": 10 * RADIUS})
    speed = -run.history["rise_velocity"]
    # The mean speed is exact only to the share of the gas that the drop's edge cells carry.
    assert (speed - np.minimum.accumulate(speed)).max() < 1e-3
    assert 0.95 < speed[-1] < speed[0]


def test_a_fall_depends_on_neither_grid_lines_nor_the_step(simulate):
    cells, duration, gravity = 16, 0.03, 9.81
    falling = {**impact_box(2, 6, cells), "domain.gravity": gravity, "drop.speed": 0,
               "time.end": duration}

    def fall(shift, settings):
        run = simulate("impact.ini", falling, {"drop.z": (4 + shift / cells) * RADIUS}, settings)
        height = run.history["centroid_z"]
        assert run.history["max_speed"].max() < 3 * gravity * duration
        return height[0] - height[-1], run.summary["steps"]

    tangent, steps = fall(0, {})
    short_steps = {"time.max_dt": duration / steps / 10}
    others = [fall(0.3, {})[0], fall(0, short_steps)[0], fall(0.3, short_steps)[0]]
    assert others == pytest.approx([tangent] * 3, rel=0.01)
    assert others[-1] == pytest.approx(gravity * duration**2 / 2, rel=0.01)


@pytest.mark.parametrize("side, speed", [("bottom", 1), ("top", -1)])
def test_a_drop_leaves_through_an_open_side(simulate, side, speed):
    run = simulate("impact.ini", impact_box(3, 4, 12), {
        "bottom.slip_length": "", "bottom.contact_angle": "", f"{side}.type": "open",
        "drop.z": 2 * RADIUS, "drop.speed": speed, "time.end": 5 * RADIUS})
    volume = run.history["liquid_volume"]
    assert volume[-1] < 1e-3 * volume[0]
    assert kept_volume(run) < 1e-8
