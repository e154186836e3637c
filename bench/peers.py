"""Times one peer on the benchmark's work, without its start-up, and prints the seconds and its first score as JSON.

Usage: peers.py PEER_FOLDER DATA_FOLDER JOB [N_BEST_FILE or MODEL]
The peer folder is put on the module path. A peer that cannot be imported prints null.
"""
import contextlib
import itertools
import json
import logging
import os
import shutil
import sys
import tempfile
import time
from pathlib import Path

peer_folder, data_folder, job = sys.argv[1:4]
sys.path.insert(0, peer_folder)
logging.disable(logging.WARNING)
system_files = sorted(Path(data_folder, "systems").glob("*.txt"))
reference_files = sorted(Path(data_folder).glob("ref-*.txt"))


def lines(path):
    return path.read_text(encoding="utf-8").removesuffix("\n").split("\n")


def all_lines(paths):
    return [lines(path) for path in paths]


def with_sacrebleu(name, files, **options):
    import sacrebleu.metrics

    def work():
        metric = getattr(sacrebleu.metrics, name)(references=all_lines(reference_files), **options)
        return [metric.corpus_score(lines(path), None).score for path in files][0]
    return work


def pieces():
    # sacreBLEU takes a model only from its cache, under a known name.
    cache = tempfile.TemporaryDirectory()
    os.environ["SACREBLEU"] = cache.name
    Path(cache.name, "models").mkdir()
    shutil.copy(sys.argv[4], Path(cache.name, "models", "flores200sacrebleuspm"))
    score = with_sacrebleu("BLEU", system_files, tokenize="flores200")

    def work():
        with cache:
            return score()
    return work


def rouge():
    from rouge_score.rouge_scorer import RougeScorer

    def work():
        scorer, references = RougeScorer(["rougeL"]), list(zip(*all_lines(reference_files)))
        return [sum(max(scorer.score(target, text)["rougeL"].fmeasure for target in targets) for text, targets in zip(lines(path), references)) / len(references)
                for path in system_files][0]
    return work


def ribes():
    import RIBES

    def work():
        references = [RIBES.Corpus(str(path)) for path in reference_files]
        return [RIBES.RIBESevaluator().eval(RIBES.Corpus(str(path)), references) for path in system_files][0]
    return work


def randomization():
    from sacrebleu.sacrebleu import main

    def work():
        sys.argv = ["sacrebleu", *map(str, reference_files), "-i", *map(str, system_files), "-m", "bleu", "--paired-ar", "-f", "text", "-q"]
        # The command reopens its standard output, and so closes it.
        with contextlib.redirect_stdout(open(os.open(os.devnull, os.O_WRONLY), "w", closefd=False)):
            main()
    return work


def consensus():
    from fastchrf import pairwise_chrf

    def work():
        lists = [list(texts) for texts in zip(*all_lines(system_files))]
        return [max(sum(row) / len(row) for row in matrix) for matrix in pairwise_chrf(lists, lists, 6, 2.0, True, False)][0]
    return work


def bleu_on_lists():
    from sacrebleu.metrics import BLEU

    def work():
        references = list(zip(*all_lines(reference_files)))
        with open(sys.argv[4], encoding="utf-8", newline="\n") as file:
            for list_id, rows in itertools.groupby((line.split(" ||| ") for line in file), key=lambda row: int(row[0])):
                # The references are prepared once for each list, as MtEval does.
                metric = BLEU(effective_order=True, references=[[text] for text in references[list_id]])
                for row in rows:
                    metric.corpus_score([row[1]], None)
    return work


JOBS = {
    "bleu": lambda: with_sacrebleu("BLEU", system_files),
    "first": lambda: with_sacrebleu("BLEU", system_files),
    "pieces": pieces,
    "chrf": lambda: with_sacrebleu("CHRF", system_files),
    "ter": lambda: with_sacrebleu("TER", system_files[:1]),
    "rouge": rouge,
    "ribes": ribes,
    "randomization": randomization,
    "consensus": consensus,
    "orange": bleu_on_lists,
}

try:
    run = JOBS[job]()
except ImportError:
    print("null")
else:
    start = time.perf_counter()
    score = run()
    print(json.dumps({"Seconds": time.perf_counter() - start, "Score": score}))
