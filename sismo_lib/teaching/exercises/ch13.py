import numpy as np

from sismo_lib.examples.chavez.three_storey import BUILDING
from sismo_lib.language import tr
from sismo_lib.mechanics.concrete_backbone import cracked_ratio
from sismo_lib.mechanics.hysteresis import MasingSprings
from sismo_lib.mechanics.muto import frame_strengths
from sismo_lib.mechanics.storeys import sum_above
from sismo_lib.teaching.construction import Construction
from sismo_lib.teaching.exercise import Exercise
from sismo_lib.teaching.figures.storey_springs import two_bay_sketch
from sismo_lib.teaching.problem import Draw, Problem
from sismo_lib.teaching.tables import storey_table, values
from sismo_lib.units import cm, tf


def exercises() -> dict[str, Exercise | Construction]:
    k, beta = BUILDING.stiffness[1], BUILDING.cracked_ratio[1]
    PA, PF = BUILDING.cracking_shear[1], BUILDING.yield_shear[1]
    pushed = PA + beta * (k * 3 * cm - PA)

    def yield_shear(heads: float) -> float:
        return 2 * (52.5 + 62.5 + heads) / 3.5 * tf

    return {
        "13.1": Exercise(
            answer=BUILDING.yield_drift[1],
            unit="cm",
            why=tr("That is four times PF/k: most of the drift comes after cracking."),
            hint=tr("Add the drift up to cracking and the drift along the second branch."),
            mistakes={
                tr("The slope k holds only up to cracking."): PF / k,
                tr("The second branch starts at PA, not at the origin."): PF / (beta * k),
                tr("Add the drift before cracking, PA/k."): (PF - PA) / (beta * k),
            },
        ),
        "13.2": Exercise(
            answer=-(1 - beta) * PA,
            unit="tf",
            why=tr(
                "The second part never slipped, and is back at 0. The first has slipped both "
                "ways, and holds −(1 − β)·PA."
            ),
            hint=tr("Follow the two parts separately, and clip each at its slip force."),
            mistakes={
                tr("It would be 0 only if the spring unloaded along its backbone."): 0.0,
                tr("The slope k lasts only for a change of 2·PA; then it is β·k."): pushed
                - k * 3 * cm,
                tr("That is the shear at 3 cm. Now bring the storey back."): pushed,
            },
        ),
        "13.3": Exercise(
            answer=yield_shear(1.5 * 45 / 0.944),
            unit="tf",
            digits=1,
            why=tr(
                "The beams gain 15 to 34% and the storey only 9%, since the column feet supply "
                "most of its strength."
            ),
            hint=tr("Repeat step 2: each head takes half the sum of the beams at its joint."),
            mistakes={
                tr("Divide by 0.944, to reach the joint's centre."): yield_shear(1.5 * 45),
                tr("Two beams meet at an inner joint."): yield_shear(45 / 0.944),
                tr("The column above takes half of the beams' moment."): yield_shear(
                    3 * 45 / 0.944
                ),
            },
        ),
        "13.4": Exercise(
            answer="b",
            why=tr(
                "The worst drift falls from 18.7 to 11.4 cm. What counts is strength beside "
                "demand, not the size of the shear."
            ),
            hint=tr('Answer "a", "b" or "c".'),
            mistakes={
                tr("Storey 1 is also by far the strongest. Which storey is the fuse?"): "a",
                tr("Storey 3 has not even yielded at 900 gal."): "c",
            },
        ),
        "13.5": _weak_storey(),
        "13.6": _loop_area(),
    }


def _weak_storey() -> Exercise:
    return Exercise(
        answer="a",
        why=tr(
            "Storeys 1 to 4 carry about 10, 9, 7 and 4 tenths of the base shear, so they yield at "
            "base shears of 80, 87, 100 and 125 tf. The strongest storey is the weakest for its "
            "load."
        ),
        hint=tr(
            "Share a base shear by W·h, as in chapter 02, and "
            'divide each storey\'s strength by its shear. Answer "a", "b", "c" or "d".'
        ),
        mistakes={
            tr("Storey 2 comes close, but another has less strength for its shear."): "b",
            tr("Storey 3 is the most flexible, which does not make it yield first."): "c",
            tr("Storey 4 has the least strength, but it carries only the roof."): "d",
        },
    )


