"""The voltages, currents and powers at the ends, and how the line ties them together."""

from collections.abc import Iterator
from dataclasses import dataclass

from sympy import Eq, S, Symbol, acos, conjugate, cos

from tlsym import symbols as s
from tlsym.derivation import eq
from tlsym.printing.forms import polar
from tlsym.solver import variables as v
from tlsym.solver.relation import Rank, Relation, components, quadratic, renamed, result, with_sizes
from tlsym.solver.relations.line import line_per_phase
from tlsym.solver.setting import COMPENSATION, ENDS, Setting
from tlsym.solver.variables import angle, size
from tlsym.symbols import symbol
from tlsym.theory import compensation, medium_line, power_flow, short_line, terminals, two_ports
from tlsym.theory.terminals import P_loss, Q_loss
from tlsym.theory.two_ports import Z_L, Z_in


@dataclass(frozen=True)
class End:
    """The variables at one end of the line."""

    V: Symbol
    I: Symbol
    S: Symbol
    P: Symbol
    Q: Symbol

    @property
    def phi(self) -> Symbol:
        return angle(self.S)

    def of(self, equation: Eq) -> Eq:
        """An equation derived for the receiving end, said of this one."""
        derived = s.V_R, s.I_R, s.S_R, s.P_R, s.Q_R, s.abs_V_R, s.abs_I_R, s.phi
        here = self.V, self.I, self.S, self.P, self.Q, size(self.V), size(self.I), self.phi
        return with_sizes(renamed(equation, dict(zip(derived, here, strict=True))))


SENDING = End(s.V_S, s.I_S, s.S_S, s.P_S, s.Q_S)
LOAD = End(s.V_R, s.I_R, s.S_R, s.P_R, s.Q_R)


def receiving(setting: Setting) -> End:
    """What the line delivers, which is the load's own power unless a bank stands beside it."""
    return End(s.V_R, s.I_R, v.S_line, s.P_R, compensation.Q_line) if setting.has_bank else LOAD


def in_line_voltages(setting: Setting, equation: Eq) -> Eq:
    """A power equation in line voltages, which make its powers those of all three phases."""
    return renamed(equation, {size(phase): size(setting.line_voltage(phase)) for phase in (s.V_S, s.V_R)})


def per_phase(setting: Setting, phase: Symbol) -> Iterator[Relation]:
    """A line voltage and its phase voltage."""
    if setting.phases == 3:
        line, why = (
            v.LINE_TO_LINE[phase],
            "We work in one phase of the three; a line voltage is √3 times its phase voltage.",
        )
        yield Relation(why, eq(line, line_per_phase(setting) * phase), 5)
        yield Relation(why, eq(size(line), line_per_phase(setting) * size(phase)), 5)
        yield Relation("", eq(angle(line), angle(phase)), cost=0)


def _triangle(end: End) -> Iterator[Relation]:
    yield from components(
        "Real and reactive power are the two parts of the complex power.", 5, end.S, end.P, end.Q
    )
    for left, right, why in [
        (s.P_R, s.S_R, "The real power is the apparent power times the power factor."),
        (s.Q_R, s.S_R, "The reactive power is the other side of the power triangle."),
        (s.Q_R, s.P_R, "In the power triangle, the vars follow from the watts and the angle."),
    ]:
        equation = end.of(result(terminals.power_triangle, left, right))
        yield Relation(
            why, equation, 5, only=tuple(equation.free_symbols - {end.phi}) if right == s.P_R else None
        )


