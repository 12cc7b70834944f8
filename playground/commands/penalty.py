"""rsplay penalty"""

import click

from playground.arguments import options
from playground.files import argument_text, require_output, stated_format
from playground.progress import progress
from playground.status import Exit


@click.command("penalty")
@click.argument("reduction", type=click.Path(readable=False))
@click.option("--instance", metavar="INSTANCE", help="Give the exact threshold on this instance.")
@click.option(
    "--max-bits",
    type=options.WholeNumber(min=1),
    default=7,
    metavar="N",
    help="Search only instances whose weights have at most N bits. Default 7, so up to 127.",
)
@options.quick_option
@click.option(
    "-o",
    "--output",
    metavar="FILE",
    type=click.Path(),
    help="Plot the threshold against the size, as .svg, .png, .pdf or .tex.",
)
@options.time_limit_option
@options.seed_option
@options.workers_option
@options.json_option
def command(
    reduction: str,
    instance: str | None,
    max_bits: int,
    quick: bool,
    output: str | None,
    time_limit: float | None,
    seed: int,
    workers: int | None,
    as_json: bool,
) -> Exit:
    """Find how large a map's penalty must be, for every ground state to be right.

    REDUCTION is a Python file, FILE:NAME or SOURCE-to-TARGET, and its map has the argument
    `penalty`. Without --instance, this searches each size for the instance that needs most.

    \b
    Examples:
      rsplay penalty sparse-tsp-to-qubo --instance "a-b b-c c-a"
      rsplay penalty set-cover-to-qubo --quick -o penalty.png
    """
    from playground.reports.penalties import say_penalty
    from reductions.penalties import penalty_survey, penalty_threshold

    if instance is not None:
        if output is not None:
            raise click.UsageError("-o plots a search over all sizes, so it excludes --instance")
        with argument_text(instance) as text, progress("following the ground states"):
            found = penalty_threshold(
                reduction, text, stated_format(), time_limit=time_limit, interruptible=True
            )
        return say_penalty(found, as_json)
    if output is not None:
        from playground.pictures.penalties import survey_picture
        from playground.pictures.saving import format_of, save_picture

        format_of(output)
        require_output(output, reduction)
    with progress("searching for the instances that need most"):
        survey = penalty_survey(
            reduction,
            max_bits=max_bits,
            quick=quick,
            time_limit=time_limit,
            seed=seed,
            workers=workers,
            interruptible=True,
        )
    if output is not None:
        save_picture(survey_picture(survey), output)
    return say_penalty(survey, as_json)
