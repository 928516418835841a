"""The method `propr`: a utility from seven PROMIS scores."""
