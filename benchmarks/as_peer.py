"""A peer behind this project's command line, as far as tools.accuracy needs it. It runs in the peer's environment."""

import sys
from collections.abc import Callable
from importlib import import_module

Rewrite = Callable[[str], str]


def verbs(peer: str) -> dict[str, Rewrite]:
    module = import_module(peer)
    if peer == "rishe":
        pipeline = module.Pipeline()
        lemma, normalize = pipeline.lemmatize, pipeline.normalize
        return {"tag": lemma, "normalize": normalize, "formalize": lambda line: pipeline(line).formal_text or line}
    informal = module.InformalNormalizer()

    def formalize(line: str) -> str:
        return " ".join(ways[0] for sentence in informal.normalize(line) for ways in sentence)

    return {"tag": module.Lemmatizer().lemmatize, "normalize": module.Normalizer().normalize, "formalize": formalize}


def main() -> None:
    peer, verb = sys.argv[1:3]
    work = verbs(peer)[verb]
    for line in sys.stdin.read().split("\n")[:-1]:
        if verb != "tag":
            print(work(line).replace("\n", " "))
            continue
        for number, word in enumerate(line.split(), 1):
            print(number, word, work(word) or word, "X", *"______", sep="\t")
        print()


if __name__ == "__main__":
    main()
