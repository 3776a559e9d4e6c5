"""One run of a study, with the inputs it had."""

from dataclasses import dataclass

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.studies import Study, StudySettings
from tidal_core.ui.state.jobs import Job


@dataclass(frozen=True)
class StudyRun:
    scenario: Scenario
    settings: StudySettings
    job: Job[Study]

    @property
    def best(self) -> Scenario | None:
        return self.job.result.best if self.job.result else None

    def is_about(self, scenario: Scenario) -> bool:
        """It was run on this scenario, or led to it."""
        return scenario in (self.scenario, self.best)
