"""What the simulated operator finds when checking the liquid."""

import numpy as np

from compliance.assessment.assess import Assessment
from compliance.basics.arrays import Complexes, Floats, floats
from compliance.dielectric.medium import conductivity_s_per_m
from compliance.dielectric.reference_liquids import reference_permittivity, water_permittivity
from compliance.facts.base import Triple
from compliance.facts.plan import SimulatedLiquid
from compliance.rules.liquid import target
from instruments.simulated.analysers import Medium


def simulated_liquid(assessment: Assessment, name: str, frequencies_mhz: list[float] | None = None) -> list[Triple]:
    """Rows of MHz, permittivity and S/m. The liquid has changed a little once it has been checked."""
    plan = assessment.plan
    assert plan is not None
    liquid = next((liquid for liquid in plan.simulation.liquids if liquid.name == name), SimulatedLiquid(name=name))
    change = 1 + (liquid.change_percent / 100 if assessment.evidence.liquids.opening(name) else 0)
    return [
        (
            frequency_mhz,
            round(target(frequency_mhz).permittivity * (1 + liquid.permittivity_percent / 100), 3),
            round(target(frequency_mhz).conductivity_s_per_m * (1 + liquid.conductivity_percent / 100) * change, 4),
        )
        for frequency_mhz in frequencies_mhz or assessment.frequencies_to_check(name)
    ]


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
