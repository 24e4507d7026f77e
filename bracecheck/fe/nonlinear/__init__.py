"""Large displacements and plasticity: corotational beams, followed along their load path."""
