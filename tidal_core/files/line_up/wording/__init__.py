"""What a header, a status, a berth or a time says, by its words alone."""
