"""Integer programs, through PuLP and HiGHS."""
