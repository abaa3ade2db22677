import numpy as np
import torch

from recognizer.layout.structure.roles import Role
from recognizer.layout.structure.tagger import role_chances, shipped_weights
from recognizer.training.layout.training import examples, trained


def test_the_numpy_tagger_computes_what_torch_has_trained():
    pages = examples(6, seed=2)
    network, (features, _) = trained(pages, epochs=2), pages[0]
    weights = {name: values.numpy() for name, values in network.state_dict().items()}
    with torch.no_grad():
        expected = network(torch.from_numpy(features)[None])[0].softmax(-1).numpy()
    np.testing.assert_allclose(role_chances(features, weights), expected, atol=1e-5)


def test_the_shipped_weights_fit_the_features_and_know_every_role():
    pages = examples(120, seed=3)
    truth = np.concatenate([roles for _, roles in pages])
    found = np.concatenate([role_chances(each, shipped_weights()).argmax(1) for each, _ in pages])
    assert set(found[found == truth]) == set(Role)
    assert np.mean(found == truth) > 0.95
