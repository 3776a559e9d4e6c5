"""Is the plan good, and who is late?"""

from tidal_core.charts.gantt import gantt
from tidal_core.ui.display import show_chart
from tidal_core.ui.plan_view import cautions, figures_row, movement_list, plan_or_stop
from tidal_core.ui.shell import page

with page("Plan") as workspace:
    planned = plan_or_stop(workspace)
    figures_row(planned)
    show_chart(gantt(planned), "plan_chart")
    cautions(planned)
    movement_list(planned)
