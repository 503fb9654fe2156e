"""What every layer shares: bilingual text, refusals, the reading of typed input, and the working."""
