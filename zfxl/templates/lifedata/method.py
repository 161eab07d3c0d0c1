"""The Method sheet of the `lifedata` template."""

from zfxl.methods import cautions

METHOD_TEXT = {
    "Models": (
        "DM (Birnbaum–Saunders): the share failed by t is Φ((√(t ÷ scale) − √(scale ÷ t)) ÷ shape). Weibull: it is "
        "1 − exp(−((t − location) ÷ scale)^shape). The two shapes mean different things, so a prior fits one model "
        "only. The probability plot uses Herd–Johnson positions; its points should follow the line.",
    ),
    "Bounds": (
        "Bayes: the prior on the shape is uniform over its range, times a normal density if one is given. The scale "
        "has the prior 1 ÷ scale and is integrated out, which needs a failure. The bound is the (1 − "
        f"confidence)-quantile of the posterior of reliability, and is only as good as the prior. Take care: "
        f"{cautions.KNOWN_SCALE}",
        f"Take care also that {cautions.BAYES_FEW_FAILURES}",
        f"LR and Wald use no prior. LR is the profile-likelihood bound. Take care: {cautions.LIKELIHOOD_RATIO}",
        f"Wald is the estimate less z standard errors. Take care: {cautions.WALD}",
        "Weibayes takes a known Weibull shape, and works with no failures. Where the chosen method cannot be used on "
        "the data and a known shape has been typed, the verdict uses Weibayes and says so.",
    ),
    "Assumptions": ("Units fail independently, by one mechanism. Stopping a unit was unrelated to its condition.",),
    "Source": (
        "The Bayesian method and the example data are from Malinovsky and Belotserkovskii, on additional information "
        "in the early reliability assessment of mechanical parts. They treat the scale as known. Their tables do not "
        "follow exactly from their inputs, so this workbook does not reproduce them.",
    ),
}
