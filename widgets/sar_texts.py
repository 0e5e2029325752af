"""Bounds and estimates of SAR, which like results claim nothing under the detection limit."""

from compliance.rules.exposures import DETECTION_LIMIT_W_PER_KG, sar_text, upper_text
from resources.text import tr


def bound_text(sar_w_per_kg: float, mark: str = "≤ ", decimals: int = 3) -> str:
    if mark == "≤ ":
        return upper_text(sar_w_per_kg, decimals)
    return sar_text(sar_w_per_kg) if sar_w_per_kg < DETECTION_LIMIT_W_PER_KG else f"{mark}{sar_w_per_kg:.{decimals}f}"


def scaled_legend() -> str:
    return tr("Scaled, for the verdict. In brackets: as measured.")