def _power(setting: Setting, end: End) -> Iterator[Relation]:
    def in_all_phases(equation: Eq) -> Eq:
        return end.of(eq(equation.lhs, setting.phases * equation.rhs))

    each = ", in each of three phases." if setting.phases == 3 else "."
    yield Relation(
        f"Complex power is voltage times conjugate current{each}",
        in_all_phases(result(terminals.efficiency, s.S_R)),
        5,
        cost=1.4,
    )
    for left, what in [
        (abs(s.S_R), "Apparent power is voltage times current"),
        (s.P_R, "Real power is voltage times current times power factor"),
    ]:
        yield Relation(what + each, in_all_phases(result(terminals.power_triangle, left, s.abs_I_R)), 5)
    behind = angle(end.V) - end.phi
    yield Relation(
        "The current stands at the power-factor angle behind its voltage.",
        eq(end.I, polar(size(end.I), behind)),
        5,
        only=(end.I,),
        cost=0.5,
    )
    yield Relation(
        "The power-factor angle is that by which the current lags its voltage.",
        eq(end.phi, angle(end.V) - angle(end.I)),
        5,
    )
    yield from _triangle(end)


def _power_factor(setting: Setting, key: str, phi: Symbol) -> Iterator[Relation]:
    factor = setting.variable(key)
    equation = eq(factor, cos(phi))
    yield Relation("The power factor is the cosine of that angle.", equation, 5, only=(factor,))
    if sense := setting.word(key):
        why = {
            "lagging": "A lagging power factor has a positive angle.",
            "leading": "A leading power factor has a negative angle.",
        }
        root = -acos(factor) if sense == "leading" else acos(factor)
        yield Relation(
            why.get(sense, "At unity power factor the current is in phase with its voltage."),
            equation,
            5,
            (phi,),
            roots=(root,),
        )


def _is_plainly_short(setting: Setting) -> bool:
    return setting.model == "short" and not setting.mentions(f"{COMPENSATION} cascade parallel")


def _rows(setting: Setting) -> Iterator[Relation]:
    """The two-port's equations, forwards and backwards."""
    rows = [
        result(short_line.abcd if _is_plainly_short(setting) else two_ports.definition, left)
        for left in (s.V_S, s.I_S)
    ]
    whys = (
        ["KVL round the line.", "With no shunt path, one current flows at both ends."]
        if _is_plainly_short(setting)
        else [
            "The first row of the two-port ties the voltages together.",
            "The second row ties the currents together.",
        ]
    )
    zero, note = {
        "open": ({s.I_R: 0}, " On open circuit I_R is zero."),
        "short": ({s.V_R: 0}, " On short circuit V_R is zero."),
    }.get(setting.end, ({}, ""))
    for why, row in zip(whys, rows, strict=True):
        row = eq(row.lhs, row.rhs.subs(zero))
        yield Relation(why + note, row, 5 if _is_plainly_short(setting) else 7)
        if row.rhs.is_Mul or row.rhs.is_Symbol:
            sizes = row.rhs.xreplace({factor: size(factor) for factor in row.rhs.free_symbols})
            yield Relation(why + note, eq(size(row.lhs), sizes), 7, cost=1.2)
    if not _is_plainly_short(setting):
        solved = next(step.equations for step in two_ports.inverse().steps if step.kind == "solve")
        for row in two_ports.inverse().results if setting.is_reciprocal else solved:
            yield Relation(
                "The inverse of the two-port gives the receiving end from the sending end.",
                row,
                7,
                only=(row.lhs,),
                cost=1.2,
            )
    yield Relation(
        "The power angle is that by which V_S leads V_R.", eq(s.delta, angle(s.V_S) - angle(s.V_R)), 13
    )


