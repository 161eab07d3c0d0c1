"""Reliability from a few failures, by the Bayesian bound and three others."""

from zfxl.analyses.core.analysis import Analysis, Printed
from zfxl.analyses.lifedata import assessment, words
from zfxl.analyses.lifedata.inputs import Inputs, Lives
from zfxl.analyses.shared import reliability

ANALYSIS = Analysis(
    "lifedata",
    "Reliability certificate: life data analysis",
    Inputs,
    Lives,
    assessment.analyse,
    words.ASSUMPTIONS,
    words.EXPLANATION,
    {
        "lcb": "Lower confidence bound, chosen method",
        "lcb_bayes": "Bayesian lower bound",
        "lcb_classical": "Lower confidence bound without a prior",
        "posterior_mean": "Posterior mean of reliability",
        "shape": "Fitted shape parameter",
        "scale": "Fitted scale parameter",
        "location": "Location parameter",
        "loglik": "Log-likelihood",
    }
    | reliability.COUNTS,
    example_left=assessment.example_left,
    printed=Printed("reliability", ("chart.probability",)),
)
