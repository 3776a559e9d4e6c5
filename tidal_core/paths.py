"""Where the dashboard's own files are, in a clone and in an installed wheel."""

from pathlib import Path

PACKAGE_DIR = Path(__file__).resolve().parent
APP_DIR = PACKAGE_DIR / "_app" if (PACKAGE_DIR / "_app").is_dir() else PACKAGE_DIR.parent
DATA_DIR = APP_DIR / "data"
