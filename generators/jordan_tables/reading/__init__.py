"""From a file to printed cells. No computed value is consulted here."""
