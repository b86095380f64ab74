"""Fine-tune xlm-roberta-base on the treebanks, and label raw text with it for the shipped models to learn from."""