def _from_either_end(setting: Setting) -> Iterator[Relation]:
    """Where an end's angle is not yet known, work with its voltage as the reference for the moment."""
    forwards, backwards = result(two_ports.definition, s.V_S), result(two_ports.inverse, s.V_R)
    for row, end, sign in [(forwards, receiving(setting), 1), (backwards, SENDING, -1)][
        : 1 + setting.is_reciprocal
    ]:
        other = symbol(
            f"{row.lhs.name[0]}'{row.lhs.name[1:]}",
            f"{row.lhs.name}, with {end.V.name} as the reference",
            "V",
        )
        turned = renamed(row, {row.lhs: other, end.V: size(end.V), end.I: polar(size(end.I), -end.phi)})
        yield Relation(
            f"Take {end.V.name} as the reference for the moment, and use the two-port.",
            turned,
            7,
            (other,),
            Rank.DETOUR,
        )
        yield Relation("", eq(size(row.lhs), size(other)), only=(size(row.lhs),), cost=0)
        yield Relation(
            "Its angle gives the power angle.", eq(s.delta, sign * angle(other)), 13, only=(s.delta,)
        )
    if (
        setting.is_symmetric
        and setting.is_reciprocal
        and setting.states("I_S P_S S_S")
        and setting.states("V_S V_S_phase")
        and setting.states("V_R V_R_phase")
    ):
        for constant in (s.A, s.B):
            why = f"The phasors at both ends of a symmetric line fix its {constant.name}."
            yield Relation(why, result(two_ports.from_ends, constant), 7, (constant,), Rank.DETOUR)


def _load(setting: Setting) -> Iterator[Relation]:
    ohm = eq(s.V_R, Z_L * s.I_R)
    if setting.word("load") == "matched":
        yield Relation("A matched load equals the characteristic impedance.", eq(Z_L, s.Zc), 12)
    if setting.mentions("load") and setting.word("load") not in ("open", "short"):
        power = setting.phases * terminals.efficiency()[s.S_R].subs(s.I_R, s.V_R / Z_L)
        yield Relation(
            "The load takes power by its impedance.",
            eq(s.S_R, power.subs(s.V_R * conjugate(s.V_R), size(s.V_R) ** 2)),
            5,
            only=(s.S_R, Z_L),
            cost=2,
        )
        yield Relation("The load's angle is that of its impedance.", eq(v.phi_R, angle(Z_L)), 5)
        if not setting.has_bank:
            yield Relation("Ohm's law at the load.", ohm, 7)
            yield Relation("Ohm's law at the load.", eq(size(s.V_R), size(Z_L) * size(s.I_R)), 7)
            gain = symbol("K", "ratio of V_S to V_R")
            ratio = two_ports.definition()[s.V_S].subs({s.I_R: 1 / Z_L, s.V_R: 1})
            yield Relation(
                "The load draws V_R/Z_L, so the first row of the two-port fixes the ratio of V_S to V_R.",
                eq(gain, ratio),
                7,
                (gain,),
                Rank.DETOUR,
            )
            yield Relation("The voltages stand in that ratio.", eq(size(s.V_S), size(gain) * size(s.V_R)), 7)
            yield Relation("The voltages stand in that ratio.", eq(s.V_S, gain * s.V_R), 7, cost=1.5)
    if setting.mentions("Z_in"):
        yield Relation("The source sees the ratio of its voltage to its current.", eq(Z_in, s.V_S / s.I_S), 7)
        if setting.end:
            yield Relation(
                f"The far end is {setting.end}.",
                eq(Z_in, two_ports.Z_oc if setting.end == "open" else two_ports.Z_sc),
                7,
            )
        elif not setting.has_bank:
            yield Relation(
                "The two-port turns the load into the impedance that the source sees.",
                result(two_ports.input_impedance, Z_in),
                7,
                only=(Z_in, Z_L),
            )


