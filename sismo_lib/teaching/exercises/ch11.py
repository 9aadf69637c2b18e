import math
from functools import cache

import numpy as np

from sismo_lib.examples.records import el_centro
from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.mechanics.linear_building import LinearBuilding
from sismo_lib.mechanics.record import Record
from sismo_lib.mechanics.spectrum import response_spectrum
from sismo_lib.teaching.construction import Construction
from sismo_lib.teaching.exercise import Exercise
from sismo_lib.teaching.problem import STATED_G, Draw, Problem
from sismo_lib.teaching.tables import table, values
from sismo_lib.units import cm, g, mm, tf


def exercises() -> dict[str, Exercise | Construction]:
    record, mass = el_centro(), 50 * tf / g
    light, usual = (
        float(response_spectrum(record, 1, z).pseudo_acceleration) for z in (0.02, 0.05)
    )
    stiffer = float(response_spectrum(record, 0.5, 0.02).pseudo_acceleration)
    spring, inertia = (2 * math.pi / 0.1) ** 2, 4 / 0.02**2
    return {
        "11.1": Exercise(
            answer=mass * light,
            unit="tf",
            digits=1,
            why=tr("Sa is 0.61 g, nearly twice the ground's peak."),
            hint=tr("The base shear is the weight times Sa/g."),
            mistakes={
                tr("That is the row for 0.5 s; the tank's period is 1 s."): mass * stiffer,
                tr("That is a rigid tank's shear. Read Sa at the tank's period."): mass
                * record.peak,
                tr("That is for 5% damping; the tank has 2%."): mass * usual,
                tr("50 tf is a weight, not a mass: multiply it by Sa in g."): mass * light * g,
            },
        ),
        "11.2": Exercise(
            answer=-3 / (spring + inertia),
            unit="mm",
            digits=3,
            why=tr(
                "The mass lags behind the ground. Inertia supplies 72% of the effective stiffness."
            ),
            hint=tr("With u₀ = v₀ = a₀ = 0 and no damping, (ω² + 4/Δt²)·u₁ = −ag."),
            mistakes={
                tr("That is the static answer. Add the inertia term 4/Δt²."): -3 / spring,
                tr("You left out the spring's own ω²."): -3 / inertia,
            },
        ),
        "11.3": Exercise(
            answer=math.sqrt(2 * 4 - 1),
            why=tr(
                "R = √(2μ − 1), so this rule asks for 51% more strength than equal displacement."
            ),
            hint=tr("Solve μ = (R² + 1)/2 for R."),
            mistakes={
                tr("That is the equal-displacement rule."): 4.0,
                tr("That is the ductility for R = 4. Solve the other way round."): 8.5,
            },
        ),
        "11.4": Exercise(
            answer="a",
            why=tr(
                "At 0.15 s and 5% damping the median demand is 22, against about 3 for the "
                "frames. It exceeds that of the figure, at 2%, because more damping lowers the "
                "elastic force, and so the strength. Stiff structures need strength; ductility "
                "helps them little."
            ),
            hint=tr('Answer "a", "b" or "c".'),
            mistakes={
                tr(
                    "Its force is large, but so is its strength. Compare the ductility demands."
                ): "b",
                tr("It moves far, but it also yields late. Compare the ductility demands."): "c",
            },
        ),
        "11.5": _yielding_step(),
    }


