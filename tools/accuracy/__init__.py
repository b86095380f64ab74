"""Score the product from outside, through its command line, against public gold data."""
