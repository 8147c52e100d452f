"""What the physics tests share."""
import numpy as np

RADIUS = 0.003  # of the drop in impact.ini, which falls at 1 m/s


def impact_box(length, height, cells_a_radius):
    """impact.ini in a smaller box, given in radii, with square cells."""
    return {"domain.length": length * RADIUS, "mesh.nx": round(length * cells_a_radius),
            "domain.height": height * RADIUS, "mesh.nz": round(height * cells_a_radius),
            "mesh.grading_z": 1, "time.stop_after_peak": "no"}


def kept_volume(run):
    """The greatest change of the liquid in the domain plus that exported, over the first."""
    volume = run.history["liquid_volume"] + run.history["exported_volume"]
    return np.abs(volume / volume[0] - 1).max()


def asymmetry(alpha):
    return np.abs(alpha - alpha[:, ::-1]).max()
