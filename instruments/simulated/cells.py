"""A CMW500's settings in each system, and what they make a handset send."""

from collections.abc import Mapping

from compliance.facts.job import Signal
from instruments.channel_numbers import bands_of
from instruments.simulated.scpi_device import OFF_OR_ON, ON_OR_OFF, Choices

_ONE_SLOT = "OFF,OFF,OFF,ON,OFF,OFF,OFF,OFF"
_ATTENUATIONS = dict.fromkeys(("RFS:EATT:OUTP", "RFS:EATT:INP"), ("0", "25"))
SETTINGS: dict[str, Choices] = {
    "lte": {
        **_ATTENUATIONS,
        "DMOD": ("FDD", "TDD"),
        "BAND": ("OB1",),
        "RFS:CHAN:UL": ("18300", "18100"),
        "CELL:BAND:DL": ("B100", "B014"),
        "CELL:ULDL": tuple("1023456"),
        "CELL:SSUB": tuple("7012345689"),
        "CELL:CPR": ("NORM", "EXT"),
        "DL:RSEP:LEV": ("-85", "-120"),
        "UL:PMAX": ("10", "-5", "33"),
        "UL:PUSC:TPC:SET": ("CLO", "MINP", "MAXP"),
        "CONN:ASEM": ("NS01", "NS05"),
        "CONN:CDRX:ENAB": ("0", "DRXL"),
        "CONN:STYP": ("RMC", "UDTT"),
        "CONN:RMC:UL": ("N50,QPSK,T6", "N50,Q16,T19"),
        "CONN:RMC:RBP:UL": ("LOW", "HIGH"),
    },
    "wcdma": {
        **_ATTENUATIONS,
        "CARR:BAND": ("OB1",),
        "RFS:CARR:CHAN:UL": ("9750", "9612"),
        "RFS:CARR:COP": ("-56.1", "-100"),
        "UL:MUEP": ("10", "33"),
        "UL:TPC:SET": ("CLO", "ALL0", "ALL1"),
        "CONN:UET": ("TEST", "VOIC"),
        "CONN:TMOD:TYPE": ("RMC", "HSPA"),
        "CMOD:PATT": ("NONE", "SING"),
    },
    "gsm": {
        **_ATTENUATIONS,
        "BAND:BCCH": ("G09",),
        "RFS:CHAN:TCH": ("62", "1"),
        "RFS:LEV:TCH": ("-80", "-104"),
        "RFS:PMAX:BCCH": ("5", "15"),
        "RFS:PCL:TCH:CSW": ("10", "19", "5"),
        "RFS:HOPP:ENAB:TCH": OFF_OR_ON,
        "CELL:DTX": OFF_OR_ON,
        "CELL:PSD": ON_OR_OFF,
        "CONN:ASC": OFF_OR_ON,
        "CONN:CSW:TMOD": ("FV1", "HV1", "ANHG", "ANH8", "AWH8"),
        "CONN:PSW:SERV": ("TMA", "BLER"),
        "CONN:PSW:TLEV": ("GPRS", "EGPR"),
        "CONN:PSW:CSCH:UL": ("C1", "MC9"),
        "CONN:PSW:SCON:ENAB:DL:CARR": (_ONE_SLOT, "OFF,OFF,ON,ON,ON,ON,OFF,OFF"),
        "CONN:PSW:SCON:ENAB:UL": (_ONE_SLOT, "OFF,ON,ON,ON,OFF,OFF,OFF,OFF"),
        "CONN:PSW:SCON:GAMM:UL": (",".join(["13"] * 8), ",".join(["3"] * 8)),
    },
}
_BAND_AND_CHANNEL = {
    "lte": ("BAND", "RFS:CHAN:UL"),
    "wcdma": ("CARR:BAND", "RFS:CARR:CHAN:UL"),
    "gsm": ("BAND:BCCH", "RFS:CHAN:TCH"),
}
# Downlink, special and uplink subframes.
_TDD_FRAMES = ("DSUUUDSUUU", "DSUUDDSUUD", "DSUDDDSUDD", "DSUUUDDDDD", "DSUUDDDDDD", "DSUDDDDDDD", "DSUUUDSUUD")
_FRAME_MS = {"lte": 10.0, "wcdma": 10.0, "gsm": 120.0}
# One slot of eight, in 25 frames of 26.
_GSM_SLOT = 25 / 26 / 8
_HALF_RATE = ("HV1", "ANHG", "ANH8", "AWH8")
# Until it is told to use its highest power, a handset near the antenna uses very little.
_CLOSED_LOOP_DBM = 0.0


