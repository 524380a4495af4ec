"""Table definitions, the formula language and the computation of cells."""
