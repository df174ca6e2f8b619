"""Cl(B) straight from its definition, slowly, sharing no code with the kernel.

An element is a dict from ascending tuples of generators, counted from 0, to SymPy expressions.
A form is a nested list.
"""

import sympy


def combination(*parts):
    """The sum of `scale * element` over the pairs given."""
    total = {}
    for scale, element in parts:
        for word, coefficient in element.items():
            total[word] = total.get(word, 0) + scale * coefficient
    cleaned = {word: sympy.expand(coefficient) for word, coefficient in total.items()}
    return {word: coefficient for word, coefficient in cleaned.items() if coefficient != 0}


def vector_wedge(i, element):
    return {
        tuple(sorted((i, *word))): (-1) ** sum(j < i for j in word) * coefficient
        for word, coefficient in element.items()
        if i not in word
    }


def vector_contraction(form, i, element):
    return combination(
        *(
            ((-1) ** place * form[i][j], {word[:place] + word[place + 1 :]: coefficient})
            for word, coefficient in element.items()
            for place, j in enumerate(word)
        )
    )


def product(form, left, right):
    return combination(*((c, _monomial_product(form, word, right)) for word, c in left.items()))


def _monomial_product(form, word, right):
    """Chevalley: x ^ u = x u - x _| u."""
    if not word:
        return right
    first, rest = word[0], {word[1:]: 1}
    inner = product(form, rest, right)
    return combination(
        (1, vector_wedge(first, inner)),
        (1, vector_contraction(form, first, inner)),
        (-1, product(form, vector_contraction(form, first, rest), right)),
    )


def left_contraction(form, left, right):
    parts = []
    for word, coefficient in left.items():
        contracted = right
        for i in reversed(word):
            contracted = vector_contraction(form, i, contracted)
        parts.append((coefficient, contracted))
    return combination(*parts)


def element_text(element):
    names = {word: "w".join(f"e{i + 1}" for i in word) or "Id" for word in element}
    return "+".join(f"({c})*{names[word]}" for word, c in element.items()) or "0"


def form_text(form):
    return f"matrix({form})"
