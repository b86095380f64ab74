"""Speed, as ratios to peers in the same run. Run from the checkout as `python -m benchmarks.NAME`."""
