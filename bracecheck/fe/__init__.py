"""The finite-element core: thin-walled beams in space. Units are kN, m and rad."""