def _yielding_step() -> Construction:
    def step(u0: float, f0: float, p_hat: float, k: float, extra: float, fy: float) -> float:
        force = f0 + k * (elastic(u0, f0, p_hat, k, extra, fy) - u0)
        return (p_hat - np.clip(force, -fy, fy)) / extra

    def elastic(u0: float, f0: float, p_hat: float, k: float, extra: float, fy: float) -> float:
        return (p_hat - f0 + k * u0) / (k + extra)

    def one_way(u0: float, f0: float, p_hat: float, k: float, extra: float, fy: float) -> float:
        force = f0 + k * (elastic(u0, f0, p_hat, k, extra, fy) - u0)
        return (p_hat - min(force, fy)) / extra

    def forgetful(u0: float, f0: float, p_hat: float, k: float, extra: float, fy: float) -> float:
        return step(0, 0, p_hat, k, extra, fy)

    # It stays elastic, yields each way, unloads after yielding, and goes on yielding.
    cases = [
        (0.01, 1.0, 12.0, 100.0, 900.0, 2.0),
        (0.01, 1.5, 21.0, 150.0, 800.0, 2.0),
        (-0.02, -1.0, -33.0, 200.0, 700.0, 3.0),
        (0.06, 2.5, 20.0, 120.0, 500.0, 2.5),
        (-0.05, -1.2, -36.0, 90.0, 600.0, 1.2),
    ]
    names = ("u0", "f0", "p_hat", "k", "extra", "fy")
    return Construction(
        answer=step,
        trials=[dict(zip(names, case, strict=True)) for case in cases],
        answer_text=tr(
            "u₁ = (p̂ − f₁)/extra, where f₁ is the elastic trial's force, clipped at ±fy"
        ),
        why=tr("Put it in the loop of step 1, and you have the yielding oscillator of step 7."),
        hint=tr(
            "Solve the step as if the spring were elastic. If its force then passes ±fy, hold the "
            "force there and solve again."
        ),
        mistakes={
            tr("That spring never yields. Limit its force to ±fy."): elastic,
            tr("The spring yields in both directions: at −fy too."): one_way,
            tr("Once it has yielded, its force is not k·u. Start from f0 and u0."): forgetful,
        },
    )


def _two_steps(draw: Draw) -> Problem:
    T, zeta, dt = draw.number(0.2, 0.36, 0.01), draw.number(0.02, 0.1, 0.01), 0.02
    ag = np.array([0, -draw.number(40, 150, 5), -draw.number(60, 250, 5)]) * cm
    w = 2 * math.pi / T
    run = LinearBuilding([1.0], [w**2]).respond(Record(ag, dt), zeta, check=False)
    (_, u1, u2), v1 = run.displacement[:, 0], run.velocity[1, 0]
    a1 = run.absolute_acceleration[1, 0] - ag[1]
    dashpot, inertia = 4 * zeta * w / dt, 4 / dt**2
    k_hat = w**2 + dashpot + inertia
    from_u, from_v = (dashpot + inertia) * u1, (2 * zeta * w + 4 / dt) * v1
    return Problem(
        title=tr("Two steps of Newmark's method"),
        statement=tr(
            "A linear oscillator is at rest when the ground starts to shake. Follow it for two of "
            "the record's steps, by Newmark's method with constant average acceleration (β = "
            "1/4). Per unit mass, each step solves k̂·u₁ = p̂, where k̂ = ω² + 4ζω/Δt + 4/Δt² and "
            "p̂ = a₀ − ag₁ + (4ζω/Δt + 4/Δt²)·u₀ + (2ζω + 4/Δt)·v₀. Here 0 marks the start of a "
            "step, and 1 its end.\n\nu, v and a are relative to the ground. They and the ground's "
            "acceleration ag are all positive to the right."
        ),
        data=[
            values({"T [s]": T, "ζ [%]": zeta, "Δt [s]": dt}, "g"),
            table({"t [s]": dt * np.arange(3), "ag [cm/s²]": ag}, "g"),
        ],
        parts=[
            Exercise(
                question=tr("What is the effective stiffness k̂, per unit mass?"),
                answer=k_hat,
                unit="1/s²",
                digits=0,
                why=tr(
                    "ω = 2π/{T:g} = {w:.2f} rad/s, so k̂ = {spring:.1f} + {dashpot:.1f} + "
                    "{inertia:.0f} = {k:.0f} 1/s².",
                    T=T,
                    w=w,
                    spring=w**2,
                    dashpot=dashpot,
                    inertia=inertia,
                    k=k_hat,
                ),
                hint=tr("Take ω = 2π/T, and ζ as a fraction."),
                mistakes={
                    tr("ω is 2π/T, not 1/T."): 1 / T**2 + 4 * zeta / T / dt + inertia,
                    tr("Put ζ in as a fraction, not in per cent."): k_hat + 99 * dashpot,
                },
            ),
            Exercise(
                question=tr("What is u at the end of the first step?"),
                answer=u1,
                unit="mm",
                digits=4,
                why=tr(
                    "From rest, p̂ = −ag₁ = {p:g} cm/s². So u = {p:g}/{k:.0f} cm = {u:.5f} mm.",
                    p=-ag[1] / cm,
                    k=k_hat,
                    u=u1 / mm,
                ),
                hint=tr("At rest, u₀, v₀ and a₀ are all 0, so only the ground is left in p̂."),
                mistakes={
                    tr("The load is −ag: the mass lags behind the ground."): -u1,
                    tr("That is the static answer. Divide by k̂, not by ω²."): -ag[1] / w**2,
                },
            ),
            Exercise(
                question=tr("What is v at the end of the first step?"),
                answer=v1,
                unit="cm/s",
                digits=3,
                why=tr(
                    "v₁ = 2·(u₁ − u₀)/Δt − v₀ = 2 × {u:.6f}/{dt:g} = {v:.4f} cm/s.",
                    u=u1 / cm,
                    dt=dt,
                    v=v1 / cm,
                ),
                hint=tr("Use v₁ = 2·(u₁ − u₀)/Δt − v₀."),
                mistakes={
                    tr("That is the mean velocity over the step, not that at its end."): u1 / dt,
                    tr("That is for an acceleration that varies linearly. Here β = 1/4."): 3
                    * u1
                    / dt,
                },
            ),
            Exercise(
                question=tr("What is a at the end of the first step?"),
                answer=a1,
                unit="cm/s²",
                why=tr(
                    "a₁ = 4·(u₁ − u₀ − v₀·Δt)/Δt² − a₀ = 4 × {u:.6f}/{dt:g}² = {a:.2f} cm/s².",
                    u=u1 / cm,
                    dt=dt,
                    a=a1 / cm,
                ),
                hint=tr("Use a₁ = 4·(u₁ − u₀ − v₀·Δt)/Δt² − a₀."),
                mistakes={
                    tr("That is the mean acceleration over the step, not that at its end."): v1
                    / dt,
                    tr("That is −ag alone. The spring and the dashpot already resist."): -ag[1],
                    tr("That is the total acceleration, a + ag. Give the relative one."): a1
                    + ag[1],
                },
            ),
            Exercise(
                question=tr("What is u at the end of the second step?"),
                answer=u2,
                unit="mm",
                digits=4,
                why=tr(
                    "The first step's end is this one's start: p̂ = {a:.2f} + {load:g} + "
                    "{from_u:.2f} + {from_v:.2f} = {p:.1f} cm/s². So u = {p:.1f}/{k:.0f} cm = "
                    "{u:.4f} mm.",
                    a=a1 / cm,
                    load=-ag[2] / cm,
                    from_u=from_u / cm,
                    from_v=from_v / cm,
                    p=k_hat * u2 / cm,
                    k=k_hat,
                    u=u2 / mm,
                ),
                hint=tr("Put the last three answers into p̂ as u₀, v₀ and a₀, all in cm and s."),
                mistakes={
                    tr("The mass is no longer at rest: p̂ remembers the first step."): -ag[2]
                    / k_hat,
                    tr("Keep a₀ in p̂: it is no longer 0."): u2 - a1 / k_hat,
                    tr("Use the ground's acceleration at the end of the second step."): u2
                    + (ag[2] - ag[1]) / k_hat,
                },
            ),
        ],
    )


