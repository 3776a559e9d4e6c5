"""Why a ship waits, and what another choice would cost."""
