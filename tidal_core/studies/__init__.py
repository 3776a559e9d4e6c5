"""What if: generated traffic, the paper's experiments, and the risk of delay."""

from tidal_core.studies.catalogue import run_study
from tidal_core.studies.lab import Study, StudySettings
from tidal_core.studies.risk import Delays, EtaErrors, Risk, delay_risk, plan_with_margin
from tidal_core.studies.traffic import Traffic, generate

__all__ = [
    "Delays",
    "EtaErrors",
    "Risk",
    "Study",
    "StudySettings",
    "Traffic",
    "delay_risk",
    "generate",
    "plan_with_margin",
    "run_study",
]
