"""What the simulated operator finds when checking the liquid."""

from compliance.assessment.assess import Assessment
from compliance.assessment.cells import frequencies_of
from compliance.facts.base import Triple
from compliance.facts.plan import SimulatedLiquid
from compliance.liquid_targets import target


def simulated_liquid(assessment: Assessment, name: str, frequencies_mhz: list[float] | None = None) -> list[Triple]:
    """Rows of MHz, permittivity and S/m. The liquid has changed a little once it has been checked."""
    plan, bench = assessment.plan, assessment.bench
    assert plan is not None
    assert bench is not None
    liquid = next((liquid for liquid in plan.simulation.liquids if liquid.name == name), SimulatedLiquid(name=name))
    change = 1 + (liquid.change_percent / 100 if assessment.outcomes.liquids.opening(name) else 0)
    return [
        (
            frequency_mhz,
            round(target(frequency_mhz).permittivity * (1 + liquid.permittivity_percent / 100), 3),
            round(target(frequency_mhz).conductivity_s_per_m * (1 + liquid.conductivity_percent / 100) * change, 4),
        )
        for frequency_mhz in frequencies_mhz or frequencies_of(plan, bench, name)
    ]
