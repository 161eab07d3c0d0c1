"""The four bounds. Each raises if the inputs or the data do not allow it."""

from dataclasses import dataclass
from functools import cached_property

from zfxl.analyses.core.analysis import Case, Stop
from zfxl.analyses.lifedata.inputs import Inputs, Lives
from zfxl.common.messages import Caution, Error, ToDo
from zfxl.methods import cautions, life
from zfxl.methods.checks import Floats
from zfxl.methods.life import LifeData, Posterior


@dataclass(frozen=True)
class Bounds:
    case: Case[Inputs, Lives]
    data: LifeData
    confidence: float

    def by(self, method: str, t: Floats) -> Floats:
        inputs = self.case.inputs
        if method == "Bayes":
            return life.posterior_bound(self.posterior, t, self.confidence)
        if method == "Weibayes":
            if inputs.known_shape is None:
                raise Stop(
                    ToDo(
                        "known_shape_missing",
                        f"the Weibayes method needs a shape, so fill in {self.case.title('known_shape')}.",
                    )
                )
            if inputs.known_location:
                raise Stop(
                    Error(
                        "weibayes_with_location",
                        f"The Weibayes method cannot use a location. Clear {self.case.title('known_location')}.",
                    )
                )
            return life.weibayes_bound(self.data, t, self.confidence, shape=inputs.known_shape)
        location = inputs.known_location or 0.0
        return life.lower_bound(
            self.data,
            t,
            self.confidence,
            model=inputs.model,
            method="lr" if method == "LR" else "wald",
            location=location,
        )

    @cached_property
    def posterior(self) -> Posterior:
        inputs, title = self.case.inputs, self.case.title
        if inputs.model == "Weibull3":
            raise Stop(
                Error(
                    "bayes_with_weibull3",
                    "The Bayesian method cannot be combined with the Weibull3 distribution. Choose LR in "
                    f"{title('method')}, or choose Weibull in {title('model')} and type any known location.",
                )
            )
        if inputs.shape_min is None or inputs.shape_max is None:
            raise Stop(
                ToDo(
                    "prior_missing",
                    f"the Bayesian method needs a prior, so fill in {title('shape_min')} and {title('shape_max')}. "
                    "Or choose the method LR, which needs no prior.",
                )
            )
        return life.posterior(
            self.data,
            inputs.model,
            shape_min=inputs.shape_min,
            shape_max=inputs.shape_max,
            known_scale=inputs.known_scale,
            location=inputs.known_location or 0.0,
            prior_mean=inputs.prior_mean,
            prior_sd=inputs.prior_sd,
        )

    def shortfall(self, method: str) -> Caution | None:
        """Where the method is known to fall short of its confidence level."""
        inputs, failures = self.case.inputs, self.data.failures
        if method == "Bayes":
            stopped_early = failures < cautions.FEW_FOR_BAYES and self.data.survived.at.size > 0
            if inputs.known_scale:
                return cautions.KNOWN_SCALE
            return cautions.BAYES_FEW_FAILURES if stopped_early else None
        if method != "LR":
            return cautions.WALD if method == "Wald" else None
        if inputs.model == "Weibull3":
            return cautions.ESTIMATED_LOCATION
        return cautions.LIKELIHOOD_RATIO if failures < cautions.FEW_FOR_LIKELIHOOD_RATIO else None
