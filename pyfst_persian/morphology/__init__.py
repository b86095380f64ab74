"""From tokens to analyses, and from analyses back to words."""
