"""The rows of a tally: what a march gives along x, in a form that converges smoothly with the grid.

A tally has a column for each station. Its totals are per unit of r dy. A scaled value is over exp(LOG_SIZE),
which is the excess's root mean square where that decays along a duct, and 1 elsewhere.
"""

# Scaled. Each of these has a row for the first wall, and the next for the second.
FLUX, WALL_EXCESS = 0, 2
DIFFERENCE = 4  # T_w less the bulk's temperature, or the free stream's
# Not scaled, and also by wall.
SHEAR, ROUGH_RESISTANCE = 6, 8
HEAT = 10  # that has entered
MEAN_COEFFICIENT = 12
MEAN_LOCAL = 14  # the average of h / k in a duct, and of h x / k in a layer

LOG_SIZE = 16
EXCESS_FLOW = 17  # scaled
CARRIED = 18  # the flow of enthalpy, counted from the inlet's
RELEASED = 19  # the heat that has come by sources, dissipation and blowing
FRICTION = 20  # the integral of the first wall's shear
PRESSURE_DROP, PEAK_VELOCITY, MASS_DEFECT, MOMENTUM_DEFECT = 21, 22, 23, 24
CONVERGING = 25  # the rows from here on are not extrapolated

SPREAD = 25  # scaled, of the temperature across the section
DECAY = 26  # the march's own scale, which follows the decay and starts each stretch at 1
LEVEL = 27  # the spread without that decay
FAINT_FLUX = 28  # over the spread: too small for its relative error to matter
COEFFICIENT, PER_COEFFICIENT = 29, 30  # work space: a wall's h, and Nu / h
ROWS = 31
