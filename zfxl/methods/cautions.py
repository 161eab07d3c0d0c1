"""What a user must know before relying on a method. `ZF_CHECK` and the templates quote these."""

FLOOR = (
    "the floor rule assumes that this share of missions cannot fail and that the trials exercise only the rest. "
    "Merely knowing that reliability is at least the floor does not justify it: in ordinary trials a product of "
    "reliability 0.899 passes the 8 trials for 0.9 at 95% with floor 0.7 in 43% of tests."
)
TRUST = (
    "the trust rule passes after a single success, so it proves nothing. It is meant only for production of a design "
    "that has already passed the distrust rule."
)
KNOWN_SCALE = (
    "known_scale must come from outside these data. A scale estimated from the same data and then treated as known "
    "overstates reliability. Leave it out to have it integrated out."
)
NO_WEAR_OUT = "the geometric model has no wear-out: every cycle is taken to be as risky as the first."
ONLY_THE_BOUND = NO_WEAR_OUT + " With no failures only the bound means anything."


def both_groups(confidence: float, proven: float) -> str | None:
    if proven == confidence:
        return None
    return (
        f"with both single and duplicated subsystems, the asymptotic method's proven confidence is only "
        f"{proven * 100:.6g}%, not {confidence * 100:.6g}%. The exact method holds the full confidence."
    )


LIKELIHOOD_RATIO = "x"
WALD = "x"
