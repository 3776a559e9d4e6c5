"""From one scenario to the next: moves, reports, and edits made on an older one."""