def signal_in_call(system: str, packet: bool, cell: Mapping[str, str], usual: Signal) -> Signal:
    """Of `usual`, which is the handset's own, the channel, the duty factor and any loss of power are the cell's."""
    name, channel = (cell[header] for header in _BAND_AND_CHANNEL[system])
    band = {band.name or f"OB{band.number}": band for band in bands_of(system)}[name]
    frequency_mhz = band.frequency_of(int(channel))
    if system == "lte":
        duty, power_dbm = _lte(cell, usual.power_dbm)
    elif system == "wcdma":
        duty, power_dbm = _wcdma(cell, usual.power_dbm)
    else:
        duty, power_dbm = _gsm(cell, usual.power_dbm, packet, band.highest_power_level)
        frequency_mhz = band.low_mhz if cell["RFS:HOPP:ENAB:TCH"] == "1" else frequency_mhz
    frame_ms = None if duty == 1 else usual.frame_ms or _FRAME_MS[system]
    return usual.model_copy(
        update={"frequency_mhz": frequency_mhz, "duty_factor": duty, "frame_ms": frame_ms, "power_dbm": power_dbm}
    )


def _lte(cell: Mapping[str, str], highest_dbm: float) -> tuple[float, float]:
    duty = 1.0
    if cell["DMOD"] == "TDD":
        frame, pilot_symbols = _TDD_FRAMES[int(cell["CELL:ULDL"])], 1 if int(cell["CELL:SSUB"]) < 5 else 2
        duty = (frame.count("U") + frame.count("S") * pilot_symbols / 12) / len(frame)
    if cell["CONN:CDRX:ENAB"] != "0" or cell["CONN:STYP"] != "RMC":
        duty /= 4
    reduction_db = (not cell["CONN:RMC:UL"].startswith("N1,QPSK")) + (cell["CONN:ASEM"] != "NS01")
    highest_dbm = min(highest_dbm - reduction_db, float(cell["UL:PMAX"]))
    return duty, highest_dbm if cell["UL:PUSC:TPC:SET"] == "MAXP" else _CLOSED_LOOP_DBM


def _wcdma(cell: Mapping[str, str], highest_dbm: float) -> tuple[float, float]:
    highest_dbm = min(highest_dbm - (cell["CONN:TMOD:TYPE"] != "RMC"), float(cell["UL:MUEP"]))
    duty = 1.0 if cell["CMOD:PATT"] == "NONE" else 0.8
    return duty, highest_dbm if cell["UL:TPC:SET"] == "ALL1" else _CLOSED_LOOP_DBM


def _gsm(cell: Mapping[str, str], highest_dbm: float, packet: bool, highest_level: int) -> tuple[float, float]:
    """Power falls in steps of 2 dB."""
    capped_steps = max(int(cell["RFS:PMAX:BCCH"]) - highest_level, 0)
    if not packet:
        duty = (
            _GSM_SLOT * (0.5 if cell["CONN:CSW:TMOD"] in _HALF_RATE else 1) * (0.12 if cell["CELL:DTX"] == "1" else 1)
        )
        return duty, highest_dbm - 2 * max(int(cell["RFS:PCL:TCH:CSW"]) - highest_level, capped_steps)
    switches, gammas = (cell[f"CONN:PSW:SCON:{name}:UL"].split(",") for name in ("ENAB", "GAMM"))
    steps = [int(gamma) - 3 for switch, gamma in zip(switches, gammas, strict=True) if switch == "ON"]
    slots = len(steps) if cell["CONN:ASC"] == "0" and cell["CONN:PSW:SERV"] == "TMA" else 1
    edge_db = 6 * (cell["CONN:PSW:CSCH:UL"] == "MC9")
    return slots * _GSM_SLOT, highest_dbm - edge_db - 2 * max(*steps, capped_steps)
