"""Addresses to offer to whoever sets a bench up."""

from instruments.errors import InstrumentError
from instruments.links import as_os_errors
from resources.text import tr


def serial_ports() -> list[str]:
    """Listing them opens none."""
    from serial.tools.list_ports import comports

    return sorted(port.device for port in comports())


def search_visa() -> list[str]:
    """This asks the network and the buses, so it is only ever done when the user asks for it."""
    import pyvisa

    try:
        with as_os_errors():
            return sorted(pyvisa.ResourceManager().list_resources("?*"))
    except OSError as error:
        raise InstrumentError("readout", tr("The search failed ({error}).", error=error), "") from error
