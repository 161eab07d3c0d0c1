"""The templates by name. Kept apart from them, so that listing them loads nothing."""

KINDS = {
    "series": "Series system, no failures",
}
