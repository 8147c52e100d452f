"""The newer layout, other solvers with the same equations, and the models of the stress."""
import pytest
from foam_case import ALPHA, CONTROL, FILES, FLUIDS, P, SHAPES, read_keys

pytest_plugins = "foam_case"

STRESS, WATER = "constant/momentumTransport", "constant/physicalProperties.water"
OLD_STRESS = "constant/turbulenceProperties"
ZONES = """defaultValues { alpha.water 0; U (0 0 0); }
zones
{
    drop { type cylinder; point1 (0 0.005 -1); point2 (0 0.005 1); radius 0.002;
           values { alpha.water 1; U (0 -2 0); } }
    film { type box; box (-1 -1 -1) (1 0.001 1); values { alpha.water 1; } }
}
"""
ANGLE = "theta0 70;"


def by_phase(water):
    return [(STRESS, "simulationType twoPhaseTransport;"),
            (f"{STRESS}.air", "simulationType laminar;"), (f"{STRESS}.water", water)]


def generalised(model):
    return f"simulationType laminar; laminar {{ model generalisedNewtonian; {model} }}"


@pytest.fixture
def newer(foam):
    (foam.folder / FLUIDS).unlink()
    foam.edit((CONTROL, "interFoam;", "foamRun; solver incompressibleVoF;"),
              ("constant/phaseProperties", "phases (water air); sigma 0.05;"),
              (WATER, "viscosityModel constant; nu 2e-6; rho 900;"),
              ("constant/physicalProperties.air", "viscosityModel constant; nu 1e-5; rho 2;"),
              (STRESS, "simulationType laminar;"), (P, "totalPressure", "prghTotalPressure"),
              (ALPHA, "constantAlphaContactAngle", "contactAngle"))
    return foam


CARREAU = "viscosityModel BirdCarreau; nuInf 1e-7; k 1; n 0.5;"
NEWER = {
    "foamRun": ([], {}),
    "solver alone": ([(CONTROL, "application foamRun;", "")], {}),
    "interFoam": ([(CONTROL, "foamRun; solver incompressibleVoF", "interFoam")], {}),
    "older files left behind": ([(FLUIDS, FILES[FLUIDS].replace("900", "1")),
                                 (OLD_STRESS, "simulationType RAS;")], {}),
    "angle as a model": ([(ALPHA, ANGLE, "contactAngle { type constant; theta0 70; }")], {}),
    "angle that tends to its limits": (
        [(ALPHA, ANGLE,
          f"contactAngle {{ type dynamic; {ANGLE} uTheta 3; thetaAdv 90; thetaRec 60; }}")],
        {"bottom.contact_model": "tanh", "bottom.advancing_angle": 90, "bottom.receding_angle": 60,
         "bottom.speed_scale": 3}),
    "model by phase": (by_phase(generalised(CARREAU)),
                       {"liquid.model": "carreau_yasuda", "liquid.min_viscosity": 9e-5}),
    "zones": ([(SHAPES, ZONES)], {"pool.height": 0.001}),
    "functions": ([("system/functions", "#includeFunc probes(U)\n")], {}),
    "laminar by phase": (by_phase("simulationType laminar;"), {}),
    "Newtonian by phase": (by_phase(generalised("viscosityModel Newtonian;")), {}),
    "Newtonian mixture": ([(STRESS, generalised("viscosityModel Newtonian;"))], {}),
}


@pytest.mark.parametrize("edits, changes", NEWER.values(), ids=NEWER)
def test_newer_layout(newer, edits, changes):
    newer.edit(*edits)
    newer.assert_imports(changes)


NOT_NEWER = {
    "solver compressibleVoF": [(CONTROL, "incompressibleVoF", "compressibleVoF")],
    "both transportProperties and": [(CONTROL, "foamRun", "interFoam"), (FLUIDS, FILES[FLUIDS])],
    "heat": [(WATER, "thermoType { type heRhoThermo; }")],
    "BirdCarreau for the mixture": [(STRESS, generalised(CARREAU))],
    "laminar model Giesekus": by_phase("laminar { model Giesekus; }"),
    "RAS, kEpsilon": by_phase("simulationType RAS; RAS { model kEpsilon; }"),
    "mover": [("constant/dynamicMeshDict", "topoChanger { type refiner; } mover { type a; }")],
    "type coded": [("system/functions", "push { type coded; }")],
    "fvModels.orig:1: drag": [("constant/fvModels.orig", "drag { type porosityForce; }")],
    "select outside": [(SHAPES, ZONES.replace("type box;", "type box; select outside;"))],
    "zoneType face": [(SHAPES, ZONES.replace("type box;", "type box; zoneType face;"))],
    "gravitational": [(ALPHA, ANGLE, f"contactAngle {{ type gravitational; {ANGLE} }}")],
}


