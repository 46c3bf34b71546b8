"""What kind of problem this is: all that decides which relations hold."""

from collections.abc import Mapping
from dataclasses import dataclass

from sympy import Symbol

from tlsym import symbols as s
from tlsym.solver import variables as v
from tlsym.solver.entries import Entry
from tlsym.solver.names import VARIABLES
from tlsym.solver.tower import Layout, layout_of
from tlsym.theory import two_ports

SIZE = "radius diameter conductor strand_diameter area GMR_C"
SPACING = "spacing flat_spacing positions GMD"
REACTANCE = f"x X inductance L_total {SPACING}"
RESISTANCE = "r R resistivity material conductor area"
SHUNT = "y Y b B_total capacitance C_total xc Xc i_charging I_charging Q_charging"
WAVES = "gamma alpha beta gamma_l beta_l Zc wavelength velocity SIL"
CONSTANTS = "A B C D"
EQUIVALENTS = "F1 F2 Z_pi Y_pi Z_T Y_T"
BANK = "Q_comp C_comp X_comp"
COMPENSATION = "series_compensation shunt_compensation"
SURGES = "V_incident V_reflected V_transmitted I_incident I_reflected I_transmitted termination reflection refraction"
ALONG = "distance V_x I_x V_forward V_backward"
ENDS = f"""V_S V_R V_S_phase V_R_phase I_S I_R P_S P_R Q_S Q_R S_S S_R pf_S pf_R delta load loss Q_loss efficiency
    regulation voltage_drop V_R_no_load P_max Z_in {BANK} {ALONG}"""
_LINE_TO_NEUTRAL = {line: phase for phase, line in v.LINE_TO_LINE.items()}


@dataclass(frozen=True)
class Setting:
    """The model, which names are stated and asked, and the givens that are words or counts and not values."""

    model: str
    chosen_model: str | None
    phases: int
    stated: frozenset[str]
    asked: frozenset[str]
    phasors: frozenset[str]  # the stated names that came with a j or an angle
    per_unit: frozenset[str]
    words: frozenset[tuple[str, str]]
    counts: frozenset[tuple[str, int]]
    layout: Layout | None
    sides: tuple[float, ...]  # the three spacings, where they matter to the relations: above the earth
    has_bank: bool

    def states(self, keys: str) -> bool:
        return not self.stated.isdisjoint(keys.split())

    def asks(self, keys: str) -> bool:
        return not self.asked.isdisjoint(keys.split())

    def mentions(self, keys: str) -> bool:
        return self.states(keys) or self.asks(keys)

    def word(self, key: str) -> str:
        return dict(self.words).get(key, "")

    def count(self, key: str) -> int:
        """A count, or the length of a list; 0 if there is none."""
        return dict(self.counts).get(key, 0)

    def line_voltage(self, phase: Symbol) -> Symbol:
        """The voltage by which the line is named: line to line, unless there is only one phase."""
        return v.LINE_TO_LINE[phase] if self.phases == 3 else phase

    def variable(self, key: str) -> Symbol:
        variable = VARIABLES[key]
        return _LINE_TO_NEUTRAL.get(variable, variable) if self.phases == 1 else variable

    def given_variable(self, key: str) -> Symbol:
        """The variable that a given fixes, which is not always the one that its name would ask for."""
        variable = self.variable(key)
        if key == self.at_reference:
            return v.r_reference if key == "r" else v.R_reference
        if key == "loss" and self.word(key) == "share":
            return v.loss_share
        if (
            key in CONSTANTS.split()
            and self.states(COMPENSATION)
            and not self.states(f"z Z y Y {RESISTANCE} {REACTANCE} {WAVES}")
        ):
            return self.bare[CONSTANTS.split().index(key)]
        is_whole = variable.is_real or key in self.phasors or key in ("A", "D", "F1", "F2", "Zc", "load")
        return variable if is_whole else v.size(variable)

    @property
    def at_reference(self) -> str:
        """The name, r or R, of a resistance that is stated at the reference temperature."""
        is_restated = (
            self.mentions("reference_temperature")
            and self.mentions("temperature")
            and not self.mentions("resistivity")
        )
        return next((key for key in ("r", "R") if is_restated and key in self.stated), "")

    @property
    def bare(self) -> tuple[Symbol, ...]:
        """A, B, C and D of the line before its series and shunt compensation."""
        return v.BARE if self.mentions(COMPENSATION) else two_ports.CONSTANTS

    @property
    def is_any_two_port(self) -> bool:
        """Whether the constants are taken as they come, and not as those of a uniform line."""
        return self.states("cascade parallel") or (self.stated >= {"A", "B"} and self.states("C D"))

    @property
    def is_plainly_short(self) -> bool:
        """Whether the whole two-port is one series impedance."""
        return self.model == "short" and not self.mentions(f"{COMPENSATION} cascade parallel")

    @property
    def is_symmetric(self) -> bool:
        return (
            self.model != "end_condenser"
            and not self.states("cascade parallel")
            and not self.stated >= {"A", "D"}
        )

    @property
    def is_reciprocal(self) -> bool:
        """Whether AD − BC = 1 may be relied on, as it may not of a C that is given beside A and B."""
        return not self.stated >= {"A", "B", "C"}

    @property
    def has_no_loss(self) -> bool:
        """Whether the line is lossless, by its model or because nothing is said of loss."""
        lossy = f"{RESISTANCE} g G alpha loss efficiency"
        may_be_lossy = (
            self.states(f"z Z y Y gamma gamma_l {CONSTANTS} {EQUIVALENTS} Z_oc Z_sc") or "Zc" in self.phasors
        )
        return self.model == "lossless" or not (self.states(lossy) or self.asks("r R g G") or may_be_lossy)

    @property
    def surge_impedance(self) -> Symbol:
        """The variable for √(L/C), which on a line with no loss is Z_c itself."""
        return s.Zc if self.has_no_loss else v.Z_0

    @property
    def end(self) -> str:
        """ "open" or "short" if the line's own far end is so, and otherwise nothing."""
        return self.word("load") if self.word("load") in ("open", "short") and not self.has_bank else ""


