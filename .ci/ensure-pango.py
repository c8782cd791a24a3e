"""For make: install Pango if it is missing and no password is needed.

If it is still missing, this prints the advice and then its argument, and fails.
"""

import os
import subprocess
import sys
from contextlib import suppress

from euler_tables.render.pdf.library import advice, installation_here, libraries_are_installed

SECONDS_ALLOWED = float(os.environ.get("INSTALL_SECONDS", "600"))
NO_QUESTIONS = {"apt-get": ["-y"], "dnf": ["-y"], "pacman": ["--noconfirm"], "brew": []}
UNATTENDED = ["env", "DEBIAN_FRONTEND=noninteractive", "NONINTERACTIVE=1"]


def succeeds(command: list[str], output: int | None = None) -> bool:
    with suppress(OSError):
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=output, stderr=output)
        try:
            return process.wait(SECONDS_ALLOWED) == 0
        except subprocess.TimeoutExpired:
            process.terminate()  # not killed, so that a package manager can leave things in order
    return False


def install(command: str) -> None:
    program, *arguments = command.removeprefix("sudo ").split()
    runner = UNATTENDED
    if command.startswith("sudo ") and os.geteuid() != 0:
        runner = ["sudo", "-n", *runner]
    if not succeeds([*runner, program, "--version"], subprocess.DEVNULL):
        return
    print(f"Pango is missing, so it is being installed: {command}", file=sys.stderr)
    if program == "apt-get":  # a new system has no list of packages yet
        succeeds([*runner, program, "update", "-qq"])
    if not succeeds([*runner, program, *arguments, *NO_QUESTIONS[program]]):
        print("The installation failed.", file=sys.stderr)


if not libraries_are_installed():
    if (here := installation_here()) and os.name == "posix":
        install(here.command)
    if not libraries_are_installed():
        sys.exit(f"Note: {advice()}\n{sys.argv[1]}")
