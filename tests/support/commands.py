import json
import signal
import sys
from dataclasses import dataclass

from app.commands.cli import run
from app.system.interrupts import ENDING_SIGNALS

AS_PROCESS = [sys.executable, "-m", "app.main"]


@dataclass
class Outcome:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


def run_command(capsys, *arguments):
    handlers = {number: signal.getsignal(number) for number in ENDING_SIGNALS}
    try:
        status = run([str(argument) for argument in arguments])
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
    return Outcome(status, *capsys.readouterr())