def _loop_area() -> Construction:
    def area(k: float, PA: float, PF: float, beta: float, d: float) -> float:
        spring = MasingSprings(k, PA, PF, beta)
        corners = 2 * np.append(spring.cracking_deformation, spring.yield_deformation)
        unloading = d - np.minimum([0, *corners, 2 * d], 2 * d)
        shears = spring.follow(unloading)[:, 0]
        return float((shears[1:] + shears[:-1]) @ np.diff(unloading))

    def unclipped(k: float, PA: float, PF: float, beta: float, d: float) -> float:
        first, yield_drift = (1 - beta) * PA, (PA + (PF - PA) / beta) / k
        return 4 * first * (d - PA / k) + 4 * (PF - first) * (d - yield_drift)

    cases = [
        (50.0, 20.0, 70.0, 0.2, 3.0),
        (80.0, 24.0, 60.0, 0.25, 5.0),
        (30.0, 15.0, 45.0, 0.15, 0.4),
        (120.0, 30.0, 110.0, 0.3, 4.0),
    ]
    return Construction(
        answer=area,
        trials=[dict(zip(("k", "PA", "PF", "beta", "d"), case, strict=True)) for case in cases],
        answer_text=tr(
            "4·F₁·(d − dA) + 4·F₂·(d − dF), where dA and dF are the cracking and yield drifts, "
            "and a negative term counts as 0"
        ),
        why=tr("A storey spends energy as soon as it cracks, long before it yields."),
        hint=tr(
            "Each part's loop is a parallelogram. Its area is the slip force times the distance "
            "that the part slips in one cycle."
        ),
        mistakes={
            tr(
                "A part that does not reach its slip drift spends nothing, not less than nothing."
            ): (unclipped),
            tr("That is half a cycle. Each part slips on the way out and on the way back."): (
                lambda k, PA, PF, beta, d: area(k, PA, PF, beta, d) / 2
            ),
            tr("Beyond the yield drift, the second part slips too."): (
                lambda k, PA, PF, beta, d: area(k, PA, 1e3 * PF, beta, d)
            ),
        },
    )