@pytest.mark.parametrize("reason", NOT_NEWER)
def test_newer_layout_is_refused(newer, reason):
    newer.edit(*NOT_NEWER[reason])
    newer.assert_refused(reason)


@pytest.mark.parametrize("solver", ("interIsoFoam", "interFlow"))
def test_solver_with_the_same_equations(foam, solver):
    foam.edit((CONTROL, "interFoam", solver))
    assert f"{solver} has the equations of interFoam, but the scheme" in foam.assert_imports()


def test_surface_forces_of_interflow(foam):
    foam.edit((CONTROL, "interFoam", "interFlow"),
              (FLUIDS, "sigma 0.05;", "sigma 1; surfaceForces { sigma 0.05; gravity (0 0 0); }"))
    foam.assert_refused("gravity differs")
    foam.edit((FLUIDS, "(0 0 0)", "(0 -9.8 0)"))
    foam.assert_imports()


@pytest.mark.parametrize("setting", ("isoAdvector { prescribedU true; }",
                                     "PIMPLE { nCorrectors -1; }"))
def test_prescribed_flow_is_refused(foam, setting):
    foam.edit((CONTROL, "interFoam", "interFlow"), ("system/fvSolution", setting))
    foam.assert_refused("a prescribed flow")


def test_start_from_setalphafield(foam):
    (foam.folder / SHAPES).unlink()
    shape = "system/setAlphaFieldDict"
    foam.write(shape, "field alpha.water; type sphere; radius 0.002; origin (0 0.005 0);")
    foam.assert_refused("smears a sphere")
    foam.edit((shape, "sphere", "plane"))
    foam.assert_refused("setAlphaField of type plane")
    foam.edit((shape, "plane", "cylinder; direction (0 0 1)"))
    foam.assert_imports({"drop.speed": 0})


@pytest.mark.parametrize("edits", (
    [(OLD_STRESS, "simulationType laminar; RAS { RASModel kEpsilon; }")],
    [(OLD_STRESS, "simulationType RAS; RAS { RASModel laminar; }")],
    [(OLD_STRESS, "simulationType RASModel;"), ("constant/RASProperties", "RASModel laminar;")]))
def test_laminar_flow_by_any_name(foam, edits):
    foam.edit(*edits)
    foam.assert_imports()


def use_model(foam, model, coefficients, phase="nu 2e-6;"):
    entries = " ".join(f"{key} {value};" for key, value in coefficients.items())
    foam.edit((FLUIDS, f"Newtonian; {phase}", f"{model}; nu 7; {model}Coeffs {{ {entries} }}"))


# Coefficients, and OpenFOAM's kinematic viscosity at the shear rate s.
MODELS = {
    "powerLaw": ({"k": 1e-4, "n": 0.5, "nuMin": 2e-6, "nuMax": 1e-3},
                 lambda s: max(2e-6, min(1e-3, 1e-4 / s**0.5))),
    "BirdCarreau": ({"nu0": 5e-5, "nuInf": 3e-6, "k": "[0 0 1 0 0 0 0] 3", "n": 0.4, "a": 1.5},
                    lambda s: 3e-6 + 47e-6 * (1 + (3 * s)**1.5)**-0.4),
    "CrossPowerLaw": ({"nu0": 5e-5, "nuInf": 3e-6, "m": 2, "n": 0.7},
                      lambda s: 3e-6 + 47e-6 / (1 + (2 * s)**0.7)),
    "HerschelBulkley": ({"nu0": 0.1, "tau0": 0.01, "k": 2e-4, "n": 0.6},
                        lambda s: min(0.1, (0.01 + 2e-4 * s**0.6) / s)),
}


def our_viscosity(keys, s):
    def key(name, default=0):
        return keys.get(f"liquid.{name}", default)

    least, most, n = key("min_viscosity"), key("viscosity"), key("index")
    if key("model") == "carreau_yasuda":
        a = key("transition", 2)
        return least + (most - least) * (1 + (key("time_constant") * s)**a)**((n - 1) / a)
    assert key("model") == ("herschel_bulkley" if key("yield_stress") else "power_law")
    return max(least, min(most, (key("yield_stress") + key("consistency") * s**n) / s))


@pytest.mark.parametrize("model", MODELS)
def test_viscosity_model_keeps_its_curve(foam, model):
    coefficients, nu = MODELS[model]
    use_model(foam, model, coefficients)
    foam.run()
    for s in (10.0**power for power in range(-4, 7)):
        assert our_viscosity(read_keys(foam.output), s) == pytest.approx(900 * nu(s), rel=1e-9)


