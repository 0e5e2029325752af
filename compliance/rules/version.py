"""Which rules this version judges by, as a session stores them."""

from functools import cache

from compliance.facts import records
from resources import read_resource

# Raised whenever the same readings and facts could give another value or verdict.
METHOD_VERSION = 2
_TABLES = ("amended", "original", "liquid_targets", "exposures", "practice")


@cache
def rules_in_force() -> records.RulesRecorded:
    tables = {name: read_resource(f"rules/{name}.toml") for name in _TABLES}
    return records.RulesRecorded.model_validate({"method_version": METHOD_VERSION, "tables": tables})
