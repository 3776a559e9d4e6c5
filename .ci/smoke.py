"""Try an installed `tidal-berth` from another folder: `python .ci/smoke.py VENV`."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

from tests.support.dashboard import CHROMIUM_FLAGS, Dashboard, find_chromium, server

PAGES = ("Ships", "Port", "Import", "Solver", "Compare", "Studies", "Scenarios", "Classroom")


def files_in(package: Path) -> set[Path]:
    return {path for path in package.rglob("*") if path.suffix != ".pyc" and path.is_file()}


def try_commands(command: Path, folder: str) -> None:
    def run(*arguments: str) -> str:
        return subprocess.check_output(
            [command, *arguments], cwd=folder, text=True, env=os.environ | {"PYTHONPATH": ""}
        )

    run("generate", "--ships", "12", "--out", "port.json")
    assert "proven optimal" in run("solve", "port.json", "--out", "plan.json")
    assert "keeps every rule" in run("check", "port.json", "plan.json")
    run("solve", "port.json", "--solver", "its", "--out", "plan.xlsx")
    assert "Name from" in run(
        "import", "--port", "port.json", "--ships", "plan.xlsx", "--out", "b.json"
    )


def try_dashboard(command: Path, folder: str) -> None:
    with (
        sync_playwright() as playwright,
        server(folder, command=[command], cwd=folder, PYTHONPATH="") as process,
    ):
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=CHROMIUM_FLAGS)
        app = Dashboard(browser.new_page(viewport={"width": 1366, "height": 900}))
        expect.set_options(timeout=60_000)
        app.page.goto(process.url)
        expect(app.metric("Cost")).to_have_text("¥14,074")
        for title in PAGES:
            app.page.goto(f"{process.url}/{title.lower()}")
            expect(app.page).to_have_title(f"{title} · Tidal Berth")
            app.settle()
        expect(app.page.locator("figcaption")).to_have_count(2)
        # The settings came along: the default toolbar would offer to deploy.
        expect(app.page.get_by_text("Deploy")).to_have_count(0)


if __name__ == "__main__":
    venv = Path(sys.argv[1]).resolve()
    (package,) = venv.glob("lib/*/site-packages/tidal_core")
    before = files_in(package)
    with tempfile.TemporaryDirectory() as elsewhere:
        try_commands(venv / "bin" / "tidal-berth", elsewhere)
        try_dashboard(venv / "bin" / "tidal-berth", elsewhere)
    assert files_in(package) == before, "the package wrote into its own folder"
    print("The installed command works.")
