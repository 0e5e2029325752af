"""What a measurement found, as it was issued."""

from compliance.facts.base import Facts, Method, Pair, Triple
from compliance.facts.job import Aim, Area


class ZoomResult(Facts):
    sar_10g: float
    sar_1g: float
    peak_sar: float
    # The 10 g cube's front face and its axes, in the section's coordinates.
    face_mm: Triple
    axes: tuple[Triple, Triple, Triple]
    # This, and the second layer, half power and misfit below, count only what noise cannot explain.
    at_edge: bool
    unreachable_points: int
    step_mm: float
    edge_mm: float
    depths_mm: tuple[float, ...]
    second_layer_ratio: float
    half_power_mm: float
    misfit: float
    probe_angle_deg: float


class ScanResult(Facts):
    """SAR is in W/kg, before any liquid correction."""

    sar_10g: float
    # None where a screening's points do not support them.
    sar_1g: float | None
    peak_sar: float | None
    zooms: tuple[ZoomResult, ...] = ()
    # Places that call for a zoom scan but where none could be made.
    unscanned_peaks_mm: tuple[Pair, ...] = ()
    # Places in the area that the probe could not reach.
    unread_places_mm: tuple[Pair, ...] = ()
    hot_spot_mm: Pair
    # Where the area scan found SAR worth looking for again at a nearby frequency.
    hot_area: Area | None = None
    # Of screening only: what the 10 g value does not exceed, None if that cannot be said; and what it reaches.
    upper_10g: float | None = None
    lower_10g: float | None = None
    # What a later screening may borrow; and where that was partly inferred, the bound over the value.
    shape: str = ""
    shape_looseness: float = 1.0
    # False when no reading topped both the probe's detection limit and the noise; then drift cannot be told either.
    field_found: bool
    drift_percent: float | None
    # How much of that noise may account for.
    drift_noise_percent: float | None = None
    # The zoom scan that differs most from the area scan, unless noise explains it.
    zoom_level_percent: float | None = None
    # The first readings found nothing where later ones show a field.
    silent_at_first: bool = False
    # Each diode's lowest and highest part of the SAR.
    diode_spans: tuple[Pair, ...] = ()
    # Well below zero, it shows that the probe was zeroed in a field.
    lowest_reading: float
    # One reading's standard deviation. Version 0.1 stored neither this nor the next, and allowed nothing for noise.
    noise_w_per_kg: float | None = None
    # The 10 g value of a plane wave as strong as the highest reading: what no fault of shape or grid could exceed.
    ceiling_10g: float | None = None
    temperatures_c: Pair
    points: int
    bench_seconds: float
    # Of those, by the role of the pass, with the way to it. Format 1 has none.
    seconds_by_role: tuple[tuple[str, float], ...] = ()
    # When the last unbroken stretch of readings began: the moment at which the liquid's age counts.
    continued_s: float

    def lent_to(self, aim: Aim) -> Aim:
        loan = {"borrowed_shape": self.shape, "lent_in_full": bool(self.zooms), "lent_looseness": self.shape_looseness}
        return aim.model_copy(update=loan)


class Combined(Facts):
    """Several bands by one method of clause 5."""

    method: Method
    # None where the method does not apply.
    sar_10g: float | None
    # For 5(4) with its best cube at the edge: the true value is at least this.
    least_10g: float | None = None
    # For 5(2): the highest point alone, and the sum there, in W/kg at the shell.
    alone_and_summed: Pair | None = None
    warnings: tuple[str, ...] = ()