@pytest.mark.parametrize("model, change", [
    ("powerLaw", {"k": 1, "n": 1, "nuMin": 0, "nuMax": 2e-6}),
    ("BirdCarreau", {"nu0": 2e-6, "n": 1}), ("CrossPowerLaw", {"nu0": 2e-6, "nuInf": 2e-6}),
    ("HerschelBulkley", {"k": 2e-6, "n": 1, "tau0": 0})])
def test_constant_viscosity_model_is_newtonian(foam, model, change):
    use_model(foam, model, MODELS[model][0] | change)
    assert "Newtonian" in foam.assert_imports({"liquid.model": None})


@pytest.mark.parametrize("model, change", [
    ("powerLaw", {"nuMin": 1}), ("BirdCarreau", {"n": 1.2}), ("CrossPowerLaw", {"n": 1.2}),
    ("CrossPowerLaw", {"nuInf": 1})])
def test_viscosity_model_beyond_our_laws_is_refused(foam, model, change):
    use_model(foam, model, MODELS[model][0] | change)
    foam.assert_refused(model, *change)


def test_gas_must_be_newtonian(foam):
    use_model(foam, "powerLaw", MODELS["powerLaw"][0], "nu 1e-5;")
    foam.assert_refused("only the denser phase")


# Under generalisedNewtonian, with the phase's nu of 2e-6: the entries, our keys, and the warnings.
THINNING = {"liquid.model": "carreau_yasuda", "liquid.min_viscosity": 9e-5, "liquid.index": 0.5}
INNER = "viscosityModel BirdCarreau; BirdCarreau { nuInf 1e-7; k 3; n 0.5; }"
BULKLEY = "viscosityModel HerschelBulkley; tau0 0.01; n 0.6; k"
YIELDING = {"liquid.consistency": 0.18, "liquid.index": 0.6, "liquid.yield_stress": 9}
GENERALISED = {
    "nu0": (f"{CARREAU} nu0 1;", {**THINNING, "liquid.time_constant": 1}, ["'nu0 1'"]),
    "nu": ("viscosityModel Newtonian; nu 1;", {}, ["'nu 1'"]),
    "tauStar": (f"{CARREAU} tauStar 1e-5;", {**THINNING, "liquid.time_constant": 0.2}, ["'k 1'"]),
    "tauStar of 0": (f"{CARREAU} tauStar 0;", {"liquid.model": None}, ["'k 1'"]),
    "tauStar alone": ("viscosityModel CrossPowerLaw; nuInf 1e-7; n 0.5; tauStar 4e-6;",
                      {**THINNING, "liquid.time_constant": 0.5}, []),
    "without Coeffs": (INNER, {**THINNING, "liquid.time_constant": 3}, []),
    "nested without Coeffs": (f"generalisedNewtonian {{ {INNER} }}", THINNING, []),
    "true dimensions": (f"{BULKLEY} [0 2 -1.4 0 0 0 0] 2e-4;", YIELDING, []),
    "true units": (f"{BULKLEY} 2 [cm^2 s^-1.4];", YIELDING, []),
    "older dimensions": (f"{BULKLEY} [0 2 -1 0 0 0 0] 2e-4;", YIELDING, []),
}


@pytest.mark.parametrize("entries, changes, warnings", GENERALISED.values(), ids=GENERALISED)
def test_generalised_newtonian_builds_on_the_phase(newer, entries, changes, warnings):
    newer.edit(*by_phase(generalised(entries)))
    newer.assert_warns(*warnings, changes=changes)


@pytest.mark.parametrize("entries, reason", [
    (f"{BULKLEY} [0 2 -1.5 0 0 0 0] 2e-4;", "expected dimensions [0 2 -1.4"),
    (f"{INNER} {CARREAU}", "keep one set")])
def test_doubtful_coefficients_are_refused(newer, entries, reason):
    newer.edit(*by_phase(generalised(entries)))
    newer.assert_refused(reason)


def test_model_of_a_phase_needs_two_phase_transport(newer):
    newer.write(f"{STRESS}.water", generalised(CARREAU))
    newer.assert_warns("momentumTransport.water: this file", changes={"liquid.model": None})


@pytest.mark.parametrize("suffix", ("", "Coeffs"))
def test_transport_model_keeps_its_own_nu0_and_k(foam, suffix):
    foam.edit((FLUIDS, "Newtonian; nu 2e-6;", f"BirdCarreau; nu 7; BirdCarreau{suffix} "
               "{ nu0 2e-6; nuInf 1e-7; k 3; n 0.5; tauStar 1; }"))
    foam.assert_warns("'nu 7'", "'tauStar 1'", changes={**THINNING, "liquid.time_constant": 3})
