"""A pretrained encoder with an output layer for each column of labels.

It computes in 32-bit floats: dynamic quantisation to int8 costs five to seven points of main tags.
"""

import json
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, Self

import torch
from transformers import AutoModel, AutoTokenizer

from .labels import LEAST_SURE, UNSURE, Labels

ENCODER = "FacebookAI/xlm-roberta-base"
_MOST_PIECES_OF_TOKEN = 12
_MOST_PIECES = 500  # the encoder has 512 positions
_LABELLING_BATCH = 768  # pieces
_PLAIN = dict.fromkeys([0x640, *range(0x64C, 0x653)]) | {0x64A: 0x6CC, 0x649: 0x6CC, 0x643: 0x6A9}

Pieces = list[list[int]]  # the encoder's subwords of each token


class Teacher:
    def __init__(self, classes: Mapping[str, Sequence[str]], source: str = ENCODER) -> None:
        self.classes = classes
        self.splitter: Any = AutoTokenizer.from_pretrained(source)
        # Dropout is slow on a CPU, and one epoch leaves little room to overfit.
        self.encoder: Any = AutoModel.from_pretrained(
            source, add_pooling_layer=False, hidden_dropout_prob=0.0, attention_probs_dropout_prob=0.0
        )
        width = 2 * self.encoder.config.hidden_size
        self.heads = torch.nn.ModuleDict({name: torch.nn.Linear(width, len(classes[name])) for name in classes})
        self._pieces: dict[str, list[int]] = {}

    @classmethod
    def load(cls, folder: Path) -> Self:
        teacher = cls(json.loads((folder / "classes.json").read_bytes()), str(folder))
        teacher.heads.load_state_dict(torch.load(folder / "heads.pt", weights_only=True))
        return teacher

    def save(self, folder: Path) -> None:
        self.encoder.save_pretrained(folder)
        self.splitter.save_pretrained(folder)
        torch.save(self.heads.state_dict(), folder / "heads.pt")
        (folder / "classes.json").write_text(json.dumps(self.classes), encoding="utf-8")

    def pieces(self, tokens: Sequence[str]) -> Pieces:
        for token in tokens:
            if token not in self._pieces:
                ids = self.splitter.encode(token.translate(_PLAIN), add_special_tokens=False)
                del ids[_MOST_PIECES_OF_TOKEN - 1 : -1]
                self._pieces[token] = ids or [self.splitter.unk_token_id]
        return [self._pieces[token] for token in tokens]

    def scores(self, batch: Sequence[Pieces]) -> dict[str, torch.Tensor]:
        """By column, a row for each token of the batch. Clitics show in a token's last piece, so both ends count."""
        width = max(map(length, batch))
        ids, firsts, lasts = [], [], []
        for number, sentence in enumerate(batch):
            row = [self.splitter.bos_token_id]
            for pieces in sentence:
                firsts.append(number * width + len(row))
                row += pieces
                lasts.append(number * width + len(row) - 1)
            row.append(self.splitter.eos_token_id)
            ids.append(row + [self.splitter.pad_token_id] * (width - len(row)))
        inputs = torch.tensor(ids)
        mask = (inputs != self.splitter.pad_token_id).long()
        states = self.encoder(input_ids=inputs, attention_mask=mask).last_hidden_state.flatten(0, 1)
        vectors = torch.cat([states[firsts], states[lasts]], dim=1)
        return {column: head(vectors) for column, head in self.heads.items()}

    def label(self, sentences: Sequence[Sequence[str]]) -> list[Labels]:
        parts, owners = [], []
        for number, tokens in enumerate(sentences):
            pieces = self.pieces(tokens)
            for window in windows(pieces):
                parts.append(pieces[window])
                owners.append(number)
        found: list[Labels] = [{} for _ in parts]
        for batch in batches(parts, _LABELLING_BATCH):
            with torch.inference_mode():
                scores = self.scores([parts[place] for place in batch])
            for column, rows in scores.items():
                chances, best = rows.softmax(dim=1).max(dim=1)
                names = (
                    self.classes[column][index] + UNSURE * (chance < LEAST_SURE)
                    for chance, index in zip(chances.tolist(), best.tolist(), strict=True)
                )
                for place in batch:
                    found[place][column] = [next(names) for _ in parts[place]]
        labels: list[Labels] = [{column: [] for column in self.classes} for _ in sentences]
        for owner, part in zip(owners, found, strict=True):
            for column, values in part.items():
                labels[owner][column] += values
        return labels


def length(sentence: Pieces) -> int:
    return 2 + sum(map(len, sentence))


def windows(sentence: Pieces) -> Iterator[slice]:
    """Cut a sentence that is too long for the encoder."""
    start = size = 0
    for place, pieces in enumerate(sentence):
        if size + len(pieces) > _MOST_PIECES:
            yield slice(start, place)
            start, size = place, 0
        size += len(pieces)
    if sentence:
        yield slice(start, len(sentence))


def batches(sentences: Sequence[Pieces], size: int) -> list[list[int]]:
    """Places of sentences of like length, with at most `size` pieces in a batch of several."""
    groups: list[list[int]] = []
    for place in sorted(range(len(sentences)), key=lambda place: length(sentences[place])):
        if not groups or (len(groups[-1]) + 1) * length(sentences[place]) > size:
            groups.append([])
        groups[-1].append(place)
    return groups
