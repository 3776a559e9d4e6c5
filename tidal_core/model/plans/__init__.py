"""A plan, and all that follows from laying it against its scenario."""
