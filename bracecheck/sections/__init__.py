"""Cross-sections: shapes, their constants and the catalogue. Lengths are in metres."""
