"""One row for the runs of a case on several seeds."""

import pandas as pd


def over_seeds(runs: pd.DataFrame, keys: list[str]) -> pd.DataFrame:
    """The mean cost, with its spread. `proven` only if every run's is."""
    groups = runs.astype({"cost": float}).groupby(keys, as_index=False, sort=False)
    return groups.agg(
        cost=("cost", "mean"),
        lowest=("cost", "min"),
        highest=("cost", "max"),
        runs=("cost", "count"),
        proven=("proven", "all"),
    ).round(3)
