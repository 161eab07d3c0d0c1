"""Life data with few failures: maximum likelihood, conditional, classical and Bayesian bounds, and Weibayes.

The models are "weibull", F = 1 − exp(−((t − location)/scale)^shape); "exponential", its shape 1; "lognormal",
F = Φ(ln(t/scale) / shape); and "dm" or "birnbaum-saunders", F = Φ((t/scale − 1) / (shape·√(t/scale))).
The Bayesian method follows Malinovsky and Belotserkovskii.

>>> data = LifeData([15.1, 23.3, 27.8, 32.5, 58.3, 10, 12.7, 15.6, 20.3, 25.5], status=[1] * 5 + [0] * 5)
>>> found = fit(data, "dm")
>>> round(found.shape, 4), round(found.scale, 2), round(lower_bound(data, 20.3, 0.9, model="dm", method="lr"), 4)
(0.4241, 30.9, 0.6739)
>>> belief = posterior(data, "dm", shape_min=0.2, shape_max=0.4)
>>> round(posterior_mean(belief, 20.3), 4), round(posterior_bound(belief, 20.3, 0.9), 4)
(0.8595, 0.7388)
"""

from zfxl.methods.few_failures import FewFailuresWarning
from zfxl.methods.life.bayes import Posterior, posterior, posterior_bound, posterior_mean
from zfxl.methods.life.classical import lower_bound, weibayes_bound
from zfxl.methods.life.data import LifeData
from zfxl.methods.life.fitting import Fit, Summary, fit, summary
from zfxl.methods.life.quantities import b_life, b_life_bound, parameter_bound
from zfxl.methods.life.ranks import RankFit, rank_fit

__all__ = [
    "FewFailuresWarning",
    "Fit",
    "LifeData",
    "Posterior",
    "RankFit",
    "Summary",
    "b_life",
    "b_life_bound",
    "fit",
    "lower_bound",
    "parameter_bound",
    "posterior",
    "posterior_bound",
    "posterior_mean",
    "rank_fit",
    "summary",
    "weibayes_bound",
]
