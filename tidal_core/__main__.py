from tidal_core.cli import main

main()
