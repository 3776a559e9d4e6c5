"""The command, in a process that stops every call to another machine before it is made.

Such calls and the server's messages go to the file named by WATCH_FILE. With BARE set, it starts as
`streamlit run app.py` on the same port.
"""

import os
import sys
from pathlib import Path

from tidal_core.cli import main
from tidal_core.ui.state.access import is_loopback

CALLED_OUT = "Called out to"


def stop_calls(event, arguments):
    if event in ("socket.connect", "socket.sendto") and isinstance(arguments[1], tuple):
        host = arguments[1][0]
    elif event in ("socket.getaddrinfo", "socket.gethostbyname"):
        host = arguments[0]
    else:
        return
    if not is_loopback(host):
        print(CALLED_OUT, host, file=sys.stderr)
        raise OSError("The test allows no call to another machine.")


if __name__ == "__main__":
    sys.stderr = Path(os.environ["WATCH_FILE"]).open("w", buffering=1)  # noqa: SIM115
    os.environ["no_proxy"] = "*"  # A proxy on loopback would carry a call out unseen.
    sys.addaudithook(stop_calls)
    if os.environ.get("BARE"):
        from streamlit.web.cli import main as streamlit

        port = sys.argv[sys.argv.index("--port") + 1]
        streamlit(["run", "app.py", f"--server.port={port}", "--server.headless=true"])
    else:
        main()
