"""The mark beside each step in the list, and what it means."""

from app.screens.models.session import SessionModel
from app.screens.steps.base.step_page import STAGES
from compliance.review.issued import announced_checks
from compliance.schedule.stages import stage_is_done
from resources.text import tr
from widgets.theme import Tone


def step_marks(session: SessionModel) -> dict[str, tuple[Tone, str]]:
    assessment, step = session.assessment, session.step
    marks: dict[str, tuple[Tone, str]] = dict.fromkeys(STAGES, ("quiet", tr("Not yet done")))
    if assessment.plan is None:
        return marks
    failed = {check.stage for check in announced_checks(assessment) if check.status == "fail"}
    for stage in STAGES:
        if stage in failed:
            marks[stage] = "bad", tr("A check failed")
        elif step is not None and stage == step.stage:
            marks[stage] = "accent", tr("The test stands here")
        elif stage_is_done(assessment, stage, step.stage if step else "result", session.now_s()):
            marks[stage] = "good", tr("Done")
    return marks
