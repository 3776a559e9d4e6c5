"""Entries joined into calls, and what each asks of the port: berths, pools and cranes."""
