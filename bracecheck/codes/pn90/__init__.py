"""PN-90/B-03200, as quoted by Iwicki, Selected problems of stability of steel structures."""
