"""What the simulated operator finds when checking the room and the liquid."""

import numpy as np

from app.bench.simulated_rig import liquid_checks
from compliance.assessment.assess import Assessment
from compliance.basics.arrays import Complexes, Floats, floats
from compliance.dielectric.medium import conductivity_s_per_m
from compliance.dielectric.reference_liquids import reference_permittivity, water_permittivity
from compliance.facts.base import Triple
from compliance.facts.room import Room
from instruments.simulated.analysers import Medium
from instruments.simulated.truth import TrueLiquid, Truth


def simulated_room(assessment: Assessment, truth: Truth) -> Room:
    assert assessment.plan is not None
    return truth.room or assessment.plan.simulation.room


def simulated_liquid(
    assessment: Assessment, name: str, frequencies_mhz: list[float] | None = None, truth: Truth | None = None
) -> list[Triple]:
    """Rows of MHz, permittivity and S/m, as the next check finds them."""
    plan = assessment.plan
    assert plan is not None
    planned = TrueLiquid.planned(plan.simulation, name, liquid_checks(assessment.history)[name] + 1)
    liquid = truth.liquids.get(name, planned) if truth else planned
    found = ((each, liquid.at(each)) for each in frequencies_mhz or assessment.frequencies_to_check(name))
    return [(frequency_mhz, each.permittivity, each.conductivity_s_per_m) for frequency_mhz, each in found]


def simulated_medium(
    step: str, reference: str, temperature_c: float, assessment: Assessment, name: str
) -> Medium | None:
    """What the simulated operator holds the coaxial probe in. None is the short."""

    def phantom_liquid(frequencies_mhz: Floats) -> Complexes:
        rows = floats(simulated_liquid(assessment, name, np.clip(frequencies_mhz, 300, 6000).tolist()))
        return np.asarray(rows[:, 1] - 1j * rows[:, 2] / conductivity_s_per_m(1, 1) / frequencies_mhz)

    media: dict[str, Medium] = {
        "air": lambda frequencies_mhz: np.ones(len(frequencies_mhz), dtype=complex),
        "water": lambda frequencies_mhz: water_permittivity(frequencies_mhz, temperature_c),
        "reference": lambda frequencies_mhz: reference_permittivity(reference, frequencies_mhz, temperature_c),
        "sample": phantom_liquid,
    }
    return media.get(step)
