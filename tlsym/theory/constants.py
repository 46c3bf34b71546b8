"""The constants of free space, which air shares to within 0.1 %."""

from tlsym.symbols import symbol

mu_0 = symbol("mu_0", "permeability of free space", "H/m", positive=True)
epsilon_0 = symbol("epsilon_0", "permittivity of free space", "F/m", positive=True)

VALUES = {mu_0: 1.25663706212e-6, epsilon_0: 8.8541878128e-12}  # CODATA 2018