def _performance(setting: Setting) -> Iterator[Relation]:
    loss, share = result(terminals.efficiency, P_loss), result(terminals.efficiency, s.efficiency)
    yield Relation("The loss is what is sent and not received.", loss, 5)
    yield Relation(
        "The line absorbs the vars that are sent and not delivered.",
        receiving(setting).of(result(terminals.efficiency, Q_loss)),
        5,
    )
    yield Relation("Efficiency is the share of the power sent that arrives.", share, 5)
    (sent,) = Relation("", loss).formulas(s.P_S)
    yield Relation(
        "Efficiency is the power received over that power and the loss.",
        renamed(share, {s.P_S: sent}),
        5,
        only=(s.efficiency, s.P_R, P_loss),
        cost=1.2,
    )
    if setting.word("loss") == "share":
        yield Relation(
            "The loss is stated as a share of the power received.", eq(P_loss, v.loss_share * s.P_R), 5
        )
    if _is_plainly_short(setting):
        heat = setting.phases * medium_line.pi_loss()[P_loss].subs(abs(two_ports.I_M), size(s.I_R))
        yield Relation("The loss is the heat in the line's resistance.", eq(P_loss, heat), 5)
    regulation = with_sizes(result(terminals.regulation, s.regulation))
    drop = renamed(regulation, {s.abs_A: S.One})
    voltages = size(s.V_S), size(s.V_R)
    why = "Regulation is the rise in V_R when the load is taken off, as a share of V_R."
    yield Relation(why, drop if _is_plainly_short(setting) else regulation, 5, only=(s.regulation, *voltages))
    yield Relation(
        "The voltage drop compares the two ends as they are.",
        eq(v.voltage_drop, drop.rhs),
        5,
        only=(v.voltage_drop, *voltages),
    )
    no_load = terminals.regulation()[terminals.V_NL].xreplace(
        {s.V_S: size(setting.line_voltage(s.V_S)), s.A: s.abs_A}
    )
    yield Relation(
        "With the load off and V_S held, the first row leaves V_S = A V_R.", eq(v.V_no_load, no_load), 5
    )


def _circles(setting: Setting) -> Iterator[Relation]:
    """The power-circle equations, and the cosine rule for the two voltages and the load."""
    end = receiving(setting)
    for left in (s.P_R, s.Q_R):
        equation = in_line_voltages(setting, end.of(result(power_flow.received, left)))
        yield Relation(
            f"The receiving-end power circle ties the {'real' if left == s.P_R else 'reactive'} power to the two voltages and δ.",
            equation,
            13,
            cost=2,
        )
    if setting.states("P_S Q_S S_S") and setting.is_reciprocal:
        for left in (s.P_S, s.Q_S):
            equation = in_line_voltages(setting, result(power_flow.sent, left))
            yield Relation(
                "The sending-end power circle ties the power sent to the two voltages and δ.",
                equation,
                13,
                rank=Rank.DETOUR,
            )
    why = "The power received is greatest when δ reaches the angle of B."
    yield Relation(why, in_line_voltages(setting, result(power_flow.maximum, power_flow.P_max)), 13)
    triangle = end.of(result(power_flow.voltage_triangle, s.abs_V_S**2))
    why = "V_S, A V_R and B I_R form a triangle, so the cosine rule holds between them"
    yield Relation(f"{why}.", triangle, 13, rank=Rank.DETOUR)
    yield from quadratic(f"{why}.", triangle, 13, size(s.V_R))
    in_power = in_line_voltages(setting, renamed(triangle, {size(s.I_R): size(end.S) / size(s.V_R)}))
    why += "; write the current as apparent power over voltage."
    yield from quadratic(why, in_power, 13, size(setting.line_voltage(s.V_R)), power=2)
    yield from quadratic(why, in_power, 13, size(end.S))


def relations(setting: Setting) -> Iterator[Relation]:
    if not setting.mentions(ENDS):
        return
    for end, key, load in ((receiving(setting), "pf_R", LOAD), (SENDING, "pf_S", SENDING)):
        yield from per_phase(setting, end.V)
        yield from _power(setting, end)
        yield from _power_factor(setting, key, load.phi)
    if setting.has_bank:
        yield from _triangle(LOAD)
    for topic in (_rows, _from_either_end, _load, _performance):
        yield from topic(setting)
    if setting.mentions("P_max") or setting.states("V_S V_S_phase regulation voltage_drop V_R_no_load"):
        yield from _circles(setting)
