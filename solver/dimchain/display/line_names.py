"""Other programs' names for the lines of a scheme."""

from dimchain.model.scheme import Scheme


def normal_labels(scheme: Scheme) -> dict[int, str]:
    """NORMAL's: the face's number, a point and its state (0 in the blank), with a minus if it looks right.

    >>> from dimchain import build_scheme, load
    >>> list(normal_labels(build_scheme(load("stepped-shaft"))).values())
    ['1.0', '1.1', '-2.1', '-3.1', '-3.0']
    """
    labels = {}
    for number, face in enumerate(scheme.plan.faces if scheme.plan else (), 1):
        states = scheme.states(face.id)
        for state, line in enumerate(states, bool(states[0].made_by)):
            labels[line.number] = f"{'-' if face.looks == 'right' else ''}{number}.{state}"
    return dict(sorted(labels.items()))
