from sismo_lib.language import tr
from sismo_lib.teaching.exercise import Exercise
from sismo_lib.units import cm, tf


def exercises() -> dict[str, Exercise]:
    stiffness = 40 * tf / cm
    return {
        "0.1": Exercise(
            answer=(10 + 20 + 30) * tf / stiffness,
            unit="cm",
            why=tr("The bottom storey carries every force above it."),
            hint=tr("Add up the forces that the storey carries, and divide by its stiffness."),
            mistakes={
                tr(
                    "That is the force at level 1 alone. A storey carries all the forces above it."
                ): (10 * tf / stiffness),
                tr("That is the top storey's drift. Storey 1 is at the bottom."): 30
                * tf
                / stiffness,
            },
        )
    }
