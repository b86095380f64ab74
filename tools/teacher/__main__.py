"""Train the teacher, label the raw text with it, or measure it. Needs the extra `teacher`."""

import argparse
import json
import sys
from pathlib import Path

from ..corpora import require
from .data import SHARES, training_examples
from .labels import FOLDER

# Training and labelling leave out the sentences of every development file.
_NEEDS = {
    "train": ("treebanks/*", "vowelled/*", "raw/perdt-train.txt", "*-dev.*"),
    "label": ("raw/*", "*-dev.*"),
    "evaluate": ("treebanks/*-dev.*", "vowelled/updt-dev.txt"),
}


def _parser() -> argparse.ArgumentParser:
    common = argparse.ArgumentParser(add_help=False)
    common.add_argument("corpora", type=Path, help="the folder with treebanks/, raw/ and the rest")
    common.add_argument("model", type=Path, help="the teacher's folder (1.1 GB); keep it outside the checkout")
    common.add_argument("--threads", type=int, default=1)
    parser = argparse.ArgumentParser(prog="python -m tools.teacher", description=__doc__)
    verbs = parser.add_subparsers(dest="verb", required=True)
    train = verbs.add_parser("train", parents=[common], help="fine-tune on the training files")
    train.add_argument("--minutes", type=float, help="shorten the epoch if it would take longer")
    label = verbs.add_parser("label", parents=[common], help="replace the label files")
    label.add_argument("--words", type=int, default=450_000, help="in all five raw files together")
    label.add_argument("--only", nargs="+", choices=SHARES, default=list(SHARES), help="label only these files' shares")
    label.add_argument("-o", "--output", type=Path, default=FOLDER, metavar="DIR")
    verbs.add_parser("evaluate", parents=[common], help="print accuracy and speed on the development files")
    return parser


def main() -> None:
    parser = _parser()
    options = parser.parse_args()
    require(options.corpora, *_NEEDS[options.verb])
    if options.verb != "train" and not (options.model / "classes.json").is_file():
        parser.error(f"{options.model}: there is no teacher in it; run `train` first")
    for name in ("threads", "minutes", "words"):
        if (value := vars(options).get(name)) is not None and not value > 0:
            parser.error(f"--{name} must be more than 0")
    try:
        import torch

        from .evaluate import evaluate
        from .label import label_corpora
        from .model import Teacher
        from .train import train
    except ModuleNotFoundError as error:
        sys.exit(f"{error.name} is not installed; run: pip install -e '.[teacher]'")

    torch.set_num_threads(options.threads)
    if options.verb == "train":
        options.model.mkdir(parents=True, exist_ok=True)  # fail now, not after the training
        train(training_examples(options.corpora), options.minutes).save(options.model)
        return
    teacher = Teacher.load(options.model)
    if options.verb == "label":
        label_corpora(teacher, options.corpora, options.only, options.words, options.output)
    else:
        for figures in evaluate(teacher, options.corpora):
            print(json.dumps(figures), flush=True)


if __name__ == "__main__":
    main()
