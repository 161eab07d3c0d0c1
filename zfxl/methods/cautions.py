"""What a user must know before relying on a method. `ZF_CHECK` and the templates quote these."""

FLOOR = (
    "the floor rule assumes that this share of missions cannot fail and that the trials exercise only the rest. "
    "Merely knowing that reliability is at least the floor does not justify it: in ordinary trials a product of "
    "reliability 0.899 passes the 8 trials for 0.9 at 95% with floor 0.7 in 43% of tests."
)
