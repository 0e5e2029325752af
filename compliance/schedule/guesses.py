"""Measurements that results still to come will call for, in positions that are not known yet."""

from dataclasses import replace

from compliance.assessment.assess import Assessment
from compliance.assessment.matrix import Cell
from compliance.assessment.needs import by_source
from compliance.facts.job import Aim, Job
from compliance.facts.plan import Plan
from compliance.rules.channels import channels_of
from compliance.schedule.jobs import device_job


def guessed_count(assessment: Assessment, plan: Plan) -> int:
    """How many `guessed_jobs` would give."""
    sweeps = sum(len(channels_of(plan.band(cell.band)).further_mhz) for cell in _unswept(assessment))
    return sweeps + len(_unseen_sources(assessment, plan))


def guessed_jobs(assessment: Assessment) -> list[Job]:
    plan, bench, jobs = assessment.plan, assessment.bench, []
    if plan is None or bench is None:
        return []
    kind = {"purpose": "screen", "strategy": "screen", "aim": Aim()} if assessment.screens else {}
    for cell in _unswept(assessment):
        for frequency_mhz in channels_of(plan.band(cell.band)).further_mhz:
            job = device_job(plan, bench.practice, replace(cell, frequency_mhz=frequency_mhz))
            jobs.append(job.model_copy(update=kind))
    for cell in _unseen_sources(assessment, plan):
        jobs.append(device_job(plan, bench.practice, cell).model_copy(update={"aim": Aim(or_in_full=True)}))
    return jobs


def _unswept(assessment: Assessment) -> list[Cell]:
    swept = {need.cell.family for need in assessment.needs if need.reason}
    owed = {need.cell.family: need.cell for need in assessment.needs if need.at_centre and need.owed}
    return [cell for family, cell in owed.items() if family not in swept]


def _unseen_sources(assessment: Assessment, plan: Plan) -> list[Cell]:
    """In a screened test, each will have one measurement in full."""
    sources = by_source(assessment.needs, plan).values() if assessment.screens else ()
    return [source[0].cell for source in sources if not any(need.seen for need in source)]
