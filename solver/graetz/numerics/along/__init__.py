"""The kernels that run along x, before and after a march: stations, totals, extrapolation and error."""
