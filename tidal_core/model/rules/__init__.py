"""One file for each rule: how it is judged, how it is told, and what it compiles to.

`rule` and `separation` hold the base classes, `book` lists those in force, and `compiler` turns
them into primitives.
"""
