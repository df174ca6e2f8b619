import itertools

from hypothesis import given
from hypothesis import strategies as st

from tests.support.cases import failing, printing
from tests.support.scripts import shown


@given(st.lists(st.integers(1, 3), max_size=5).map(sorted), st.integers(0, 6))
def test_selections_agree_with_brute_force(pool, k):
    for listing, count, select in [
        ("choose", "numbcomb", itertools.combinations),
        ("permute", "numbperm", itertools.permutations),
    ]:
        expected = [list(each) for each in sorted(set(select(pool, k)))]
        found = shown(f"with(combinat): {listing}({pool}, {k}); {count}({pool}, {k});")
        assert found == [str(expected), str(len(expected))]


test_values = printing(r"""
    combinat[choose]([a, b]), combinat[choose]({a, b}, 1); ==> [[], [a], [b], [a, b]], {{a}, {b}}
    combinat[powerset]([a, a]), combinat[numbcomb]([a, a, b]); ==> [[], [a], [a, a]], 6
    combinat[partition](4), combinat[partition](3, 1);
        ==> [[1, 1, 1, 1], [1, 1, 2], [2, 2], [1, 3], [4]], [[1, 1, 1]]
    with(combinat): nops(partition(9))-numbpart(9), add(stirling2(6, k), k = 0..6)-bell(6); ==> 0, 0
    combinat[cartprod]([[1], []])[finished], combinat[fibonacci](-2); ==> true, -1
""")

test_errors = failing(r"""
    combinat[permute](20); ==> more than
    combinat[powerset](60); ==> more than
    combinat[partition](500); ==> more than
    combinat[choose](x); ==> expected a list, a set or a count
    T := combinat[cartprod]([[]]): T[nextvalue](); ==> has finished
    combinat[multinomial](3, 1, 1); ==> add up to 2
""")
