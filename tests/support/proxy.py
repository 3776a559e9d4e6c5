"""A real nginx on loopback, configured by the block that docs/serving.md prints."""

import os
import re
import shutil
import socket
import subprocess
from contextlib import contextmanager

from tests.support.dashboard import ROOT, _await_port

NAME = "port.localhost"  # Chromium finds it on loopback, but to the server it is another's name.
_FRAME = """
daemon off; master_process off; pid nginx.pid; events {{}}
http {{
    access_log off;
    client_body_temp_path body; proxy_temp_path proxy; fastcgi_temp_path fastcgi;
    uwsgi_temp_path uwsgi; scgi_temp_path scgi;
    {}
}}
"""


def find_nginx():
    return shutil.which("nginx", path=f"{os.environ['PATH']}{os.pathsep}/usr/sbin")


@contextmanager
def nginx(folder, upstream):
    """Yields its https address. The certificate is self-signed."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    manual = (ROOT / "docs/serving.md").read_text("utf-8")
    (site,) = re.findall(r"^```nginx\n(.*?)^```", manual, re.DOTALL | re.MULTILINE)
    for printed, ours in {
        "listen 443": f"listen 127.0.0.1:{port}",
        "berths.example.org": NAME,
        "/etc/ssl/berths": str(folder),
        "http://127.0.0.1:8501": upstream,
    }.items():
        assert printed in site
        site = site.replace(printed, ours)
    folder.mkdir()
    (folder / "nginx.conf").write_text(_FRAME.format(site))
    sign = f"req -x509 -newkey rsa:2048 -nodes -subj /CN={NAME} -keyout key.pem -out cert.pem"
    subprocess.run(["openssl", *sign.split()], cwd=folder, check=True, capture_output=True)
    process = subprocess.Popen([find_nginx(), "-p", folder, "-c", "nginx.conf", "-e", "stderr"])
    try:
        _await_port(port, process)
        yield f"https://{NAME}:{port}"
    finally:
        process.kill()
        process.wait()
