"""The calculator plugins: each calls the layers below and returns values and checks."""