def _storey_spring(draw: Draw) -> Problem:
    outer, inner = draw.number(28, 42) * tf, draw.number(36, 56) * tf
    beam, h = draw.number(28, 54) * tf, draw.number(3, 4, 0.1)
    column_zone, beam_zone = draw.number(0.12, 0.18, 0.01), draw.number(0.05, 0.08, 0.01)
    k, PA = draw.number(35, 70) * tf / cm, draw.number(14, 24) * tf
    alpha = draw.number(0.22, 0.32, 0.01)
    own, at_centre = np.array([outer, inner]) / (1 - column_zone), beam / (1 - beam_zone)
    draw.require(inner > outer)
    draw.clear_of(own, at_centre / 2, at_centre)
    columns, beams = [[outer, inner, outer]] * 2, [[beam, 2 * beam, beam]] * 2
    found = frame_strengths(columns, beams, [h, h], column_zone, beam_zone)
    PF, (feet, heads) = found.shears[0], found.moments[0].T
    beta = float(cracked_ratio(PA, PF, alpha))
    drift = MasingSprings(k, PA, PF, beta).yield_deformation[0]
    to_centre = tr("That is at the joint's face. Divide by one less the rigid zone.")
    return Problem(
        title=tr("From members to a storey's spring"),
        statement=tr(
            "Find the spring of storey 1 of this frame, by Muto's method. The table gives the "
            "yield moments at the joints' faces, and each rigid zone as a fraction of its "
            "member's length. The two beams are alike, and storey 2 has the same columns as "
            "storey 1, so a joint's beams are shared equally between the columns above and below. "
            "To carry a moment to a joint's centre, divide it by one less the member's rigid "
            "zone. The feet are fixed, and have no rigid zone.\n\nThe storey has the stiffness k "
            "until it cracks at the shear PA. The straight line from the origin to its yield "
            "point has the slope α·k."
        ),
        data=[
            values(
                {
                    tr("MF of an outer column [tf·m]"): outer,
                    tr("MF of the inner column [tf·m]"): inner,
                    tr("MF of a beam [tf·m]"): beam,
                    tr("Rigid zone of a column"): column_zone,
                    tr("Rigid zone of a beam"): beam_zone,
                },
                "g",
            ),
            values({"h [m]": h, "k [tf/cm]": k, "PA [tf]": PA, "α": alpha}, "g"),
        ],
        sketch=two_bay_sketch,
        parts=[
            Exercise(
                question=tr(
                    "What moment does an outer column's head reach, at the joint's centre?"
                ),
                answer=heads[0],
                unit="tf·m",
                why=tr(
                    "The beam gives {beam:g}/{zone:g} = {centre:.2f} tf·m, and this column's half "
                    "is {half:.2f}. Its own strength there is {own:.2f}, so the beam governs.",
                    beam=beam / tf,
                    zone=1 - beam_zone,
                    centre=at_centre / tf,
                    half=heads[0] / tf,
                    own=own[0] / tf,
                ),
                hint=tr("Take the lesser of the column's own moment and its share of the beam's."),
                mistakes={
                    to_centre: beam / 2,
                    tr("The column above takes half of the beam's moment."): at_centre,
                    tr("That is the column's own strength. The beam yields first."): own[0],
                },
            ),
            Exercise(
                question=tr(
                    "What moment does the inner column's head reach, at the joint's centre?"
                ),
                answer=heads[1],
                unit="tf·m",
                why=tr(
                    "Two beams meet here, so this column's half is {half:.2f} tf·m. Its own "
                    "strength is {inner:g}/{zone:g} = {own:.2f}. The lesser governs: {head:.2f} "
                    "tf·m.",
                    half=at_centre / tf,
                    inner=inner / tf,
                    zone=1 - column_zone,
                    own=own[1] / tf,
                    head=heads[1] / tf,
                ),
                hint=tr("Take the lesser of the column's own moment and its share of the beams'."),
                mistakes={
                    to_centre: beam if at_centre < own[1] else inner,
                    tr("Two beams meet at an inner joint."): at_centre / 2,
                    tr("Those are the stronger members of this joint. The weaker govern."): max(
                        at_centre, own[1]
                    ),
                },
            ),
            Exercise(
                question=tr("What is the storey's yield shear PF?"),
                answer=PF,
                unit="tf",
                why=tr(
                    "The three feet add up to {feet:g} tf·m, and the three heads to {heads:.2f}. "
                    "Their sum over h = {h:g} m is {PF:.2f} tf.",
                    feet=feet.sum() / tf,
                    heads=heads.sum() / tf,
                    h=h,
                    PF=PF / tf,
                ),
                hint=tr("Add the moments at both ends of all three columns, and divide by h."),
                mistakes={
                    tr("There are two outer columns."): PF - (feet[0] + heads[0]) / h,
                    tr("The feet have no rigid zone: take their moments as given."): (
                        feet.sum() / (1 - column_zone) + heads.sum()
                    )
                    / h,
                    tr("Add the moments at the feet."): heads.sum() / h,
                },
            ),
            Exercise(
                question=tr(
                    "What fraction β of k does the storey keep between cracking and yield?"
                ),
                answer=beta,
                digits=3,
                why=tr(
                    "β = α·(PF − PA)/(PF − α·PA) = {alpha:g} × {top:.2f}/{bottom:.2f} = "
                    "{beta:.4f}.",
                    alpha=alpha,
                    top=(PF - PA) / tf,
                    bottom=(PF - alpha * PA) / tf,
                    beta=beta,
                ),
                hint=tr("The two branches and the straight line must reach the same yield drift."),
                mistakes={
                    tr(
                        "That is α, the slope from the origin. The second branch is flatter."
                    ): alpha,
                    tr("The second branch starts at the cracking drift, not at 0."): alpha
                    * (PF - PA)
                    / PF,
                },
            ),
            Exercise(
                question=tr("At what drift does the storey yield?"),
                answer=drift,
                unit="cm",
                why=tr(
                    "PA/k + (PF − PA)/(β·k) = {first:.3f} + {second:.3f} = {drift:.3f} cm. As a "
                    "check, PF/(α·k) is the same.",
                    first=PA / k / cm,
                    second=(drift - PA / k) / cm,
                    drift=drift / cm,
                ),
                hint=tr("Add the drift up to cracking and the drift along the second branch."),
                mistakes={
                    tr("The slope k holds only up to cracking."): PF / k,
                    tr("The second branch starts at PA, not at the origin."): PF / (beta * k),
                    tr("Add the drift before cracking, PA/k."): drift - PA / k,
                },
            ),
        ],
    )


