"""Read a built warehouse: questions, evidence and verdicts on trades."""
