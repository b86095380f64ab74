"""One epoch of fine-tuning, cheap enough for a CPU."""

import random
import sys
import time
from collections.abc import Sequence

import torch

from .data import Example
from .labels import COLUMNS
from .model import Teacher, batches, windows

_FROZEN_LAYERS = 4
_BATCH = 400  # pieces
_ENCODER_RATE = 8e-5
_HEAD_RATE = 1e-3
_WARM_UP = 0.06
_MASKED = -100


def train(examples: Sequence[Example], minutes: float | None = None) -> Teacher:
    """With `minutes`, the learning rate falls fast enough to end in that time, though some batches go unseen."""
    torch.manual_seed(1)
    dice = random.Random(1)
    classes = {
        column: sorted({label for example in examples for label in example.labels.get(column, ()) if label})
        for column in COLUMNS
    }
    teacher = Teacher(classes)
    parts, targets = [], []
    for example in dice.sample(examples, len(examples)):
        pieces = teacher.pieces(example.tokens)
        for window in windows(pieces):
            parts.append(pieces[window])
            targets.append({column: _indices(example, column, classes[column])[window] for column in COLUMNS})
    steps = batches(parts, _BATCH)
    dice.shuffle(steps)

    for frozen in (teacher.encoder.embeddings, teacher.encoder.encoder.layer[:_FROZEN_LAYERS]):
        frozen.requires_grad_(False)
    body = [weights for weights in teacher.encoder.parameters() if weights.requires_grad]
    heads = list(teacher.heads.parameters())
    optimiser = torch.optim.AdamW([{"params": body}, {"params": heads}], betas=(0.9, 0.98), fused=True)
    start = time.monotonic()
    losses = []
    for step, batch in enumerate(steps, 1):
        spent = (time.monotonic() - start) / 60
        progress = max(step / (len(steps) + 1), spent / minutes if minutes else 0)
        if progress >= 1:
            print(f"out of time after {step - 1} of {len(steps)} steps", file=sys.stderr)
            break
        for group, rate in zip(optimiser.param_groups, (_ENCODER_RATE, _HEAD_RATE), strict=True):
            group["lr"] = rate * min(progress / _WARM_UP, (1 - progress) / (1 - _WARM_UP))
        loss = torch.zeros(())
        for column, rows in teacher.scores([parts[place] for place in batch]).items():
            wanted = torch.tensor([index for place in batch for index in targets[place][column]])
            loss += torch.nn.functional.cross_entropy(rows, wanted, ignore_index=_MASKED, reduction="sum") / len(rows)
        torch.autograd.backward(loss)
        torch.nn.utils.clip_grad_norm_(body + heads, 1.0)
        optimiser.step()
        optimiser.zero_grad()
        losses.append(loss.item())
        if step % 20 == 0:
            print(f"step {step} of {len(steps)}: loss {sum(losses[-20:]) / 20:.3f}, {spent:.1f} min", file=sys.stderr)
    return teacher


def _indices(example: Example, column: str, classes: list[str]) -> list[int]:
    labels = example.labels.get(column, [None] * len(example.tokens))
    return [classes.index(label) if label else _MASKED for label in labels]