@cache
def _tabled_spectrum() -> tuple[Array, Array]:
    periods = np.arange(5, 11) / 10
    return periods, response_spectrum(el_centro(), periods, 0.05).displacement.round(4)


def _spectrum_to_ductility(draw: Draw) -> Problem:
    W, k = draw.number(60, 240, 5) * tf, draw.number(5, 20, 0.5) * tf / cm
    scale, strength = draw.choice([0.7, 0.8, 0.9, 1.1, 1.2, 1.3, 1.4]), draw.number(12, 50) * tf
    periods, ordinates = _tabled_spectrum()
    T = 2 * math.pi * math.sqrt(W / STATED_G / k)
    draw.require(periods[0] < T < periods[-1])
    draw.clear_of(T, *periods)
    read = float(np.interp(T, periods, ordinates))
    Sd, uy, below = scale * read, strength / k, periods.searchsorted(T) - 1
    R = k * Sd / strength
    draw.require(2 < R < 5)
    mu = (R**2 + 1) / 2
    return Problem(
        title=tr("From a spectrum to a ductility demand"),
        statement=tr(
            "A water tank of weight W stands on a light tower, whose lateral stiffness is k. The "
            "tower is elastoplastic, and yields at the base shear Vy. The table gives the "
            "displacement spectrum of El Centro 1940 for its damping, 5%. Interpolate linearly "
            "between the rows. The design earthquake is that record times the scale factor. Take "
            "g = 981 cm/s²."
        ),
        data=[
            values(
                {"W [tf]": W, "k [tf/cm]": k, "Vy [tf]": strength, tr("Scale factor"): scale}, "g"
            ),
            table({"T [s]": periods, "Sd [cm]": ordinates}, "g"),
        ],
        parts=[
            Exercise(
                question=tr("What is the tank's period?"),
                answer=T,
                unit="s",
                digits=3,
                why=tr(
                    "T = 2π·√(W/(g·k)) = 2π·√({W:g}/(981 × {k:g})) = {T:.4f} s.",
                    W=W / tf,
                    k=k / (tf / cm),
                    T=T,
                ),
                hint=tr("T = 2π·√(m/k), where the mass is W/g."),
                mistakes={
                    tr("W is a weight. Divide it by g for the mass."): T * math.sqrt(STATED_G / cm),
                    tr("With k in tf/cm, g must be in cm/s²."): 10 * T,
                    tr("That is 1/ω. Multiply it by 2π."): T / (2 * math.pi),
                },
            ),
            Exercise(
                question=tr(
                    "How far would the tank move in the design earthquake, if it stayed elastic?"
                ),
                answer=Sd,
                unit="cm",
                why=tr(
                    "Between the rows for {low:g} and {high:g} s, Sd = {read:.3f} cm. A linear "
                    "oscillator scales with its record: {scale:g} × {read:.3f} = {Sd:.3f} cm.",
                    low=periods[below],
                    high=periods[below + 1],
                    read=read / cm,
                    scale=scale,
                    Sd=Sd / cm,
                ),
                hint=tr("Interpolate Sd at the tank's period, and then scale it."),
                mistakes={tr("That is for the record as it is. Apply the scale factor."): read},
            ),
            Exercise(
                question=tr("What would its pseudo-acceleration then be, as a fraction of g?"),
                answer=k * Sd / W,
                digits=3,
                why=tr(
                    "Sa = ω²·Sd = {w2:.2f} × {Sd:.3f} = {Sa:.1f} cm/s², which is {c:.4f} g.",
                    w2=k * STATED_G / W,
                    Sd=Sd / cm,
                    Sa=k * STATED_G / W * Sd / cm,
                    c=k * Sd / W,
                ),
                hint=tr("Sa = ω²·Sd. Divide it by g, in the same units."),
                mistakes={
                    tr("That is Sa in m/s². Divide it by g."): k * Sd / W * STATED_G,
                    tr("Square ω: ω·Sd is a velocity."): 2 * math.pi / T * Sd / STATED_G,
                },
            ),
            Exercise(
                question=tr("What is the ductility demand, by the equal-displacement rule?"),
                answer=R,
                why=tr(
                    "The elastic base shear is W·Sa/g = {V:.2f} tf, so μ = R = {V:.2f}/{Vy:g} = "
                    "{R:.3f}.",
                    V=k * Sd / tf,
                    Vy=strength / tf,
                    R=R,
                ),
                hint=tr("Find R, the elastic base shear over the strength."),
                mistakes={
                    tr("That is the equal-energy rule."): mu,
                    tr("R is the elastic force over the strength, not the reverse."): 1 / R,
                },
            ),
            Exercise(
                question=tr("What peak displacement does the equal-energy rule predict?"),
                answer=mu * uy,
                unit="cm",
                why=tr(
                    "μ = (R² + 1)/2 = {mu:.3f}, and the tower yields at Vy/k = {uy:.3f} cm. Their "
                    "product is {peak:.2f} cm. At this period, equal displacement is usually the "
                    "closer rule.",
                    mu=mu,
                    uy=uy / cm,
                    peak=mu * uy / cm,
                ),
                hint=tr("Find μ from R, and multiply it by the displacement at yield."),
                mistakes={
                    tr("That is the equal-displacement rule."): Sd,
                    tr("μ multiplies the displacement at yield, not the elastic peak."): mu * Sd,
                    tr("√(2μ − 1) gives R from μ. Solve the other way round."): math.sqrt(2 * R - 1)
                    * uy,
                },
            ),
        ],
    )


PROBLEMS = {"A": _two_steps, "B": _spectrum_to_ductility}
