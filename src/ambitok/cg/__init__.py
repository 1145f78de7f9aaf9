"""Step two: Constraint Grammar rules choose among the readings."""
