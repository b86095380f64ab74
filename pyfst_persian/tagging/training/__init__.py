"""Making models from tagged corpora. Tagging itself never imports this."""
