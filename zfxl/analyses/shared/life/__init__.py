"""For the analyses of life data: what was observed, the results of a fitted model, and the plot of several groups."""
