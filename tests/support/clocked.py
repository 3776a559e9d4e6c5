"""The command, with an office whose clock reads its seconds from the file named by CLOCK_FILE."""

import os
from pathlib import Path

from tidal_core.cli import main
from tidal_core.ui.state import shared


class Clocked(shared.SharedOffice):
    def __init__(self, database):
        super().__init__(database, lambda: float(Path(os.environ["CLOCK_FILE"]).read_text()))


if __name__ == "__main__":
    shared.SharedOffice = Clocked
    main()
