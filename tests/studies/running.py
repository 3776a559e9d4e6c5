from tidal_core.charts.studies import study_chart
from tidal_core.studies import StudySettings, run_study

PATIENT = StudySettings(time_limit=60)


def studied(name, scenario, **settings):
    """Given the time to prove its costs. Its chart must draw too."""
    study = run_study(name, scenario, PATIENT.edit(**settings))
    assert study_chart(study).data
    return study
