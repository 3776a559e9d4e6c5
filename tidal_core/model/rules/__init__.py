"""One file for each rule: how it is judged, how it is told, and what it compiles to."""
