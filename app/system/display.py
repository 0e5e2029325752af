"""Finding out, before Qt can abort, whether a window can open here, and what would put it right."""

import ctypes
import os
import shutil
import subprocess
import sys

from compliance.basics.errors import InputError
from resources.text import tr

# Each library, with its package for apt, dnf and pacman.
_FOR_DRAWING = {
    "libEGL.so.1": ("libegl1", "mesa-libEGL", "libglvnd"),
    "libGL.so.1": ("libgl1", "mesa-libGL", "libglvnd"),
    "libfontconfig.so.1": ("libfontconfig1", "fontconfig", "fontconfig"),
    "libxkbcommon.so.0": ("libxkbcommon0", "libxkbcommon", "libxkbcommon"),
    "libdbus-1.so.3": ("libdbus-1-3", "dbus-libs", "dbus"),
    "libglib-2.0.so.0": ("libglib2.0-0", "glib2", "glib2"),
}
_FOR_X11 = {
    "libxcb-cursor.so.0": ("libxcb-cursor0", "xcb-util-cursor", "xcb-util-cursor"),
    "libxcb-icccm.so.4": ("libxcb-icccm4", "xcb-util-wm", "xcb-util-wm"),
    "libxcb-keysyms.so.1": ("libxcb-keysyms1", "xcb-util-keysyms", "xcb-util-keysyms"),
    "libxcb-image.so.0": ("libxcb-image0", "xcb-util-image", "xcb-util-image"),
    "libxcb-render-util.so.0": ("libxcb-render-util0", "xcb-util-renderutil", "xcb-util-renderutil"),
    "libxcb-shape.so.0": ("libxcb-shape0", "libxcb", "libxcb"),
    "libxcb-randr.so.0": ("libxcb-randr0", "libxcb", "libxcb"),
    "libxcb-xfixes.so.0": ("libxcb-xfixes0", "libxcb", "libxcb"),
    "libxcb-sync.so.1": ("libxcb-sync1", "libxcb", "libxcb"),
    "libxcb-xkb.so.1": ("libxcb-xkb1", "libxcb", "libxcb"),
    "libX11-xcb.so.1": ("libx11-xcb1", "libX11-xcb", "libx11"),
    "libxkbcommon-x11.so.0": ("libxkbcommon-x11-0", "libxkbcommon-x11", "libxkbcommon-x11"),
}
_INSTALLERS = (("apt-get", "install", "-y"), ("dnf", "install", "-y"), ("pacman", "-S", "--needed"))


def require_display() -> None:
    if sys.platform != "linux":
        return
    platform = os.environ.get("QT_QPA_PLATFORM", "")
    on_x11 = platform.startswith("xcb") or not (platform or os.environ.get("WAYLAND_DISPLAY"))
    if on_x11 and not os.environ.get("DISPLAY"):
        raise InputError(
            tr(
                "There is no display, so the window cannot open. Start sarbench from a desktop, log in with “ssh -X”, "
                "or use a command that needs no window: see “sarbench --help”."
            )
        )
    _require(_FOR_DRAWING | (_FOR_X11 if on_x11 else {}))
    if on_x11 and not _x_server_answers():
        raise InputError(
            tr(
                "The display “{display}” does not answer. Set DISPLAY to a running one, or log in with “ssh -X”.",
                display=os.environ["DISPLAY"],
            )
        )


def require_drawing() -> None:
    """For drawing with no window."""
    if sys.platform == "linux":
        _require(_FOR_DRAWING)


def _require(libraries: dict[str, tuple[str, str, str]]) -> None:
    missing = [name for name in libraries if not _loads(name)]
    if not missing:
        return
    problem = tr("Qt needs system libraries that are not installed: {names}.", names=", ".join(missing))
    for place, installer in enumerate(_INSTALLERS):
        if shutil.which(installer[0]):
            sudo = [] if sys.platform != "linux" or os.geteuid() == 0 else ["sudo"]
            commands = [[*sudo, "apt-get", "update"]] if place == 0 else []
            commands.append([*sudo, *installer, *sorted({libraries[name][place] for name in missing})])
            cure = " && ".join(" ".join(command) for command in commands)
            problem += " " + tr("Install them with:") + f"\n  {cure}"
            if _agrees_to_install(problem):
                for command in commands:
                    subprocess.run(command, check=False)
                if all(_loads(name) for name in missing):
                    return
            break
    raise InputError(problem)


def _agrees_to_install(problem: str) -> bool:
    if not (sys.stdin and sys.stdin.isatty()):
        return False
    print(problem + "\n" + tr("Run that now? [y/N]"), end=" ", file=sys.stderr, flush=True)
    return sys.stdin.readline().strip().lower() in ("y", "yes")


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def _x_server_answers() -> bool:
    xcb = ctypes.CDLL("libxcb.so.1")
    xcb.xcb_connect.restype = ctypes.c_void_p
    # Left open: a server whose last client leaves restarts, and would refuse Qt a moment later.
    return not xcb.xcb_connection_has_error(ctypes.c_void_p(xcb.xcb_connect(None, None)))
