import numpy as np

from recognizer.layout.segmentation.lines import Votes, lines

X_HEIGHT = 10.0


def test_glyphs_within_a_line_stay_there_though_they_vote_for_the_next():
    places = [(12.0 * at, baseline) for baseline in (100.0, 126.0) for at in range(30)]
    boxes = np.array([(x, y - X_HEIGHT, x + 9, y) for x, y in places])
    baselines = boxes[:, 3].copy()
    baselines[12:16] = 126
    no = np.zeros(len(boxes), bool)
    votes = Votes(boxes, baselines, np.ones(len(boxes)), np.ones(len(boxes)), no, no, no)
    votes.minor[12:16] = True
    assert [each.tolist() for each in lines(votes, X_HEIGHT)] == [[*range(30)], [*range(30, 60)]]