def _fuse(draw: Draw) -> Problem:
    PF = np.array([draw.number(80, 120, 2), draw.number(64, 100, 2), draw.number(40, 64, 2)]) * tf
    PA = (PF / tf * draw.numbers(3, 0.24, 0.34, 0.02)).round() * tf
    k, beta = draw.falling(3, 40, 80, 2) * tf / cm, draw.numbers(3, 0.16, 0.24, 0.01)
    mu, shares = draw.number(1.2, 2, 0.1), sum_above(np.arange(1, 4) / 6)
    at_yield = PF / shares
    i, (V, runner_up, _) = int(at_yield.argmin()), np.sort(at_yield)
    shears = V * shares
    draw.clear_of(runner_up, V)
    draw.clear_of(shears / PA, 1)
    draw.require(PF[0] > PF[1] > PF[2] and (shears > PA).all())
    springs = MasingSprings(k, PA, PF, beta)
    dA, dF = springs.cracking_deformation, springs.yield_deformation
    drifts = dA + (dF - dA) * (shears - PA) / (PF - PA)
    peak = mu * dF[i]
    path = np.array([mu * dF, mu * dF - 2 * dA, (mu - 2) * dF])  # the corners of the way back
    left = float(np.interp(0, springs.follow(path)[::-1, i], path[::-1, i]))
    tempting = {
        "a": tr("Storey 1 carries the largest shear, but it is also the strongest."),
        "c": tr("Storey 3 has the least strength, but it carries only the roof's force."),
    }
    return Problem(
        title=tr("Find the fuse, and what it leaves"),
        statement=tr(
            "A shear building has three equal floors and three storeys of equal height. Each "
            "storey is a trilinear spring: it has the stiffness k until it cracks at PA, keeps "
            "β·k until it yields at PF, and then takes no more force. It unloads by Masing's "
            "rule. Leave out gravity.\n\nAs an estimate of an earthquake, the building is pushed "
            "slowly from rest, by forces at levels 1, 2 and 3 in the ratio 1 : 2 : 3. The push "
            "goes on until the first storey to yield has reached μ times its yield drift. Then "
            "the forces are slowly taken off."
        ),
        data=[
            storey_table(
                {"k [tf/cm]": k, "PA [tf]": PA, "PF [tf]": PF, "β": beta}, "g", index=tr("Storey")
            ),
            values({"μ": mu}, "g"),
        ],
        parts=[
            Exercise(
                question=tr(
                    'Which storey yields first? Answer "a" for storey 1, "b" for 2, or "c" for 3.'
                ),
                answer="abc"[i],
                why=tr(
                    "Storeys 1, 2 and 3 carry 6, 5 and 3 sixths of the base shear. They would "
                    "yield at base shears of {V1:.1f}, {V2:.1f} and {V3:.1f} tf, so storey "
                    "{storey} is first.",
                    V1=at_yield[0] / tf,
                    V2=at_yield[1] / tf,
                    V3=at_yield[2] / tf,
                    storey=i + 1,
                ),
                hint=tr("Divide each storey's strength by its share of the base shear."),
                mistakes={hint: letter for letter, hint in tempting.items() if letter != "abc"[i]},
            ),
            Exercise(
                question=tr("What is the shear in storey 2 at that first yield?"),
                answer=shears[1],
                unit="tf",
                why=tr(
                    "The base shear is {V:.1f} tf, and storey 2 carries 5/6 of it: {shear:.2f} tf.",
                    V=V / tf,
                    shear=shears[1] / tf,
                ),
                hint=tr("Find the base shear at first yield. Storey 2 carries levels 2 and 3."),
                mistakes={
                    tr("That is the force at level 2. The storey also carries level 3."): V / 3,
                    tr("That is the base shear. Storey 2 does not carry level 1."): V,
                },
            ),
            Exercise(
                question=tr("What is the roof's displacement at that first yield?"),
                answer=drifts.sum(),
                unit="cm",
                why=tr(
                    "The shears are {V1:.1f}, {V2:.2f} and {V3:.1f} tf, so every storey has "
                    "cracked, and drifts PA/k + (V − PA)/(β·k). The sum is {d1:.3f} + {d2:.3f} + "
                    "{d3:.3f} = {roof:.2f} cm.",
                    V1=V / tf,
                    V2=shears[1] / tf,
                    V3=shears[2] / tf,
                    d1=drifts[0] / cm,
                    d2=drifts[1] / cm,
                    d3=drifts[2] / cm,
                    roof=drifts.sum() / cm,
                ),
                hint=tr(
                    "Read each storey's drift from its backbone, at its own shear, and add them."
                ),
                mistakes={
                    tr("The slope k holds only up to cracking."): (shears / k).sum(),
                    tr(
                        "Only one storey is at its yield drift. The others carry less than PF."
                    ): dF.sum(),
                    tr("The second branch starts at PA, not at the origin."): (
                        shears / (beta * k)
                    ).sum(),
                },
            ),
            Exercise(
                question=tr(
                    "What drift is left in the storey that yielded, once the forces are off?"
                ),
                answer=left,
                unit="cm",
                why=tr(
                    "It reaches {mu:g} × {dF:.3f} = {peak:.3f} cm. It gives back 2·PA/k = "
                    "{first:.3f} cm along the slope k, and (PF − 2·PA)/(β·k) = {second:.3f} cm "
                    "along β·k. That leaves {left:.3f} cm.",
                    mu=mu,
                    dF=dF[i] / cm,
                    peak=peak / cm,
                    first=2 * dA[i] / cm,
                    second=(peak - 2 * dA[i] - left) / cm,
                    left=left / cm,
                ),
                hint=tr(
                    "From the peak, the slope is k until the shear has fallen by 2·PA, and then "
                    "β·k."
                ),
                mistakes={
                    tr("The slope k lasts only for a change of 2·PA; then it is β·k."): peak
                    - PF[i] / k[i],
                    tr("After a reversal the first branch is twice as long: 2·PA, not PA."): peak
                    - dF[i],
                    tr("That is the peak drift. Now unload the storey."): peak,
                },
            ),
        ],
    )


PROBLEMS = {"A": _storey_spring, "B": _fuse}
