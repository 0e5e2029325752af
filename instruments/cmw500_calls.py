"""What a CMW500 is set to for a call in each system."""

from dataclasses import dataclass, replace

from compliance.facts.job import Signal
from compliance.rules.uplink_slots import Uplink, uplink_for
from instruments.channel_numbers import CellularBand
from instruments.scpi_settings import Setting, settings_of

PREFIXES = {"lte": "LTE:SIGN", "wcdma": "WCDM:SIGN", "gsm": "GSM:SIGN"}
_LTE_BANDWIDTHS_MHZ = (1.4, 3, 5, 10, 15, 20)
_LEVEL_STEP_DB = 0.1
_FIRST_GSM_SLOT = 3
# 33 dBm at 850 and 900 MHz, and 30 dBm at 1800 and 1900 MHz.
_FULL_POWER_GAMMA = "3"


@dataclass(frozen=True)
class Call:
    prefix: str
    # PSW or CSW: packet- or circuit-switched.
    switching: str
    cell: list[Setting]
    # Power control acts on a call that is up, so these come last.
    highest_power: list[Setting]
    connected: str = "CEST"

    @property
    def state_query(self) -> str:
        return f"FETC:{self.prefix}:{self.switching}:STAT?"


def call_for(signal: Signal, band: CellularBand, downlink_dbm: float) -> Call:
    """A low power cap would lower SAR without a sign, so each system's is set to its top."""
    uplink, channel = uplink_for(signal, band.tdd), band.channel_at(signal.frequency_mhz)
    if signal.system == "gsm":
        call = _gsm(band, channel, downlink_dbm, uplink.gsm_slots)
    elif signal.system == "wcdma":
        call = _wcdma(band, channel, downlink_dbm)
    else:
        call = _lte(band, channel, downlink_dbm, uplink, signal.channel_width_mhz or 10)
    # An external attenuation shifts every level, so it comes first.
    at_the_connector = settings_of("RFS:EATT:OUTP 0", "RFS:EATT:INP 0", need="if_possible")
    cell, highest_power = (
        [replace(setting, header=f"CONF:{call.prefix}:{setting.header}") for setting in settings]
        for settings in ([*at_the_connector, *call.cell], call.highest_power)
    )
    return replace(call, cell=cell, highest_power=highest_power)


def _lte(band: CellularBand, channel: int, downlink_dbm: float, uplink: Uplink, channel_width_mhz: float) -> Call:
    width_mhz = min(_LTE_BANDWIDTHS_MHZ, key=lambda width: abs(width - channel_width_mhz))
    frame = [f"CELL:ULDL {uplink.tdd_configuration}", f"CELL:SSUB {uplink.special_subframe}"] if band.tdd else []
    cell = [
        *settings_of(
            f"DMOD {'TDD' if band.tdd else 'FDD'}",
            f"BAND OB{band.number}",
            f"CELL:BAND:DL B{round(width_mhz * 10):03}",
            f"RFS:CHAN:UL {channel}",
        ),
        # Per resource element, of which a 10 MHz carrier has 600.
        Setting("DL:RSEP:LEV", f"{downlink_dbm - 28:g}", tolerance=_LEVEL_STEP_DB),
        # With discontinuous reception, the handset sleeps through its grants.
        *settings_of("CELL:CPR NORM", "CONN:CDRX:ENAB OFF", need="if_possible"),
        # One QPSK resource block, with no extra emission rule, is allowed no power reduction.
        *settings_of("UL:PMAX 33", "CONN:ASEM NS01", "CONN:STYP RMC", *frame, "CONN:RMC:UL N1,QPSK,KEEP"),
        Setting("CONN:RMC:RBP:UL", "MID", read_back=False),
    ]
    return Call(PREFIXES["lte"], "PSW", cell, settings_of("UL:PUSC:TPC:SET MAXP"))


def _wcdma(band: CellularBand, channel: int, downlink_dbm: float) -> Call:
    cell = [
        *settings_of(f"CARR:BAND OB{band.number}", f"RFS:CARR:CHAN:UL {channel}"),
        Setting("RFS:CARR:COP", f"{downlink_dbm:g}", tolerance=_LEVEL_STEP_DB),
        *settings_of("UL:MUEP 33", "CONN:UET TEST", "CONN:TMOD:TYPE RMC"),
        # Compressed mode leaves gaps in the uplink.
        Setting("CMOD:PATT", "NONE", "if_possible"),
    ]
    return Call(PREFIXES["wcdma"], "CSW", cell, settings_of("UL:TPC:SET ALL1"))


def _gsm(band: CellularBand, channel: int, downlink_dbm: float, slots: int) -> Call:
    cell = [
        *settings_of(f"BAND:BCCH {band.name}", f"RFS:CHAN:TCH {channel}", f"RFS:PMAX:BCCH {band.highest_power_level}"),
        # Only a separate BCCH has a level of its own. Otherwise it follows the traffic channel's.
        Setting("RFS:LEV:BCCH", f"{downlink_dbm:g}", "if_possible", read_back=False),
        Setting("RFS:LEV:TCH", f"{downlink_dbm:g}", "if_known", tolerance=_LEVEL_STEP_DB),
        Setting("RFS:HOPP:ENAB:TCH", "OFF", "if_possible"),
        # With DTX a silent handset skips most bursts, and at half rate it sends every other one.
        Setting("CELL:DTX", "OFF", "if_known"),
    ]
    if slots == 1:
        cell.append(Setting("CONN:CSW:TMOD", "FV1", "if_known"))
        return Call(PREFIXES["gsm"], "CSW", cell, settings_of(f"RFS:PCL:TCH:CSW {band.highest_power_level}"))
    # A voice call has one slot, so more need a packet connection. 8PSK would be sent at less power than GPRS's GMSK.
    cell += settings_of(
        "CELL:PSD ON",
        "CONN:ASC OFF",
        "CONN:PSW:TLEV GPRS",
        "CONN:PSW:CSCH:UL C1",
        f"CONN:PSW:SCON:ENAB:DL:CARR {_slot_switches(1)}",
        need="if_possible",
    )
    cell += settings_of(
        "CONN:PSW:SERV TMA",
        f"CONN:PSW:SCON:ENAB:UL {_slot_switches(slots)}",
        f"CONN:PSW:SCON:GAMM:UL {','.join([_FULL_POWER_GAMMA] * 8)}",
    )
    return Call(PREFIXES["gsm"], "PSW", cell, [], connected="TBF")


def _slot_switches(count: int) -> str:
    return ",".join("ON" if 0 <= slot - _FIRST_GSM_SLOT < count else "OFF" for slot in range(8))