def _has_shunt(stated: frozenset[str], asked: frozenset[str]) -> bool:
    def any_of(names: frozenset[str], keys: str) -> bool:
        return not names.isdisjoint(keys.split())

    told = any_of(
        stated, f"{SHUNT} g G {WAVES} {CONSTANTS} {EQUIVALENTS} {SURGES} Z_oc Z_sc cascade parallel"
    )
    return (
        told
        or any_of(asked, f"{SHUNT} {WAVES}")
        or (any_of(stated, SIZE) and any_of(stated | asked, SPACING))
    )


def setting_of(entries: Mapping[str, Entry], asked: frozenset[str], model: str | None) -> Setting:
    """The setting of a problem with these givens."""
    stated, values = frozenset(entries), {key: entry.value for key, entry in entries.items() if entry.value}
    layout = layout_of(entries)
    words = {key: entry.word for key, entry in entries.items() if entry.word}
    zeros = {key for key, value in values.items() if not value.number}
    if zeros >= {"P_R", "Q_R"} or zeros & {"S_R", "I_R"}:
        words.setdefault("load", "open")
    counts: dict[str, int] = {
        key: int(values[key].number.real) for key in ("bundle", "strands") if key in values
    }
    counts |= {
        key: len(entry.items) for key, entry in entries.items() if isinstance(entry.items, list | tuple)
    }
    shunt = stated - (zeros & set(SHUNT.split()))
    return Setting(
        model=model
        if model and (model != "exact" or shunt == stated)
        else "exact"
        if _has_shunt(shunt, asked)
        else "short",
        chosen_model=model,
        phases=int(values["phases"].number.real)
        if "phases" in values
        else 1
        if layout and len(layout.groups) == 2
        else 3,
        stated=stated,
        asked=asked,
        phasors=frozenset(key for key, value in values.items() if value.is_complex),
        per_unit=frozenset(key for key, entry in entries.items() if entry.is_per_unit),
        words=frozenset(words.items()),
        counts=frozenset(counts.items()),
        layout=layout,
        sides=tuple(side.number.real for side in entries["spacing"].items)
        if "spacing" in counts and "height" in stated | asked
        else (),
        has_bank=not (stated | asked).isdisjoint(BANK.split()),
    )
